using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Finds a hand-off's account, and writes what is new in the hand-off.</summary>
internal sealed class HandOffAccounts(
    Database database,
    ClientRoles roles,
    LinkedAccounts accounts,
    ClientPasswords passwords,
    DeletedLinkedAccounts deleted)
{
    private static readonly Func<AppDb, string, string, Task<UserFactors?>> _untracked = Compiled.Value((AppDb db, string clientId, string subject) =>
        db.Users
            .AsNoTracking()
            .Where(u => u.ClientLogin!.ClientId == clientId && u.ClientLogin.Subject == subject)
            .Include(u => u.Memberships)
            .Select(u => new UserFactors(u, u.Authenticators.Any(), u.Passkeys.Any()))
            .SingleOrDefault());

    public async Task<UserFactors?> FindAsync(HandOff handOff)
    {
        await using var db = database.Open();
        return await _untracked(db, handOff.Client.Id, handOff.User.CanonicalSubject);
    }

    /// <summary>Most hand-offs say nothing new, and those take no lock.</summary>
    /// <param name="found">What <see cref="FindAsync"/> gave.</param>
    public async Task<UserFactors> TakeOverAsync(HandOff handOff, UserFactors? found, Caller caller)
    {
        var roleIds = (await roles.FindOrAddAsync(handOff.Client.Id, handOff.User.Roles ?? [], caller)).Values.ToHashSet();
        while (found is null || !Agrees(found, handOff, roleIds))
        {
            // Null if the account has come or gone meanwhile, and so is not the one that is locked.
            var lockedId = found?.User.Id;
            var scope = WriteScope.Email(handOff.User.AccountName).And(WriteScope.Accounts(lockedId));
            var written = await database.WriteAsync(scope, db => WriteAsync(db, lockedId, handOff, roleIds, caller));
            if (written is not null)
            {
                return written;
            }

            found = await FindAsync(handOff);
        }

        return found;
    }

    private static IQueryable<UserFactors> Find(AppDb db, HandOff handOff)
    {
        var subject = handOff.User.CanonicalSubject;
        return db.Users.Of(handOff.Client.Id).Where(u => u.ClientLogin!.Subject == subject).WithFactors();
    }

    /// <summary>Whoever has only the password must not choose the language of the warnings about them.</summary>
    private static ClientUser WhatCounts(HandOff handOff, UserFactors account) =>
        account.HasSecondFactor ? handOff.User with { Language = null } : handOff.User;

    private bool Agrees(UserFactors account, HandOff handOff, HashSet<Guid> roleIds) =>
        LinkedAccounts.Agrees(account, WhatCounts(handOff, account), roleIds) && !passwords.IsNews(account.User.ClientLogin!, handOff);

    private async Task<UserFactors?> WriteAsync(AppDb db, Guid? lockedId, HandOff handOff, HashSet<Guid> roleIds, Caller caller)
    {
        var account = await Find(db, handOff).SingleOrDefaultAsync();
        if (account?.User.Id != lockedId)
        {
            return null;
        }

        if (account is null)
        {
            var remains = await deleted.FindAsync(db, [handOff.User.AccountName]);
            var user = await accounts.CreateAsync(db, handOff.User, roleIds, remains.Values.SingleOrDefault(), caller);
            await passwords.TakeAsync(db, user, handOff, caller);
        }
        else
        {
            await passwords.TakeAsync(db, account.User, handOff, caller);
            await accounts.FollowAsync(db, account, WhatCounts(handOff, account), roleIds, caller);
        }

        // Read again, since what was ended has been written past the tracked row.
        await db.SaveChangesAsync();
        return await Find(db, handOff).AsNoTracking().SingleAsync();
    }
}
