using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Makes a hand-off's account, or brings it into line with what its client now says.</summary>
internal sealed class LinkedAccounts(
    Database database,
    ClientRoles roles,
    AccountChanges changes,
    Revoker revoker,
    Outbox outbox,
    KeyRing keys,
    AuditLog audit,
    TimeProvider clock)
{
    /// <summary>Most hand-offs say nothing new, and those take no lock.</summary>
    public async Task<UserFactors> TakeOverAsync(HandOff handOff, Caller caller)
    {
        var roleIds = await roles.IdsOfAsync(handOff.Roles, caller);
        while (true)
        {
            await using var reader = database.Open();
            var found = await reader.ReadFactorsAsync(handOff.AccountName);
            if (found is not null && Agrees(found, handOff, roleIds))
            {
                return found;
            }

            // Null if the account has come or gone meanwhile, and so is not the one that is locked.
            var scope = WriteScope.Address(handOff.AccountName).And(WriteScope.Accounts(found?.User.Id));
            var written = await database.WriteAsync(scope, db => WriteAsync(db, found?.User.Id, handOff, roleIds, caller));
            if (written is not null)
            {
                return written;
            }
        }
    }

    /// <summary>Call it once the account's factor is passed, or if it has none.</summary>
    public async Task TakeClaimedAddressAsync(AppDb db, User user, Origin origin)
    {
        var (old, claimed) = (user.LinkedAddress, user.ClaimedAddress);
        if (claimed is null || claimed == old)
        {
            return;
        }

        user.TakeAddress(claimed);
        await SearchWord.RenewAsync(db, user);
        await revoker.EndAsync(db, Occasion.AddressChanged, user, new Initiator(origin, user.Id));
        await audit.RecordAsync(db, AuditKind.EmailChanged, user.Id, origin, $"{old ?? "None"} to {claimed}");
        if (old is not null)
        {
            outbox.AddForAddress(db, old, user, AccountLetters.EmailChanged(claimed, origin));
        }
    }

    private static IQueryable<UserFactors> Find(AppDb db, HandOff handOff)
    {
        var name = handOff.AccountName;
        return db.Users.Where(u => u.Email == name).WithFactors();
    }

    /// <summary>Whoever has only the password must not choose the language of the warnings about them.</summary>
    private static string? LanguageFor(UserFactors account, HandOff handOff) =>
        account.HasSecondFactor ? account.User.BrowserLanguage : handOff.Language ?? account.User.BrowserLanguage;

    private string? PrintOf(HandOff handOff) =>
        handOff.PasswordVersion is null ? null : keys.Fingerprint($"password version {handOff.PasswordVersion}");

    /// <summary>A claim that is left out changes nothing, but for the roles, the deadline and an address that is only claimed.</summary>
    private bool Agrees(UserFactors account, HandOff handOff, HashSet<Guid> roleIds)
    {
        var user = account.User;
        return (handOff.Name ?? user.Name) == user.Name
            && (handOff.Email ?? user.LinkedAddress) == user.ClaimedAddress
            && (account.HasSecondFactor || user.ClaimedAddress == user.LinkedAddress)
            && (PrintOf(handOff) ?? user.ClientPasswordPrint) == user.ClientPasswordPrint
            && LanguageFor(account, handOff) == user.BrowserLanguage
            && handOff.RequiredFrom == user.RequiredFrom
            && roleIds.SetEquals(user.Memberships.Select(m => m.RoleId));
    }

    private async Task<UserFactors?> WriteAsync(AppDb db, Guid? lockedId, HandOff handOff, HashSet<Guid> roleIds, Caller caller)
    {
        var account = await Find(db, handOff).SingleOrDefaultAsync();
        if (account?.User.Id != lockedId)
        {
            return null;
        }

        account ??= await CreateAsync(db, handOff, caller);
        var user = account.User;
        var byClient = new Initiator(caller, UserId: null);
        user.RequiredFrom = handOff.RequiredFrom;
        user.BrowserLanguage = LanguageFor(account, handOff);
        await TakeNameAsync(db, user, handOff.Name, byClient);
        await TakePasswordVersionAsync(db, user, PrintOf(handOff), byClient);
        await TakeAddressAsync(db, account, handOff.Email, byClient);
        await changes.SetRolesAsync(db, user, roleIds, byClient);

        // Read again, since what was ended has been written past the tracked row.
        await db.SaveChangesAsync();
        return await Find(db, handOff).AsNoTracking().SingleAsync();
    }

    private async Task<UserFactors> CreateAsync(AppDb db, HandOff handOff, Caller caller)
    {
        var name = handOff.Name ?? handOff.Email?.Split('@')[0] ?? handOff.Subject;
        var user = NewAccount.Linked(handOff.Client.Id, handOff.Subject, name, handOff.Email, clock.GetUtcNow());
        user.ClientPasswordPrint = PrintOf(handOff);
        db.Add(user);
        await audit.RecordAsync(db, AuditKind.AccountCreated, user.Id, caller, user.Email);
        return new UserFactors(user, HasAuthenticator: false, HasPasskey: false);
    }

    private async Task TakeNameAsync(AppDb db, User user, string? name, Initiator by)
    {
        if (name is null || name == user.Name)
        {
            return;
        }

        user.Name = name;
        user.NameKey = User.SearchKeyOf(name);
        await SearchWord.RenewAsync(db, user);
        await audit.RecordByAsync(db, AuditKind.NameChanged, actorId: null, user.Id, by.Origin);
    }

    private async Task TakePasswordVersionAsync(AppDb db, User user, string? print, Initiator by)
    {
        var old = user.ClientPasswordPrint;
        if (print is null || print == old)
        {
            return;
        }

        user.ClientPasswordPrint = print;
        await revoker.EndAsync(db, Occasion.ClientPasswordChanged, user, by);

        // The first may be a first password, or just the first that we hear of after an import, so it is no event.
        if (old is null)
        {
            return;
        }

        user.PasswordChangedAt = clock.GetUtcNow();
        await audit.RecordByAsync(db, AuditKind.PasswordChanged, actorId: null, user.Id, by.Origin, "At the client");
    }

    private async Task TakeAddressAsync(AppDb db, UserFactors account, string? address, Initiator by)
    {
        var user = account.User;
        if (address is not null && address != user.ClaimedAddress)
        {
            await revoker.EndAsync(db, Occasion.AddressClaimed, user, by);
        }

        // A claim lapses once the client stops making it, or the owner's next code would confirm an intruder's address.
        user.ClaimedAddress = address ?? user.LinkedAddress;
        if (!account.HasSecondFactor)
        {
            await TakeClaimedAddressAsync(db, user, by.Origin);
        }
    }
}
