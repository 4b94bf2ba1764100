namespace TwoFactorBlazor.Infrastructure;

/// <summary>
/// Work that repeats while the app serves. A failed round is logged, and the next one comes all the same.
/// </summary>
internal abstract partial class Periodic(TimeSpan interval, TimeProvider clock, ILogger log) : BackgroundService
{
    // Soon, so that a server that is often restarted still gets to it, but after the start itself.
    private static readonly TimeSpan _firstAfter = TimeSpan.FromSeconds(30);

    private readonly PeriodicTimer _timer = new(interval < _firstAfter ? interval : _firstAfter, clock);

    protected DateTimeOffset Now => clock.GetUtcNow();

    public abstract Task RunOnceAsync();

    public override void Dispose()
    {
        _timer.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stop = stoppingToken.Register(_timer.Dispose);
        while (await _timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                _timer.Period = interval;
                await RunOnceAsync();
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogFailed(log, error, interval);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "A round of background work failed. The next is in {Interval}.")]
    private static partial void LogFailed(ILogger log, Exception error, TimeSpan interval);
}
