using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>Checks the audit log from its first event to the kept head. It writes nothing.</summary>
internal sealed class AuditChain(Database database, AuditLog log, KeyRing keys, KeptHead kept, HeadFile file)
{
    public async Task<ChainReport> VerifyAsync(ChainHead? earlier)
    {
        await using var db = database.Open();
        var report = await VerifyLinksAsync(db, earlier);
        if (report.Fault is not null)
        {
            return report;
        }

        if (await kept.FindLostAsync(db) is { } lost)
        {
            return report with { Fault = ChainFault.EndLost, At = lost.Head.Sequence };
        }

        if (await db.UnexplainedLossAsync() is { } loss)
        {
            return report with { Fault = ChainFault.LossRecorded, At = loss.Sequence, Notes = await NotesAsync(db) };
        }

        return report with { Notes = await NotesAsync(db) };
    }

    private async Task<List<string>> NotesAsync(AppDb db)
    {
        var restores = await db.Restores().ToListAsync();
        var notes = restores.ConvertAll(e => $"The log went back before event {e.Sequence}, of {e.At:u}: {e.Detail}");
        if (file.Read() is null)
        {
            notes.Add($"There is no head in {file.Path}, so this check could not see whether the newest events were deleted.");
        }

        return notes;
    }

    private async Task<ChainReport> VerifyLinksAsync(AppDb db, ChainHead? earlier)
    {
        while (true)
        {
            // Old events may be deleted between reading the start and reading them, which is no fault.
            var start = await AuditRetention.StartAsync(db, keys);
            var report = await VerifyAsync(db, start, earlier) with { Pruned = start?.Sequence ?? 0 };
            if (report.Fault is null || start == await AuditRetention.StartAsync(db, keys))
            {
                return report;
            }
        }
    }

    private async Task<ChainReport> VerifyAsync(AppDb db, ChainHead? start, ChainHead? earlier)
    {
        var head = start;
        var disguised = await DisguisedEvents.FirstAsync(db);
        AuditEvent? suspect = null;
        await foreach (var e in ReadAsync(db))
        {
            var expected = (head?.Sequence ?? 0) + 1;
            if (e is null)
            {
                return new(head, ChainFault.Altered, expected);
            }

            if (suspect is not null)
            {
                // To insert an event one must renumber the rest, so the next one fits where the suspect stands.
                var fitsInItsPlace = log.HashOf(e, head?.Hash, expected) == e.Hash;
                return new(head, fitsInItsPlace ? ChainFault.Inserted : ChainFault.Altered, expected);
            }

            if (e.Sequence < expected)
            {
                return new(head, ChainFault.Inserted, e.Sequence);
            }

            if (e.Sequence > expected)
            {
                return new(head, ChainFault.Removed, expected);
            }

            if (e.Sequence == disguised || log.HashOf(e, head?.Hash, e.Sequence) != e.Hash)
            {
                suspect = e;
                continue;
            }

            if (e.Sequence == earlier?.Sequence && e.Hash != earlier.Hash)
            {
                return new(head, ChainFault.CutOff, e.Sequence);
            }

            head = new ChainHead(e.Sequence, e.Hash);
        }

        if (suspect is not null)
        {
            return new(head, ChainFault.Altered, suspect.Sequence);
        }

        if (earlier is not null && earlier.Sequence > (head?.Sequence ?? 0))
        {
            return new(head, ChainFault.CutOff, earlier.Sequence);
        }

        if (start is not null && head == start)
        {
            return new(head, ChainFault.Removed, start.Sequence + 1);
        }

        return new(head);
    }

    /// <summary>The events in order, ending with null at a row that holds what no event can.</summary>
    private static async IAsyncEnumerable<AuditEvent?> ReadAsync(AppDb db)
    {
        await using var rows = db.AuditEvents
            .AsNoTracking()
            .OrderBy(e => e.Sequence)
            .AsAsyncEnumerable()
            .GetAsyncEnumerator();
        while (true)
        {
            AuditEvent? next;
            try
            {
                if (!await rows.MoveNextAsync())
                {
                    yield break;
                }

                next = rows.Current;
            }
            catch (Exception error) when (error is FormatException or ArgumentException)
            {
                next = null;
            }

            yield return next;
        }
    }
}
