using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Import.Exporting;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Writes one user of a file: a new account, or the first factors or the block of a linked one that is here.</summary>
internal sealed class AccountWriter(
    Baselines baselines,
    Authenticators authenticators,
    PasswordHasher hasher,
    SignerKeys signerKeys,
    KeyRing keys,
    Revoker revoker,
    AuditLog audit,
    TimeProvider clock)
{
    /// <summary>Slow, so it is done ahead of the transaction. That calls it again, in case the user's account is another by then.</summary>
    public void Hash(ImportedUser source, Guid userId)
    {
        source.OurHash ??= source.PlainPassword is null ? null : hasher.Hash(source.PlainPassword);
        source.HashedCodes = source switch
        {
            { HashedCodes: { } ready } when ready.UserId == userId => ready,
            { Exported.BackupCodes: { Hashes.Count: > 0 } codes } => CodeSalts.SetOf(userId, codes.Hashes, codes.Imported, clock.GetUtcNow(), keys),
            { BackupCodes.Count: > 0 } => BackupCodes.Imported(userId, source.BackupCodes, clock.GetUtcNow(), keys),
            _ => null,
        };
    }

    public async Task<User> AddAsync(AppDb db, ImportRun run, ImportedUser source, BatchRoles batchRoles)
    {
        var now = clock.GetUtcNow();
        Hash(source, source.NewId);
        var user = UserOf(source, now);
        var roles = await batchRoles.FindOrAddAsync(source.Client, source.Roles);
        user.Memberships.AddRange(roles.Select(role => new Membership { RoleId = role.Id, JoinedAt = source.Exported?.WhenJoined(role) ?? now }));
        foreach (var (name, joinedAt) in source.Exported?.UsableFormerRoles() ?? [])
        {
            var role = await batchRoles.FindOrAddAsync(source.Client, name);
            db.Add(new FormerMembership { UserId = user.Id, RoleId = role.Id, JoinedAt = joinedAt });
        }

        db.Add(user);
        AddFactors(db, source, user);
        baselines.Remember(db, source, user, run.Plan.Coverage);
        await StoreSignerKeyAsync(db, run, source);

        await RecordAsync(db, run, AuditKind.UserImported, user.Id, user.LoginName);
        if (roles.Count > 0)
        {
            await RecordAsync(db, run, AuditKind.RolesChanged, user.Id, RolePolicies.AuditDetailOf(roles));
        }

        if (source.HasUnusableFactor)
        {
            await MarkBlockedAsync(db, run, user);
        }

        return user;
    }

    public async Task GiveFactorsAsync(AppDb db, ImportRun run, ImportedUser source, User user)
    {
        Hash(source, user.Id);
        AddFactors(db, source, user);
        user.BlockedAt = null;
        await revoker.EndAsync(db, Occasion.TwoFactorTurnedOn, user, run.By);
        foreach (var (_, name) in source.Authenticators)
        {
            await RecordAsync(db, run, AuditKind.AuthenticatorAdded, user.Id, $"{name}, imported");
        }
    }

    public async Task BlockAsync(AppDb db, ImportRun run, User user)
    {
        if (user.BlockedAt is null)
        {
            await MarkBlockedAsync(db, run, user);
            await revoker.EndAsync(db, Occasion.TwoFactorTurnedOn, user, run.By);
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

    private static User UserOf(ImportedUser source, DateTimeOffset now)
    {
        var createdAt = source.Exported?.CreatedAt ?? now;
        var user = source.Client is { } client
            ? NewAccount.Linked(client, source.ExternalId!, source.Name!, source.Email, createdAt, source.Username, source.NewId)
            : new NewAccount(source.Name!, source.Email!, source.StoredHash).ToUser(createdAt, source.ExternalId, source.Username, source.NewId);
        user.DisabledAt = source.Disabled ? now : null;
        user.Language = source.Language;
        user.HasUnconfirmedEmail = source.HasUnconfirmedEmail;
        source.Exported?.GiveDatesTo(user);
        return user;
    }

    private void AddFactors(AppDb db, ImportedUser source, User user)
    {
        db.AddRange(source.Authenticators.Select((found, place) =>
            authenticators.New(user.Id, found.Key, provedStep: source.Exported?.Authenticators[place].LastStep ?? 0, found.Name)));

        // A passkey names its account's id, so it is of no use to another.
        if (source.Exported is { } account && account.Id == user.Id)
        {
            db.AddRange(account.Passkeys.Select(passkey => RowOf(passkey, user)));
        }

        if (source.HashedCodes is not null)
        {
            db.Add(source.HashedCodes);
        }
    }

    private Task MarkBlockedAsync(AppDb db, ImportRun run, User user)
    {
        user.BlockedAt ??= clock.GetUtcNow();
        return RecordAsync(db, run, AuditKind.UserBlocked, user.Id, "Its second factor was not imported");
    }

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
