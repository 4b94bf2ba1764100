using System.Diagnostics;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>
/// Where this process's writes wait for each other. That parks a task, where waiting in the database would hold a
/// thread or a connection, and a flood at one account would hold them all.
/// </summary>
/// <param name="patience">How long a write waits for its turn. After that it fails, and is never run.</param>
internal sealed class WriterQueue(int mostAtOnce, TimeSpan patience) : IDisposable
{
    private const int Lanes = 1024;

    private readonly SemaphoreSlim _places = new(mostAtOnce);
    private readonly SemaphoreSlim _site = new(1);
    private readonly SemaphoreSlim[] _lanes =
        [.. Enumerable.Range(0, mostAtOnce > 1 ? Lanes : 0).Select(_ => new SemaphoreSlim(1))];

    public async Task<T> InTurnAsync<T>(WriteScope scope, Func<Task<T>> write)
    {
        var arrived = Stopwatch.GetTimestamp();
        List<SemaphoreSlim> passed = [];
        try
        {
            foreach (var gate in GatesOf(scope).Append(_places))
            {
                await PassAsync(gate, patience - Stopwatch.GetElapsedTime(arrived));
                passed.Add(gate);
            }

            return await write();
        }
        finally
        {
            passed.ForEach(gate => gate.Release());
        }
    }

    public void Dispose() => Array.ForEach([_places, _site, .. _lanes], gate => gate.Dispose());

    private static async Task PassAsync(SemaphoreSlim gate, TimeSpan timeLeft)
    {
        var hasPassed = await gate.WaitAsync(timeLeft > TimeSpan.Zero ? timeLeft : TimeSpan.Zero);
        if (!hasPassed)
        {
            throw new OutageException("A write was given up.", new TimeoutException("The writes before it are stuck."));
        }
    }

    private IEnumerable<SemaphoreSlim> GatesOf(WriteScope scope)
    {
        if (mostAtOnce == 1)
        {
            return [];
        }

        var lanes = scope.Subjects.Select(subject => (ulong)subject % Lanes).Distinct().Order();
        return scope.IsSite ? [_site] : lanes.Select(lane => _lanes[lane]);
    }
}
