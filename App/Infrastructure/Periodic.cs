namespace TwoFactorBlazor.Infrastructure;

/// <summary>
/// Runs each round of a job in a scope of its own. A failed round is logged, and the next one comes all the same.
/// </summary>
internal sealed partial class Periodic<TJob>(IServiceScopeFactory scopes, TimeProvider clock, ILogger<TJob> log)
    : BackgroundService
    where TJob : class, IPeriodicJob
{
    // Soon, so that a server that is often restarted still gets to it, but after the start itself.
    private static readonly TimeSpan _firstAfter = TimeSpan.FromSeconds(30);

    private readonly PeriodicTimer _timer = new(TJob.Interval < _firstAfter ? TJob.Interval : _firstAfter, clock);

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
                _timer.Period = TJob.Interval;
                await using var scope = scopes.CreateAsyncScope();
                await scope.ServiceProvider.GetRequiredService<TJob>().RunOnceAsync();
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogFailed(log, error, TJob.Interval);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "A round of background work failed. The next is in {Interval}.")]
    private static partial void LogFailed(ILogger log, Exception error, TimeSpan interval);
}
