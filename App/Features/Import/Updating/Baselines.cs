using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>Keeps each account's <see cref="ImportBaseline"/>, and works one out for an account that has none.</summary>
internal sealed class Baselines(Prints prints, Authenticators authenticators)
{
    private static readonly string[] _factorEvents = NamesOf(
        AuditKind.AuthenticatorAdded, AuditKind.AuthenticatorReplaced, AuditKind.AuthenticatorRemoved, AuditKind.TwoFactorTurnedOff);

    private static readonly string[] _tellingEvents =
        [.. _factorEvents, .. NamesOf(AuditKind.UserImported, AuditKind.EmailChanged, AuditKind.RolesChanged, AuditKind.UserEnabled, AuditKind.ResetDone)];

    public static string RolesText(IEnumerable<string> keys) => string.Join('\n', keys.Distinct());

    public void Remember(AppDb db, ImportedUser source, User user, IEnumerable<Role> roles, Shown shown) => db.Add(new ImportBaseline
    {
        UserId = user.Id,
        Address = user.Email ?? "",
        PasswordVersion = user.PasswordVersion,
        PasswordPrint = source.StoredHash is null ? null : prints.OfPassword(source),
        AuthenticatorsPrint = prints.OfAuthenticators(source),
        BackupCodesPrint = prints.OfBackupCodes(source),
        Roles = RolesText(roles.Select(role => role.NameKey)),
        DisabledAt = user.DisabledAt,
        BanFields = shown.BanFieldsOf(source),
    });

    /// <summary>An export of ours does not say what was changed in its installation, so all of it counts as changed.</summary>
    public static void RememberAsExported(AppDb db, User user) => db.Add(new ImportBaseline { UserId = user.Id });

    /// <summary>For an account that was made here. Its address is its own, and so is whatever password or factor it has.</summary>
    public void RememberAsMadeHere(AppDb db, User user) => db.Add(new ImportBaseline
    {
        UserId = user.Id,
        PasswordVersion = user.IsInvited ? user.PasswordVersion : null,
        AuthenticatorsPrint = prints.Of([]),
    });

    /// <summary>For accounts that are about to get the file's factors as their first.</summary>
    public async Task RememberFactorsAsync(AppDb db, List<Pairing> pairings)
    {
        await db.SaveChangesAsync();
        foreach (var here in await LoadAsync(db, pairings))
        {
            here.Baseline.AuthenticatorsPrint = prints.OfAuthenticators(here.Source);
            here.Baseline.BackupCodesPrint = prints.OfBackupCodes(here.Source);
        }
    }

    /// <summary>A baseline that had to be worked out is added to <paramref name="db"/>.</summary>
    public async Task<List<AccountHere>> LoadAsync(AppDb db, List<Pairing> pairings)
    {
        if (pairings.Count == 0)
        {
            return [];
        }

        var ids = pairings.ConvertAll(pairing => pairing.Account.User.Id);
        var subjects = ids.ConvertAll(id => (Guid?)id);
        var addresses = pairings.ConvertAll(pairing => pairing.Source.Email);
        var baselines = await db.ImportBaselines.Where(b => ids.Contains(b.UserId)).ToDictionaryAsync(b => b.UserId);
        var rows = (await db.Authenticators.AsNoTracking().Where(a => ids.Contains(a.UserId)).ToListAsync()).ToLookup(a => a.UserId);
        var codes = await db.BackupCodeSets.AsNoTracking().Where(s => ids.Contains(s.UserId)).ToDictionaryAsync(s => s.UserId);
        var taken = await db.PasswordLogins.Where(login => addresses.Contains(login.Email)).Select(login => login.Email).ToHashSetAsync();
        var roleIds = pairings.SelectMany(pairing => pairing.Account.User.Memberships).Select(m => m.RoleId).Distinct().ToList();
        var roleKeys = await db.Roles.AsNoTracking().Where(role => roleIds.Contains(role.Id)).ToDictionaryAsync(role => role.Id, role => role.NameKey);
        var events = (await db.AuditEvents
            .Where(e => subjects.Contains(e.SubjectId) && _tellingEvents.Contains(e.Kind))
            .Select(e => new Event(e.SubjectId!.Value, e.Kind, e.Sequence))
            .ToListAsync()).ToLookup(e => e.UserId);
        return pairings.ConvertAll(Load);

        AccountHere Load(Pairing pairing)
        {
            var (source, user) = (pairing.Source, pairing.Account.User);
            var keys = rows[user.Id].Select(row => (Row: row, Key: authenticators.KeyOf(row))).ToList();
            var baseline = baselines.GetValueOrDefault(user.Id)
                ?? db.Add(WorkOut(pairing, [.. events[user.Id]], keys.Select(found => found.Key), roleKeys)).Entity;
            return new AccountHere(source, pairing.Account, baseline)
            {
                Authenticators = keys,
                Codes = codes.GetValueOrDefault(user.Id),
                RoleKeys = user.Memberships.ToDictionary(m => m.RoleId, m => roleKeys[m.RoleId]),
                WasReset = events[user.Id].Any(e => e.Kind == nameof(AuditKind.ResetDone)),
                AddressIsTaken = !user.IsLinked && taken.Contains(source.Email!),
            };
        }
    }

    private static string[] NamesOf(params AuditKind[] kinds) => Array.ConvertAll(kinds, kind => kind.ToString());

    /// <summary>
    /// For an import by an earlier version, or an account that a hand-off made. What the audit log cannot vouch for counts
    /// as changed here.
    /// </summary>
    private ImportBaseline WorkOut(Pairing pairing, List<Event> events, IEnumerable<TotpKey?> keys, Dictionary<Guid, string> roleKeys)
    {
        var user = pairing.Account.User;
        var arrival = events.Find(e => e.Kind == nameof(AuditKind.UserImported));

        // An import records the roles right after the arrival.
        var rolesAreAsImported = arrival is not null && !events.Exists(e => e.Kind == nameof(AuditKind.RolesChanged) && e.Sequence != arrival.Sequence + 1);
        var importedRoles = user.Memberships.Where(m => m.JoinedAt == user.CreatedAt).Select(m => roleKeys[m.RoleId]);
        var arrivedDisabled = user.DisabledAt == user.CreatedAt || events.Exists(e => e.Kind == nameof(AuditKind.UserEnabled));
        return new ImportBaseline
        {
            UserId = user.Id,
            Address = IsUntouchedBy(nameof(AuditKind.EmailChanged)) ? user.Email ?? "" : null,
            PasswordVersion = 0,
            AuthenticatorsPrint = IsUntouchedBy(_factorEvents) ? prints.Of(keys) : null,
            Roles = RolesText(rolesAreAsImported ? importedRoles : importedRoles.Concat(pairing.Source.Roles.Select(User.KeyOf))),
            DisabledAt = arrivedDisabled ? user.CreatedAt : null,
        };

        bool IsUntouchedBy(params string[] kinds) => arrival is not null && !events.Exists(e => kinds.Contains(e.Kind));
    }

    private sealed record Event(Guid UserId, string Kind, long Sequence);
}
