using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep.Rosters;

/// <summary>One answer's worth of the roster.</summary>
internal sealed record RosterPage(RosterCursor Next, List<RosterEntry> Entries, bool HasMore)
{
    public bool StartsWhole { get; init; }

    /// <summary>Null if they have not changed.</summary>
    public JsonObject? Rules { get; init; }
}

/// <summary>
/// Works out what a copy lacks. Every change to an account has an audit event, so the accounts that the events after a cursor
/// name are all that can differ. They are read after the log's end is, so a copy may get a change twice but never misses one.
/// </summary>
internal static class RosterPages
{
    // An adapter holds an answer several times over while it reads it.
    public const int Size = 1000;

    /// <summary>The commonest events that change no entry. Any other may.</summary>
    private static readonly string[] _idle =
    [
        nameof(AuditKind.SignedIn), nameof(AuditKind.CodeChecked), nameof(AuditKind.PasswordChecked), nameof(AuditKind.AppOpened),
        nameof(AuditKind.NameChanged), nameof(AuditKind.ReminderSent), nameof(AuditKind.BrowserTrusted),
    ];

    /// <param name="cursor">Null for the whole roster.</param>
    /// <param name="end">The newest event.</param>
    public static async Task<RosterPage> AfterAsync(AppDb db, ClientRecord client, RosterCursor? cursor, ChainHead end, int size = Size)
    {
        var rulesVersion = client.RulesVersion?.ToUnixTimeMilliseconds();
        var start = cursor ?? new RosterCursor(EpochOf(client), end.Sequence, end.Hash, rulesVersion, new Progress(IsPastDeleted: false, After: ""));
        var page = start.Whole is { } progress
            ? await GoOnWithWholeAsync(db, client.ClientId, start, progress, end, size)
            : await ChangesAsync(db, client.ClientId, start, end, size);
        var hasTheRules = cursor is not null && cursor.Rules == rulesVersion;
        return page with
        {
            Next = page.Next with { Rules = rulesVersion },
            StartsWhole = cursor is null,
            Rules = hasTheRules ? null : await RosterRules.OfAsync(db, client.ClientId),
        };
    }

    public static long EpochOf(ClientRecord client) => client.ConnectedAt!.Value.ToUnixTimeMilliseconds();

    private static async Task<RosterPage> GoOnWithWholeAsync(AppDb db, string clientId, RosterCursor start, Progress progress, ChainHead end, int size)
    {
        var deleted = progress.IsPastDeleted ? [] : await RosterEntries.DeletedAfterAsync(db, clientId, progress.After, size);
        if (deleted.Count == size)
        {
            return new RosterPage(start with { Whole = new Progress(IsPastDeleted: false, deleted[^1].Position) }, deleted, HasMore: true);
        }

        var room = size - deleted.Count;
        var live = await RosterEntries.LiveAfterAsync(db, clientId, progress.IsPastDeleted ? progress.After : "", room);
        var rest = live.Count == room ? new Progress(IsPastDeleted: true, live[^1].Position) : null;
        return new RosterPage(start with { Whole = rest }, [.. deleted, .. live], HasMore: rest is not null || start.Sequence < end.Sequence);
    }

    private static async Task<RosterPage> ChangesAsync(AppDb db, string clientId, RosterCursor start, ChainHead end, int size)
    {
        if (start.Sequence == end.Sequence)
        {
            return new RosterPage(start, [], HasMore: false);
        }

        var (first, last) = (start.Sequence + 1, Math.Min(end.Sequence, start.Sequence + size));
        var userIds = await db.AuditEvents
            .Where(e => e.Sequence >= first && e.Sequence <= last && !_idle.Contains(e.Kind))
            .Select(e => e.SubjectId)
            .ToListAsync();
        var hash = last == end.Sequence ? end.Hash : await db.HashAtAsync(last) ?? "";
        var entries = await RosterEntries.OfAsync(db, clientId, [.. userIds.OfType<Guid>().Distinct()]);
        return new RosterPage(start with { Sequence = last, Hash = hash }, entries, HasMore: last < end.Sequence);
    }
}
