namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>
/// Where this process's writes wait for each other. That parks a task, where waiting in the database would hold a
/// thread or a connection, and a flood at one account would hold them all.
/// </summary>
internal sealed class WriterQueue(int mostAtOnce) : IDisposable
{
    private const int Lanes = 1024;

    private readonly SemaphoreSlim _places = new(mostAtOnce);
    private readonly SemaphoreSlim _site = new(1);
    private readonly SemaphoreSlim[] _lanes =
        [.. Enumerable.Range(0, mostAtOnce > 1 ? Lanes : 0).Select(_ => new SemaphoreSlim(1))];

    public async Task<T> InTurnAsync<T>(WriteScope scope, Func<Task<T>> write)
    {
        List<SemaphoreSlim> gates = [.. GatesOf(scope), _places];
        foreach (var gate in gates)
        {
            await gate.WaitAsync();
        }

        try
        {
            return await write();
        }
        finally
        {
            gates.ForEach(gate => gate.Release());
        }
    }

    public void Dispose() => Array.ForEach([_places, _site, .. _lanes], gate => gate.Dispose());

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
