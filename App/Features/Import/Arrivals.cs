using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>A new account with its hashes made, ready to be stored.</summary>
internal sealed record Arrival(ImportedUser Source, User User, BackupCodeSet? Codes);

/// <summary>Makes the accounts of an import, and fills in those of an earlier one.</summary>
internal sealed class Arrivals(
    ImportMemory memory,
    Authenticators authenticators,
    PasswordHasher hasher,
    SignerKeys signerKeys,
    AuditLog audit,
    TimeProvider clock)
{
    /// <summary>Slow, so it is done ahead of the transaction.</summary>
    public Arrival Prepare(ImportedUser source)
    {
        var now = clock.GetUtcNow();
        var hash = source.PlainPassword is null ? source.Hash?.Stored : hasher.Hash(source.PlainPassword);
        var account = hash is null ? NewAccount.Invited(source.Name!, source.Email!) : new NewAccount(source.Name!, source.Email!, hash);
        var user = account.ToUser(now, source.ExternalId, source.Username);
        user.DisabledAt = source.Disabled ? now : null;
        user.Language = source.Language;
        return new Arrival(source, user, CodesOf(source, user.Id));
    }

    public BackupCodeSet? CodesOf(ImportedUser source, Guid userId) =>
        source.BackupCodes.Count > 0 ? BackupCodes.Imported(userId, source.BackupCodes, clock.GetUtcNow()) : null;

    public void AddFactors(AppDb db, Arrival arrival)
    {
        var (source, user, codes) = arrival;
        db.AddRange(
            source.Authenticators.Select(found => authenticators.New(user.Id, found.Key, provedStep: 0, found.Name)));
        if (codes is not null)
        {
            db.Add(codes);
        }
    }

    /// <param name="knownRoles">By their keys. It grows as roles are made.</param>
    public async Task AddAsync(AppDb db, ImportRun run, Arrival arrival, Dictionary<string, Role> knownRoles)
    {
        var (source, user, _) = arrival;
        var roles = await RolesOfAsync(db, run, source, knownRoles);
        user.Memberships.AddRange(roles.Select(role => new Membership { RoleId = role.Id, JoinedAt = user.CreatedAt }));

        db.Add(user);
        AddFactors(db, arrival);
        if (source.Hash is FirebaseHash firebase && !run.HasStoredSignerKey)
        {
            await signerKeys.StoreAsync(db, firebase.SignerKey);
            run.HasStoredSignerKey = true;
        }

        await RecordAsync(db, run, AuditKind.UserImported, user.Id, user.Email);
        if (roles.Count > 0)
        {
            await RecordAsync(db, run, AuditKind.RolesChanged, user.Id, RolePolicies.AuditDetailOf(roles));
        }
    }

    /// <summary>Gives an account of an earlier import what that one dropped. True if the account changed.</summary>
    public async Task<bool> FillInAsync(AppDb db, ImportRun run, Placement placement)
    {
        var source = placement.Source;
        var fillsAccount = placement.FillsAccount;
        var newId = placement.BindsId ? source.ExternalId : null;
        if (newId is not null)
        {
            memory.BindId(placement.Record!, newId);
        }

        if (!fillsAccount)
        {
            return false;
        }

        var user = placement.Account!.User;
        var known = SearchWord.Of(user).Select(word => word.Word).ToList();
        user.KeepOldIdentity(newId, source.Username);
        db.AddRange(SearchWord.Of(user).ExceptBy(known, word => word.Word));
        await RecordAsync(db, run, AuditKind.OldIdAdded, user.Id, user.ExternalId);
        return true;
    }

    public Task RecordAsync(AppDb db, ImportRun run, AuditKind kind, Guid? subjectId, string? detail = null) =>
        audit.RecordByAsync(db, kind, run.By.UserId, subjectId, run.By.Origin, detail);

    private async Task<List<Role>> RolesOfAsync(
        AppDb db, ImportRun run, ImportedUser source, Dictionary<string, Role> knownRoles)
    {
        List<Role> roles = [];
        foreach (var name in source.Roles)
        {
            var key = User.KeyOf(name);
            if (!knownRoles.ContainsKey(key) && run.Plan.NewRoles.Exists(planned => User.KeyOf(planned) == key))
            {
                knownRoles[key] = await AddRoleAsync(db, run, name);
            }

            if (knownRoles.TryGetValue(key, out var role))
            {
                roles.Add(role);
            }
        }

        return roles;
    }

    private async Task<Role> AddRoleAsync(AppDb db, ImportRun run, string name)
    {
        var added = await RolePolicies.AddAsync(db, audit, name, run.By);
        if (added.IsRefused(out _, out var role))
        {
            throw new ImportException("There are too many roles now.");
        }

        return role;
    }
}
