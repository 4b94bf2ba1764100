using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Import.Placing;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>Keeps each account's <see cref="ImportBaseline"/>.</summary>
internal sealed class Baselines(Fingerprints fingerprints, Authenticators authenticators)
{
    public static string RolesText(IEnumerable<string> names) => string.Join('\n', names.Select(User.KeyOf).Distinct());

    /// <summary>An export of ours does not say what was changed in its installation, so all of it counts as changed.</summary>
    public void Remember(AppDb db, ImportedUser source, User user, FileCoverage coverage) =>
        db.Add(source.Exported is null ? Of(source, user, coverage) : new ImportBaseline { UserId = user.Id });

    /// <summary>For an account that was made here. Its address is its own, and so is whatever password or factor it has.</summary>
    public void RememberAsMadeHere(AppDb db, User user) => db.Add(new ImportBaseline
    {
        UserId = user.Id,
        PasswordVersion = user.IsInvited ? user.PasswordVersion : null,
        AuthenticatorsPrint = fingerprints.Of([]),
    });

    /// <summary>For accounts that are about to get the file's factors as their first.</summary>
    public async Task RememberFactorsAsync(AppDb db, List<Placement> placements)
    {
        await db.SaveChangesAsync();
        foreach (var stored in await LoadAsync(db, placements))
        {
            stored.Baseline.AuthenticatorsPrint = fingerprints.OfAuthenticators(stored.Source);
            stored.Baseline.BackupCodesPrint = fingerprints.OfBackupCodes(stored.Source);
        }
    }

    /// <summary>For an account that has no baseline, one is added to <paramref name="db"/>.</summary>
    public async Task<List<StoredAccount>> LoadAsync(AppDb db, List<Placement> placements)
    {
        if (placements.Count == 0)
        {
            return [];
        }

        var ids = placements.ConvertAll(placement => placement.Account!.User.Id);
        var subjects = ids.ConvertAll(id => (Guid?)id);
        var emails = placements.ConvertAll(placement => placement.Source.Email);
        var baselines = await db.ImportBaselines.Where(b => ids.Contains(b.UserId)).ToDictionaryAsync(b => b.UserId);
        var rows = (await db.Authenticators.AsNoTracking().Where(a => ids.Contains(a.UserId)).ToListAsync()).ToLookup(a => a.UserId);
        var codes = await db.BackupCodeSets.AsNoTracking().Where(s => ids.Contains(s.UserId)).ToDictionaryAsync(s => s.UserId);
        var taken = await db.PasswordLogins.Where(login => emails.Contains(login.Email)).Select(login => login.Email).ToHashSetAsync();
        var roleIds = placements.SelectMany(placement => placement.Account!.User.Memberships).Select(m => m.RoleId).Distinct().ToList();
        var roleKeys = await db.Roles.AsNoTracking().Where(role => roleIds.Contains(role.Id)).ToDictionaryAsync(role => role.Id, role => role.NameKey);
        var reset = await db.AuditEvents
            .Where(e => subjects.Contains(e.SubjectId) && e.Kind == nameof(AuditKind.ResetDone))
            .Select(e => e.SubjectId)
            .ToHashSetAsync();
        return placements.ConvertAll(Load);

        StoredAccount Load(Placement placement)
        {
            var (source, user) = (placement.Source, placement.Account!.User);
            var baseline = baselines.GetValueOrDefault(user.Id) ?? db.Add(Unknown(placement, roleKeys)).Entity;
            return new StoredAccount(source, placement.Account, baseline)
            {
                Authenticators = [.. rows[user.Id].Select(row => (row, authenticators.KeyOf(row)))],
                Codes = codes.GetValueOrDefault(user.Id),
                RoleKeys = user.Memberships.ToDictionary(m => m.RoleId, m => roleKeys[m.RoleId]),
                WasReset = reset.Contains(user.Id),
                EmailIsTaken = !user.IsLinked && taken.Contains(source.Email!),
            };
        }
    }

    private ImportBaseline Of(ImportedUser source, User user, FileCoverage coverage) => new()
    {
        UserId = user.Id,
        Email = user.Email ?? "",
        PasswordVersion = user.PasswordVersion,
        PasswordPrint = source.StoredHash is null ? null : fingerprints.OfPassword(source.StoredHash),
        AuthenticatorsPrint = fingerprints.OfAuthenticators(source),
        BackupCodesPrint = fingerprints.OfBackupCodes(source),
        Roles = RolesText(source.Roles),
        DisabledAt = user.DisabledAt,
        BanFields = coverage.BanFieldsOf(source),
    };

    /// <summary>
    /// For an account that a hand-off made, or whose import is no longer known. Its address and factors count as changed
    /// here, and a role that only the file has as taken away here.
    /// </summary>
    private ImportBaseline Unknown(Placement placement, Dictionary<Guid, string> roleKeys)
    {
        var user = placement.Account!.User;
        var firstRoles = user.Memberships.Where(m => m.JoinedAt == user.CreatedAt).Select(m => roleKeys[m.RoleId]);
        return new ImportBaseline
        {
            UserId = user.Id,
            PasswordVersion = 0,
            PasswordPrint = fingerprints.OfPassword(user.PasswordLogin?.Hash),
            Roles = RolesText(firstRoles.Concat(placement.Source.Roles)),
            DisabledAt = user.DisabledAt == user.CreatedAt ? user.CreatedAt : null,
        };
    }
}
