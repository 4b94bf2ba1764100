using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Hosting.Server;

/// <summary>Whether this node can take a sign-in. Anyone may ask, so all who do share one <see cref="WriteProbe"/>.</summary>
internal sealed class Readiness(Database database, WriteProbe probe, Drain drain, TimeProvider clock)
{
    public static readonly TimeSpan ProbeStands = TimeSpan.FromSeconds(2);
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private const string Unavailable = "database unavailable";

    private readonly Lock _gate = new();
    private Task<Finding>? _probing;
    private long _fullDisksSeen;

    /// <summary>Null if it is ready.</summary>
    public async Task<string?> WhyNotAsync()
    {
        if (drain.HasBegun)
        {
            return "stopping";
        }

        try
        {
            return await AskDatabaseAsync().WaitAsync(Patience, clock);
        }
        catch (Exception error) when (error is TimeoutException || error.IsOutage())
        {
            return Describe(WriteProbe.FaultOf(error));
        }
    }

    private static string? Describe(WriteFault? fault) => fault switch
    {
        null => null,
        WriteFault.DiskFull => "disk full",
        WriteFault.Locked => "database busy",
        _ => Unavailable,
    };

    private async Task<string?> AskDatabaseAsync()
    {
        if (!await HasKeysAsync())
        {
            return Unavailable;
        }

        if (await database.IsReadOnlyAsync())
        {
            return "database read-only";
        }

        var finding = await SharedProbeAsync();
        return Describe(finding.Fault);
    }

    private async Task<bool> HasKeysAsync()
    {
        await using var db = database.Open();
        return await db.StoredKeys.AnyAsync();
    }

    private Task<Finding> SharedProbeAsync()
    {
        lock (_gate)
        {
            if (_probing is null || IsStale(_probing))
            {
                // On a thread of its own, because SQLite waits for a lock without letting go of the thread.
                _probing = Task.Run(ProbeAsync);
            }

            return _probing;
        }
    }

    private bool IsStale(Task<Finding> probing) =>
        probing.IsCompletedSuccessfully ? clock.GetElapsedTime(probing.Result.Timestamp) >= ProbeStands : probing.IsCompleted;

    private async Task<Finding> ProbeAsync()
    {
        var trouble = await probe.RunAsync();

        // Under a quota the disk has room, and the probe's small write may fit where real ones fail.
        var seenBefore = _fullDisksSeen;
        _fullDisksSeen = database.FullDisks;
        return new(_fullDisksSeen > seenBefore ? WriteFault.DiskFull : trouble?.Fault, clock.GetTimestamp());
    }

    private sealed record Finding(WriteFault? Fault, long Timestamp);
}
