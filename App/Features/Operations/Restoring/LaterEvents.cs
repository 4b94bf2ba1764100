using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <summary>
/// What one database's audit log says of some accounts, and another's does not. A factor that is merely missing may have been
/// lost to damage or a slip in SQL, which is what a restore is for. So it counts as removed only with an event that says so.
/// </summary>
internal sealed class LaterEvents(ILookup<Guid, LaterEvents.Change> changes)
{
    private static readonly string[] _enrolments =
    [
        nameof(AuditKind.AuthenticatorAdded), nameof(AuditKind.AuthenticatorReplaced), nameof(AuditKind.PasskeyAdded),
        nameof(AuditKind.UserBlocked), Kept.Enrolment, Kept.Block,
    ];

    private static readonly string[] _removalsOfAll = [nameof(AuditKind.TwoFactorTurnedOff), nameof(AuditKind.ResetDone), Kept.RemovalOfAll];

    private static readonly string[] _removals =
    [
        .. _removalsOfAll, nameof(AuditKind.AuthenticatorRemoved), nameof(AuditKind.AuthenticatorReplaced),
        nameof(AuditKind.PasskeyRemoved), Kept.Removal,
    ];

    private static readonly string[] _endsOfCodes =
    [
        .. _removals, nameof(AuditKind.BackupCodesCreated), nameof(AuditKind.BackupCodesRemoved), Kept.BackupCodes,
    ];

    private static readonly string[] _bans = [nameof(AuditKind.UserDisabled), Kept.Ban];

    private static readonly string[] _kinds =
    [
        .. _enrolments, .. _endsOfCodes, .. _bans, nameof(AuditKind.BackupCodeUsed), nameof(AuditKind.UserEnabled),
        nameof(AuditKind.KeptAtRestore),
    ];

    /// <summary>Its log has been pruned since the other's last event, so no event is needed.</summary>
    public bool HasForgotten { get; init; }

    /// <summary>Those of the first database, and those of the second.</summary>
    public static async Task<(LaterEvents, LaterEvents)> LoadAsync(AppDb first, AppDb second, Guid[] userIds, bool secondHasForgotten)
    {
        var ofFirst = await ChangesAsync(first, userIds);
        var ofSecond = await ChangesAsync(second, userIds);
        return (
            new(ofFirst.Except(ofSecond).ToLookup(change => change.UserId)),
            new(ofSecond.Except(ofFirst).ToLookup(change => change.UserId)) { HasForgotten = secondHasForgotten });
    }

    public bool MayHaveRemoved(Factor factor) => HasForgotten || Has(factor.UserId, _removals, factor.CreatedAt);

    public bool MayHaveRemoved(BackupCodeSet set) => HasForgotten || Has(set.UserId, _endsOfCodes, set.CreatedAt);

    public bool HasReset(User user, DateTimeOffset since) => Has(user.Id, _removalsOfAll, since);

    public bool HasUsedBackupCode(User user) => Has(user.Id, [nameof(AuditKind.BackupCodeUsed)], DateTimeOffset.MinValue);

    /// <summary>When its factors last changed, unless that left it with none.</summary>
    public DateTimeOffset? LastChangeThatLeftFactor(User user) =>
        Last(user, [.. _enrolments, .. _removals]) is { } last && !_removalsOfAll.Contains(last.What) ? last.At : null;

    public DateTimeOffset? StandingBan(User user) =>
        Last(user, [.. _bans, nameof(AuditKind.UserEnabled)]) is { } last && _bans.Contains(last.What) ? last.At : null;

    private static Task<List<Change>> ChangesAsync(AppDb db, Guid[] userIds) => db.AuditEvents
        .Where(e => userIds.Contains(e.SubjectId!.Value) && _kinds.Contains(e.Kind))
        .OrderBy(e => e.Sequence)
        .Select(e => new Change(e.SubjectId!.Value, e.Kind == nameof(AuditKind.KeptAtRestore) ? e.Detail! : e.Kind, e.At, e.Hash))
        .ToListAsync();

    private bool Has(Guid userId, string[] kinds, DateTimeOffset since) =>
        changes[userId].Any(change => change.At >= since && kinds.Contains(change.What));

    private Change? Last(User user, string[] kinds) => changes[user.Id].LastOrDefault(change => kinds.Contains(change.What));

    /// <param name="What">The event's kind, or what an earlier restore has <see cref="Kept"/>.</param>
    internal sealed record Change(Guid UserId, string What, DateTimeOffset At, string Hash);
}
