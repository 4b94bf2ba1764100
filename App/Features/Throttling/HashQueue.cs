using System.Threading.RateLimiting;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Throttling;

/// <summary>Bounds the work that is slow on purpose. When a lane's queue is full, the caller is told to wait.</summary>
internal sealed class HashQueue(Telemetry telemetry, TimeProvider clock) : IDisposable
{
    public const int WaitingPerCore = 32;

    private static readonly TimeSpan _waitWhenFull = TimeSpan.FromSeconds(5);

    private readonly Dictionary<Lane, ConcurrencyLimiter> _lanes = Enum.GetValues<Lane>().ToDictionary(lane => lane, lane =>
    {
        var running = lane == Lane.Feedback ? 1 : Environment.ProcessorCount;
        return new ConcurrencyLimiter(new() { PermitLimit = running, QueueLimit = running * WaitingPerCore });
    });

    /// <summary>Waits for a turn and runs <paramref name="work"/> in it.</summary>
    public async Task<Result<T>> RunAsync<T>(Lane lane, Func<Task<Result<T>>> work)
        where T : notnull
    {
        using var lease = await _lanes[lane].AcquireAsync();
        if (!lease.IsAcquired)
        {
            telemetry.Refused(nameof(Reason.Busy));
            return new Refusal(Reason.Busy, clock.GetUtcNow() + _waitWhenFull);
        }

        return await work();
    }

    public long WaitingIn(Lane lane) => _lanes[lane].GetStatistics()!.CurrentQueuedCount;

    public Task<Result<T>> ComputeAsync<T>(Lane lane, Func<Result<T>> compute)
        where T : notnull => RunAsync(lane, () => OffThePoolAsync(compute));

    /// <summary>Computes on a thread of its own, within a turn, so that the pool stays free to serve pages.</summary>
    public static Task<T> OffThePoolAsync<T>(Func<T> compute) =>
        Task.Factory.StartNew(
            compute,
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default);

    public void Dispose() => _lanes.Values.ToList().ForEach(lane => lane.Dispose());
}
