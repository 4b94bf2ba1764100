using TwoFactorBlazor.Features.Throttling;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>Takes turns in the hash queue and keeps them until it is disposed.</summary>
internal sealed class FullLane : IAsyncDisposable
{
    private readonly TaskCompletionSource<Result<bool>> _release =
        new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task _turns;

    /// <param name="queueToo">
    /// Also fills the waiting places, so that the next caller is turned away rather than kept waiting.
    /// </param>
    public FullLane(Site site, Lane lane, bool queueToo) =>
        _turns = Task.WhenAll(
            Enumerable.Range(0, Environment.ProcessorCount * (queueToo ? 1 + HashQueue.WaitingPerCore : 1))
                .Select(_ => site.Get<HashQueue>().RunAsync(lane, () => _release.Task)));

    public async ValueTask DisposeAsync()
    {
        _release.SetResult(true);
        await _turns;
    }
}
