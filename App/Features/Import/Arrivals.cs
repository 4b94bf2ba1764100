using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Import.Leaving;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Import;

/// <summary>A new account with its hashes made, ready to be stored.</summary>
internal sealed record Arrival(ImportedUser Source, User User, BackupCodeSet? Codes);

/// <summary>Makes the accounts of an import.</summary>
internal sealed class Arrivals(
    Baselines baselines,
    Authenticators authenticators,
    PasswordHasher hasher,
    SignerKeys signerKeys,
    KeyRing keys,
    AuditLog audit,
    TimeProvider clock)
{
    /// <summary>Slow, so it is done ahead of the transaction.</summary>
    public Arrival Prepare(ImportedUser source)
    {
        var createdAt = source.Exported?.CreatedAt ?? clock.GetUtcNow();
        var hash = source.PlainPassword is null ? source.StoredHash : hasher.Hash(source.PlainPassword);
        var account = hash is null ? NewAccount.Invited(source.Name!, source.Email!) : new NewAccount(source.Name!, source.Email!, hash);
        var user = account.ToUser(createdAt, source.ExternalId, source.Username, source.Exported?.Id);
        return Prepare(source, user);
    }

    public Arrival Prepare(ImportedUser source, User user)
    {
        user.DisabledAt = source.Disabled ? ArrivedAt(source, user) : null;
        user.Language = source.Language;
        user.HasUnconfirmedEmail = source.HasUnconfirmedEmail;
        source.Exported?.GiveDatesTo(user);
        return new Arrival(source, user, CodesOf(source, user.Id));
    }

    public BackupCodeSet? CodesOf(ImportedUser source, Guid userId) => source switch
    {
        { Exported.BackupCodes: { Hashes.Count: > 0 } codes } => CodeSalts.SetOf(userId, codes.Hashes, codes.Imported, clock.GetUtcNow(), keys),
        { BackupCodes.Count: > 0 } => BackupCodes.Imported(userId, source.BackupCodes, clock.GetUtcNow(), keys),
        _ => null,
    };

    public void AddFactors(AppDb db, Arrival arrival)
    {
        var (source, user, codes) = arrival;
        db.AddRange(source.Authenticators.Select((found, place) =>
            authenticators.New(user.Id, found.Key, provedStep: source.Exported?.Authenticators[place].LastStep ?? 0, found.Name)));

        // A passkey names its account's id, so it is of no use to another.
        if (source.Exported is { } account && account.Id == user.Id)
        {
            db.AddRange(account.Passkeys.Select(passkey => RowOf(passkey, user)));
        }

        if (codes is not null)
        {
            db.Add(codes);
        }
    }

    public async Task AddAsync(AppDb db, ImportRun run, Arrival arrival, BatchRoles batchRoles)
    {
        var (source, user, _) = arrival;
        var roles = await batchRoles.FindOrAddAsync(source.Client, source.Roles);
        user.Memberships.AddRange(roles.Select(role =>
            new Membership { RoleId = role.Id, JoinedAt = source.JoinedAt.GetValueOrDefault(role.NameKey, ArrivedAt(source, user)) }));
        foreach (var (name, joinedAt) in source.FormerRoles)
        {
            var role = await batchRoles.FindOrAddAsync(source.Client, name);
            db.Add(new FormerMembership { UserId = user.Id, RoleId = role.Id, JoinedAt = joinedAt });
        }

        db.Add(user);
        AddFactors(db, arrival);
        if (source.Exported is null)
        {
            baselines.Remember(db, source, user, roles, run.Plan.Shown);
        }
        else
        {
            Baselines.RememberAsExported(db, user);
        }

        await StoreSignerKeyAsync(db, run, source);

        await RecordAsync(db, run, AuditKind.UserImported, user.Id, user.LoginName);
        if (roles.Count > 0)
        {
            await RecordAsync(db, run, AuditKind.RolesChanged, user.Id, RolePolicies.AuditDetailOf(roles));
        }

        if (source.HasUnusableFactor)
        {
            await BlockAsync(db, run, user);
        }
    }

    public async Task StoreSignerKeyAsync(AppDb db, ImportRun run, ImportedUser source)
    {
        if (source.Hash is not FirebaseHash firebase)
        {
            return;
        }

        var isFirstUse = run.StoredSignerKeys.Add(SignerKeys.IdOf(firebase.SignerKey));
        if (isFirstUse)
        {
            await signerKeys.StoreAsync(db, firebase.SignerKey);
        }
    }

    public Task RecordAsync(AppDb db, ImportRun run, AuditKind kind, Guid? subjectId, string? detail = null) =>
        audit.RecordByAsync(db, kind, run.By.UserId, subjectId, run.By.Origin, detail);

    public Task<BatchRoles> RolesForAsync(AppDb db, ImportRun run, ImportedUser[] batch)
    {
        var names = batch.SelectMany(user => user.Roles.Concat(user.FormerRoles.Keys));
        return BatchRoles.LoadAsync(db, audit, run.By, names);
    }

    public Task BlockAsync(AppDb db, ImportRun run, User user)
    {
        user.BlockedAt ??= clock.GetUtcNow();
        return RecordAsync(db, run, AuditKind.UserBlocked, user.Id, "Its second factor was not imported");
    }

    /// <summary>An account from an export of ours is older than its arrival.</summary>
    private DateTimeOffset ArrivedAt(ImportedUser source, User user) => source.Exported is null ? user.CreatedAt : clock.GetUtcNow();

    private Passkey RowOf(ExportedPasskey passkey, User user) => new()
    {
        Id = Guid.CreateVersion7(),
        UserId = user.Id,
        Name = passkey.Name,
        CredentialId = passkey.CredentialId,
        PublicKey = passkey.PublicKey,
        SignCount = passkey.SignCount,
        Transports = string.Join(',', passkey.Transports),
        IsSynced = passkey.Synced,
        IsBackupEligible = passkey.BackupEligible,
        SignsInAlone = passkey.SignsInAlone,
        CreatedAt = clock.GetUtcNow(),
        LastUsedAt = clock.GetUtcNow(),
    };
}
