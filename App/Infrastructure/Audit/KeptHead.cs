using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>
/// The newest audit event that this node has seen, kept outside the database, since a chain cannot show that its own end
/// is missing. It moves on only while the log still holds it, so appending to a shortened log hides nothing.
/// </summary>
internal sealed class KeptHead(Database database, HeadFile file, AuditLog log, KeyRing keys)
{
    /// <summary>Keeps the newest event, unless one is lost.</summary>
    /// <returns>The lost one, which then stays in the file.</returns>
    public Task<SeenEvent?> MoveOnAsync() => MoveOnAsync(database.TakeNewestEvent());

    /// <summary>For the end of a process. One that has only read writes no file.</summary>
    public Task KeepOwnEventsAsync() => database.TakeNewestEvent() is { } own ? MoveOnAsync(own) : Task.CompletedTask;

    /// <summary>The kept event, if the log neither holds it nor says why not.</summary>
    public async Task<SeenEvent?> FindLostAsync(AppDb db) => file.Read() is { } kept && await IsLostAsync(db, kept) ? kept : null;

    /// <summary>For the doctor, who has not unlocked the audit key.</summary>
    public async Task<bool> ShowsLossAsync(AppDb db) =>
        await db.UnexplainedLossAsync() is not null || await LacksKeptAsync(db);

    /// <summary>One that was deleted for its age counts as held.</summary>
    public async Task<bool> HoldsAsync(AppDb db, ChainHead head)
    {
        if (await db.HashAtAsync(head.Sequence) is { } hash)
        {
            return hash == head.Hash;
        }

        var start = await AuditRetention.StartAsync(db, keys);
        return start == head || start?.Sequence > head.Sequence;
    }

    private async Task<SeenEvent?> MoveOnAsync(AuditEvent? own)
    {
        // Read before the checks, so that a cut at any moment is found in this round or the next.
        var kept = file.Read();
        await using var db = database.Open();
        var newest = await db.AuditEvents.NewestAsync();
        if (kept is not null && kept != newest && await IsLostAsync(db, kept))
        {
            return kept;
        }

        // It may have been deleted before any round could see it.
        if (own is not null && await IsLostAsync(db, SeenEvent.Of(own)))
        {
            file.Write(SeenEvent.Of(own));
            return SeenEvent.Of(own);
        }

        if (newest is not null && newest != kept)
        {
            file.Write(newest);
        }

        return null;
    }

    private async Task<bool> LacksKeptAsync(AppDb db) =>
        file.Read() is { } kept && !await HoldsAsync(db, kept.Head) && !await db.Restores().AnyAsync(e => e.At > kept.At);

    private async Task<bool> IsLostAsync(AppDb db, SeenEvent seen) =>
        !await HoldsAsync(db, seen.Head) && !await RecordsRestoreAfterAsync(db, seen.At);

    /// <summary>That is how the other nodes learn of one. Only the key can make such an event.</summary>
    private async Task<bool> RecordsRestoreAfterAsync(AppDb db, DateTimeOffset time)
    {
        if (await db.Restores().LastOrDefaultAsync(e => e.At > time) is not { } restore)
        {
            return false;
        }

        var previous = await db.HashAtAsync(restore.Sequence - 1) ?? (await AuditRetention.StartAsync(db, keys))?.Hash;
        return log.HashOf(restore, previous, restore.Sequence) == restore.Hash;
    }
}
