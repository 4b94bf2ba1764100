using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Makes a hand-off's account, or brings it into line with what its client now says.</summary>
internal sealed class LinkedAccounts(
    Database database,
    ClientRoles roles,
    AccountChanges changes,
    DeletedLinkedAccounts deleted,
    Throttle throttle,
    Revoker revoker,
    Outbox outbox,
    KeyRing keys,
    AuditLog audit,
    TimeProvider clock)
{
    // Enough for a few true changes. Whoever alternates addresses at the client gets no further.
    private static readonly Limit _noticesPerAccount = new("mail/old-address", Reason.TooMuchMail, TimeSpan.FromDays(1), ClosesAt: 10);
    private static readonly Limit _noticesPerAddress = _noticesPerAccount with { ClosesAt = 2 };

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
        return await _untracked(db, handOff.Client.Id, Subjects.Canonical(handOff.Subject));
    }

    /// <summary>Most hand-offs say nothing new, and those take no lock.</summary>
    /// <param name="found">What <see cref="FindAsync"/> gave.</param>
    public async Task<UserFactors> TakeOverAsync(HandOff handOff, UserFactors? found, Caller caller)
    {
        var roleIds = handOff.Roles is null ? null : await roles.IdsOfAsync(handOff.Client.Id, handOff.Roles, caller);
        while (found is null || !Agrees(found, handOff, roleIds))
        {
            // Null if the account has come or gone meanwhile, and so is not the one that is locked.
            var lockedId = found?.User.Id;
            var scope = WriteScope.Email(handOff.AccountName).And(WriteScope.Accounts(lockedId));
            var written = await database.WriteAsync(scope, db => WriteAsync(db, lockedId, handOff, roleIds, caller));
            if (written is not null)
            {
                return written;
            }

            found = await FindAsync(handOff);
        }

        return found;
    }

    /// <summary>Call it once the account's factor is passed, or if it has none.</summary>
    public async Task TakeClaimedEmailAsync(AppDb db, User user, Origin origin)
    {
        var (old, claimed) = (user.Email, user.ClientLogin!.ClaimedEmail);
        if (claimed is null || claimed == old)
        {
            return;
        }

        user.TakeEmail(claimed);
        await SearchWord.RenewAsync(db, user);
        await revoker.EndAsync(db, Occasion.AddressChanged, user, new Initiator(origin, user.Id));
        await audit.RecordAsync(db, AuditKind.EmailChanged, user.Id, origin, $"{old ?? "None"} to {claimed}");
        if (old is not null)
        {
            await TellOldAddressAsync(db, user, old, origin);
        }
    }

    private static IQueryable<UserFactors> Find(AppDb db, HandOff handOff)
    {
        var subject = Subjects.Canonical(handOff.Subject);
        return db.Users.Of(handOff.Client.Id).Where(u => u.ClientLogin!.Subject == subject).WithFactors();
    }

    /// <summary>Whoever has only the password must not choose the language of the warnings about them.</summary>
    private static string? LanguageFor(UserFactors account, HandOff handOff) =>
        account.HasSecondFactor ? account.User.BrowserLanguage : handOff.Language ?? account.User.BrowserLanguage;

    private async Task TellOldAddressAsync(AppDb db, User user, string old, Origin origin)
    {
        StrikeCounter[] counters = [_noticesPerAccount.For($"{user.Id}"), _noticesPerAddress.For($"{user.Id}/{keys.Fingerprint(old)}")];
        var counted = await throttle.CountAsync(db, counters, userId: null, origin);
        if (counted.Refusal is null)
        {
            outbox.AddForAddress(db, old, user, AccountLetters.AddressChangedAtClient(user.Email!, origin));
        }
    }

    private bool HasSamePassword(ClientLogin login, HandOff handOff) =>
        handOff.PasswordVersion is null || (PrintOf(handOff) == login.PasswordPrint && login.KeyPrint is not null);

    private string? PrintOf(HandOff handOff) =>
        handOff.PasswordVersion is null ? null : keys.Fingerprint($"password version {handOff.PasswordVersion}");

    /// <summary>A claim that is left out changes nothing, but for the deadline and an address that is only claimed.</summary>
    private bool Agrees(UserFactors account, HandOff handOff, HashSet<Guid>? roleIds)
    {
        var user = account.User;
        return handOff.Subject == user.ExternalId
            && (handOff.Name ?? user.Name) == user.Name
            && (handOff.Email ?? user.Email) == user.ClientLogin!.ClaimedEmail
            && (account.HasSecondFactor || user.ClientLogin.ClaimedEmail == user.Email)
            && HasSamePassword(user.ClientLogin, handOff)
            && LanguageFor(account, handOff) == user.BrowserLanguage
            && handOff.RequiredFrom == user.RequiredFrom
            && (roleIds is null || roleIds.SetEquals(user.Memberships.Select(m => m.RoleId)));
    }

    private async Task<UserFactors?> WriteAsync(AppDb db, Guid? lockedId, HandOff handOff, HashSet<Guid>? roleIds, Caller caller)
    {
        var account = await Find(db, handOff).SingleOrDefaultAsync();
        if (account?.User.Id != lockedId)
        {
            return null;
        }

        account ??= await CreateAsync(db, handOff, caller);
        var user = account.User;
        var byClient = new Initiator(caller, UserId: null);
        user.SpellIdAs(handOff.Subject);
        user.RequiredFrom = handOff.RequiredFrom;
        user.BrowserLanguage = LanguageFor(account, handOff);
        await TakeNameAsync(db, user, handOff.Name, byClient);
        await TakePasswordVersionAsync(db, user, handOff, byClient);
        if (roleIds is not null)
        {
            await changes.SetRolesAsync(db, user, roleIds, byClient);
        }

        await TakeEmailAsync(db, account, handOff.Email, byClient);

        // Read again, since what was ended has been written past the tracked row.
        await db.SaveChangesAsync();
        return await Find(db, handOff).AsNoTracking().SingleAsync();
    }

    private async Task<UserFactors> CreateAsync(AppDb db, HandOff handOff, Caller caller)
    {
        var name = handOff.Name ?? handOff.Email?.Split('@')[0] ?? handOff.Subject;
        var user = NewAccount.Linked(handOff.Client.Id, handOff.Subject, name, handOff.Email, clock.GetUtcNow());
        db.Add(user);
        await deleted.PassOnAsync(db, user);
        await audit.RecordAsync(db, AuditKind.AccountCreated, user.Id, caller, user.LoginName);
        if (user.BlockedAt is not null)
        {
            await audit.RecordByAsync(db, AuditKind.UserBlocked, actorId: null, user.Id, caller, "It had a second factor when it was deleted");
        }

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

    /// <summary>A first version is no change. Nor is one under a new key, since adapters make it with theirs.</summary>
    private async Task TakePasswordVersionAsync(AppDb db, User user, HandOff handOff, Initiator by)
    {
        var login = user.ClientLogin!;
        if (HasSamePassword(login, handOff))
        {
            return;
        }

        var (oldVersion, oldKey) = (login.PasswordPrint, login.KeyPrint);
        login.PasswordPrint = PrintOf(handOff);
        login.KeyPrint = VisitStarts.PrintOf(handOff.Key, keys);
        var isNewKey = oldKey is not null && oldKey != login.KeyPrint;
        if (oldVersion is null || oldVersion == login.PasswordPrint || isNewKey)
        {
            return;
        }

        await revoker.EndAsync(db, Occasion.ClientPasswordChanged, user, by);

        // Where the last version's key is not known, it may be just that which has changed.
        if (oldKey is not null)
        {
            user.PasswordChangedAt = clock.GetUtcNow();
            await audit.RecordByAsync(db, AuditKind.PasswordChanged, actorId: null, user.Id, by.Origin, "At the client");
        }
    }

    private async Task TakeEmailAsync(AppDb db, UserFactors account, string? address, Initiator by)
    {
        var user = account.User;
        if (address is not null && address != user.ClientLogin!.ClaimedEmail)
        {
            await revoker.EndAsync(db, Occasion.AddressClaimed, user, by);
        }

        // A claim lapses once the client stops making it, or the owner's next code would confirm an intruder's address.
        user.ClientLogin!.ClaimedEmail = address ?? user.Email;
        if (user.ClientLogin.ClaimedEmail != user.Email && !await MustPassFactorFirstAsync(db, account))
        {
            await TakeClaimedEmailAsync(db, user, by.Origin);
        }
    }

    /// <summary>Past a deadline too, or whoever has the password could have the code for the first enrolment mailed to themselves.</summary>
    private async Task<bool> MustPassFactorFirstAsync(AppDb db, UserFactors account)
    {
        if (account.HasSecondFactor)
        {
            return true;
        }

        var policy = await Policy.LoadAsync(db);
        return account.User.Email is not null && policy.DemandsSecondFactor(account.User, clock.GetUtcNow());
    }
}
