namespace TwoFactorBlazor.Infrastructure;

/// <summary>Work that repeats while the app serves. A failed round is logged, and the next one comes all the same.</summary>
internal abstract partial class Periodic(TimeSpan interval, TimeProvider clock, ILogger log) : BackgroundService
{
    private readonly PeriodicTimer _timer = new(interval, clock);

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
                await RunOnceAsync();
            }
            catch (Exception error)
            {
                LogFailed(log, error, interval);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "A round of background work failed. The next is in {Interval}.")]
    private static partial void LogFailed(ILogger log, Exception error, TimeSpan interval);
}
