namespace TwoFactorBlazor.Infrastructure;

/// <summary>Work that repeats while the app serves. A failed round is logged, and the next one comes all the same.</summary>
internal abstract partial class Periodic(TimeSpan interval, TimeProvider clock, ILogger log) : BackgroundService
{
    protected DateTimeOffset Now => clock.GetUtcNow();

    public abstract Task RunOnceAsync();

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(interval, clock);
        using var stop = stoppingToken.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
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
