using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Placing;

/// <summary>
/// Finds the account of a client's user, and whether they have had an account or a factor here. What an import has seen
/// is kept for good. What came and went between imports is known from the audit log, and from what stays of a deleted account.
/// </summary>
/// <param name="idsByName">A hand-off makes a deleted account again under a new id, so one user may have had several.</param>
/// <param name="withFactorEvent">Those of them whose audit events tell of a factor.</param>
internal sealed class LinkedAccountRules(
    KnownAccounts known, Dictionary<string, List<Guid>> idsByName, HashSet<Guid> withFactorEvent, Dictionary<string, DeletedLinkedAccount> remains)
{
    private static readonly string[] _factorEvents =
        [nameof(AuditKind.AuthenticatorAdded), nameof(AuditKind.PasskeyAdded), nameof(AuditKind.TwoFactorTurnedOff), nameof(AuditKind.ResetDone)];

    public static async Task<LinkedAccountRules> LoadAsync(AppDb db, KnownAccounts known, DeletedLinkedAccounts gone, List<string> names)
    {
        var deletions = names.Count == 0 ? [] : await db.AuditEvents
            .AsNoTracking()
            .Where(e => e.Kind == nameof(AuditKind.UserDeleted) && e.SubjectId != null && names.Contains(e.Detail!))
            .ToListAsync();
        var deleted = deletions.ToLookup(e => e.Detail, e => e.SubjectId);
        var idsByName = names.Distinct().ToDictionary(name => name, name =>
            deleted[name].Append(known.Named(name)?.User.Id).OfType<Guid>().Union(known.RecordsNamed(name).Select(record => record.UserId)).ToList());

        var ids = idsByName.Values.SelectMany(same => same).Cast<Guid?>().ToList();
        var withFactorEvent = ids.Count == 0 ? [] : await db.AuditEvents
            .Where(e => ids.Contains(e.SubjectId) && _factorEvents.Contains(e.Kind))
            .Select(e => e.SubjectId!.Value)
            .ToHashSetAsync();
        return new LinkedAccountRules(known, idsByName, withFactorEvent, await gone.FindAsync(db, names));
    }

    /// <summary>Once the placement is written.</summary>
    public static bool HasHadFactor(Placement placement) => placement switch
    {
        { Kind: PlacementKind.GetsFactors or PlacementKind.LostFactor } => true,
        { Account: { } account } => HasFactor(account),
        _ => placement.Source.HasSecondFactor,
    };

    public Placement Place(ImportedUser user)
    {
        var ids = idsByName[user.LoginName];
        var deleted = remains.GetValueOrDefault(user.LoginName);
        var hadFactor = ids.Exists(HadFactor) || deleted is { HadFactor: true };
        if (known.Named(user.LoginName) is not { } account)
        {
            // The user's next hand-off would make an account without the factor that only the file knows of.
            var bringsFirstFactor = user.MayHaveFactor && !hadFactor && !ids.Exists(id => id == user.Exported?.Id);
            var isStranger = ids.Count == 0 && deleted is null;
            return isStranger || bringsFirstFactor
                ? new Placement(user, PlacementKind.New)
                : new Placement(user, PlacementKind.Deleted) { Notes = [(true, NoteCode.LinkedDeleted)] };
        }

        return new Placement(user, KindOf(user, account, hadFactor), account, known.RecordOf(account.User.Id))
        {
            // A row with problems may block its account, but changes nothing else in it.
            CanUpdate = !user.HasUnusableFactor,
            Notes =
            [
                (user.Exported is { Passkeys.Count: > 0 } && user.NewId != account.User.Id, NoteCode.PasskeysOfOtherAccount),
                (user.Disabled && account.User.DisabledAt is null, NoteCode.StaysEnabled),
            ],
        };
    }

    private static bool HasFactor(UserFactors account) => account.HasAuthenticator || account.HasPasskey;

    private static PlacementKind KindOf(ImportedUser user, UserFactors account, bool hadFactor)
    {
        if (HasFactor(account) || !user.MayHaveFactor)
        {
            return PlacementKind.Present;
        }

        if (hadFactor)
        {
            return PlacementKind.LostFactor;
        }

        // An export's passkeys name its account's id, so they are of no use to one that a hand-off has made.
        return user.Authenticators.Count > 0 ? PlacementKind.GetsFactors : PlacementKind.GetsBlocked;
    }

    private bool HadFactor(Guid id) =>
        withFactorEvent.Contains(id) || known.RecordOf(id)?.IdPrint is not null || known.WithId(id)?.User.FactorFirstPassedAt is not null;
}
