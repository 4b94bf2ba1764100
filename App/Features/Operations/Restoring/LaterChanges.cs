using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <summary>
/// Carries over to a restored database whatever has made an account harder to enter since the backup. All else goes back
/// in time, deletions included.
/// </summary>
/// <param name="db">The restored database, in a write about the whole site.</param>
/// <param name="later">The replaced one. It tracks nothing, so its rows can be added to the other.</param>
internal sealed class LaterChanges(AppDb db, AppDb later, KeyRing keys)
{
    private const int BatchSize = 500;

    private readonly List<Kept> _kept = [];

    private LaterAccess Access => new(_kept);

    private LaterAddresses Addresses => new(db, _kept);

    public async Task<List<Kept>> KeepAsync()
    {
        var rules = new LaterRules(db, _kept);
        await rules.KeepRolesAsync(later);
        await Addresses.KeepJoinedIdsAsync(later);
        await Addresses.KeepAsync(later);

        var restoredIds = await db.Users.Select(u => u.Id).ToListAsync();
        var laterIds = await later.Users.Select(u => u.Id).ToListAsync();
        foreach (var batch in laterIds.Except(restoredIds).Chunk(BatchSize))
        {
            await KeepNewAccountsAsync(batch, rules);
        }

        var laterStart = await AuditRetention.StartAsync(later, keys);
        var hasForgotten = laterStart?.Sequence > (await db.AuditEvents.NewestAsync())?.Head.Sequence;
        foreach (var batch in restoredIds.Chunk(BatchSize))
        {
            await KeepForRestoredAccountsAsync(batch, rules, hasForgotten);
            await KeepUsedBackupCodesAsync(batch);
            await KeepGuessCountsAsync(batch);
        }

        await KeepRemainsOfDeletedAsync();
        await TakeRevivedOutOfRostersAsync();
        await KeepSignerKeysAsync();
        return [.. _kept.Distinct()];
    }

    private static Task<Dictionary<Guid, User>> UsersAsync(AppDb from, Guid[] ids) => from.Users
        .Where(u => ids.Contains(u.Id))
        .Include(u => u.Authenticators)
        .Include(u => u.Passkeys)
        .Include(u => u.Memberships)
        .AsSplitQuery()
        .ToDictionaryAsync(u => u.Id);

    /// <summary>Whether its user would get in more easily as a newcomer, who has no factor, no ban and a new grace period.</summary>
    private static bool MustStay(User user, LaterRules rules) =>
        LaterFactors.HasFactor(user)
        || user is { DisabledAt: not null } or { BlockedAt: not null } or { ClientLogin.SignInsEndedAt: not null }
        || (user.IsLinked && rules.Binds(user));

    private Task<Dictionary<Guid, BackupCodeSet>> LaterBackupCodesAsync(Guid[] userIds) =>
        later.BackupCodeSets.Where(s => userIds.Contains(s.UserId)).Include(s => s.Codes).ToDictionaryAsync(s => s.UserId);

    private async Task KeepNewAccountsAsync(Guid[] ids, LaterRules rules)
    {
        var staying = (await UsersAsync(later, ids)).Values.Where(user => MustStay(user, rules)).ToList();
        var names = staying.ConvertAll(user => user.LoginName);
        var predecessors = await db.WithLoginNames(names).Include(u => u.Memberships).ToDictionaryAsync(u => u.LoginName);
        List<Guid> added = [];
        foreach (var user in staying)
        {
            if (predecessors.TryGetValue(user.LoginName, out var predecessor) && !LaterFactors.HasFactor(user))
            {
                Access.KeepEndings(predecessor, user);
                rules.KeepDeadlines(predecessor, user);
                continue;
            }

            await (predecessor is null ? Task.CompletedTask : Addresses.FreeAsync(user.LoginName, butFor: user.Id));
            user.IsAdmin = false;
            user.IsHelpDesk = false;
            rules.JoinRestoredRoles(user);
            user.SearchWords.AddRange(SearchWord.Of(user));
            db.Add(user);
            added.Add(user.Id);
            _kept.Add(Kept.Of(user, Kept.Account));
        }

        db.AddRange((await LaterBackupCodesAsync([.. added])).Values);
        await KeepImportRecordsAsync(added);
        await SaveAsync();
        await KeepGuessCountsAsync([.. added]);
    }

    private async Task KeepImportRecordsAsync(List<Guid> userIds)
    {
        var records = await later.ImportRecords.Where(r => userIds.Contains(r.UserId)).ToListAsync();
        var oldIds = records.Select(r => r.IdPrint).OfType<string>().ToList();
        await db.ImportRecords.Where(r => userIds.Contains(r.UserId) || oldIds.Contains(r.IdPrint!)).ExecuteDeleteAsync();
        db.AddRange(records);
        db.AddRange(await later.ImportBaselines.Where(b => userIds.Contains(b.UserId)).ToListAsync());
    }

    private async Task KeepForRestoredAccountsAsync(Guid[] ids, LaterRules rules, bool hasForgotten)
    {
        var (ours, theirs) = await LaterEvents.LoadAsync(db, later, ids, hasForgotten);
        var factors = new LaterFactors(db, ours, theirs, _kept);
        var laterUsers = await UsersAsync(later, ids);
        var laterCodes = await LaterBackupCodesAsync(ids);
        var codes = await db.BackupCodeSets.AsNoTracking().Where(s => ids.Contains(s.UserId)).ToDictionaryAsync(s => s.UserId);
        foreach (var user in (await UsersAsync(db, ids)).Values)
        {
            await factors.KeepBackupCodesAsync(user, codes.GetValueOrDefault(user.Id), laterCodes.GetValueOrDefault(user.Id));
            if (!laterUsers.TryGetValue(user.Id, out var laterUser))
            {
                factors.KeepForDeleted(user);
                Access.Ban(user, theirs.StandingBan(user));
                continue;
            }

            factors.Keep(user, laterUser);
            rules.KeepDeadlines(user, laterUser);
            Access.KeepEndings(user, laterUser);
            Access.KeepPassword(user, laterUser);
            Access.KeepLossOfRights(user, laterUser);
        }

        await SaveAsync();
    }

    private async Task KeepUsedBackupCodesAsync(Guid[] userIds)
    {
        var usedAt = await later.BackupCodes
            .Where(c => userIds.Contains(c.Set.UserId) && c.UsedAt != null)
            .ToDictionaryAsync(c => c.Id, c => c.UsedAt);
        var usedIds = usedAt.Keys.ToList();
        var revived = await db.BackupCodes.Where(c => usedIds.Contains(c.Id) && c.UsedAt == null).ToListAsync();
        revived.ForEach(code => code.UsedAt = usedAt[code.Id]);
        await SaveAsync();
    }

    /// <summary>The later counts take the place of the earlier, with the browsers that have counts of their own.</summary>
    private async Task KeepGuessCountsAsync(Guid[] ids)
    {
        var restored = await db.Users.Where(u => ids.Contains(u.Id)).Select(u => u.Id).ToListAsync();
        var inBoth = await later.Users.Where(u => restored.Contains(u.Id)).Select(u => u.Id).ToListAsync();
        await db.FamiliarBrowsers.Where(b => inBoth.Contains(b.UserId)).ExecuteDeleteAsync();
        await db.Strikes.Where(s => inBoth.Contains(s.UserId!.Value)).ExecuteDeleteAsync();

        db.AddRange(await later.FamiliarBrowsers.Where(b => inBoth.Contains(b.UserId)).ToListAsync());
        foreach (var strike in await later.Strikes.Where(s => inBoth.Contains(s.UserId!.Value)).ToListAsync())
        {
            // Its number may be taken here.
            db.Entry(strike).Property(s => s.Id).CurrentValue = 0;
            db.Add(strike);
        }

        await SaveAsync();
    }

    private async Task KeepRemainsOfDeletedAsync()
    {
        var restored = await db.DeletedLinkedAccounts.ToDictionaryAsync(remains => remains.NamePrint);
        foreach (var remains in await later.DeletedLinkedAccounts.ToListAsync())
        {
            if (!restored.TryGetValue(remains.NamePrint, out var earlier))
            {
                db.Add(remains);
            }
            else if (remains.DeletedAt >= earlier.DeletedAt)
            {
                db.Entry(earlier).CurrentValues.SetValues(remains);
            }
        }

        await SaveAsync();
    }

    /// <summary>The restore has brought their accounts back, and a roster has one entry for each user.</summary>
    private async Task TakeRevivedOutOfRostersAsync()
    {
        var logins = await db.ClientLogins.Select(login => new { login.ClientId, login.Subject }).ToListAsync();
        var live = logins.Select(login => Subjects.RosterKey(login.ClientId, login.Subject)).ToHashSet();
        var listed = await db.DeletedLinkedAccounts.Where(remains => remains.RosterKey != null).ToListAsync();
        listed.FindAll(remains => live.Contains(remains.RosterKey!)).ForEach(remains => remains.RosterKey = null);
        await SaveAsync();
    }

    /// <summary>The imported passwords of accounts that are kept may need them.</summary>
    private async Task KeepSignerKeysAsync()
    {
        var known = await db.StoredKeys.Select(key => key.Name).ToListAsync();
        var signers = later.StoredKeys.Where(key => key.Name.StartsWith(SignerKeys.Prefix));
        db.AddRange(await signers.Where(key => !known.Contains(key.Name)).ToListAsync());
        await SaveAsync();
    }

    private async Task SaveAsync()
    {
        var arrivals = db.ChangeTracker.Entries().Where(row => row.State == EntityState.Added).Select(row => row.Entity);
        arrivals.OfType<IEncrypted>().ToList().ForEach(EncryptAgain);
        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
    }

    /// <summary>It may be under a key that the restored database does not know it needs.</summary>
    private void EncryptAgain(IEncrypted row)
    {
        try
        {
            row.Value = row.Value is { } value ? keys.Encrypt(keys.Decrypt(value, row.Row), row.Row) : null;
        }
        catch (CryptographicException)
        {
            // A damaged secret stays as it is. It matches no code, and its owner still counts as having a factor.
        }
    }
}
