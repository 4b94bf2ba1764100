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

/// <summary>Makes a linked account, or brings it into line with what its client now says. It never removes a factor.</summary>
internal sealed class LinkedAccounts(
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

    /// <summary>A claim that is left out changes nothing, but for the deadline and an address that is only claimed.</summary>
    /// <param name="roleIds">Those of the roles that the client names.</param>
    public static bool Agrees(UserFactors account, ClientUser said, HashSet<Guid> roleIds)
    {
        var user = account.User;
        return said.Subject == user.ExternalId
            && user.GoneAt is null
            && (said.Name ?? user.Name) == user.Name
            && (said.Email ?? user.Email) == user.ClientLogin!.ClaimedEmail
            && (account.HasSecondFactor || user.ClientLogin.ClaimedEmail == user.Email)
            && (said.Language ?? user.BrowserLanguage) == user.BrowserLanguage
            && said.RequiredFrom == user.RequiredFrom
            && RolesAfter(user, said, roleIds).SetEquals(user.Memberships.Select(m => m.RoleId));
    }

    /// <param name="remains">Those of an account that this user had before.</param>
    public async Task<User> CreateAsync(AppDb db, ClientUser said, HashSet<Guid> roleIds, DeletedLinkedAccount? remains, Origin origin)
    {
        var name = said.Name ?? said.Email?.Split('@')[0] ?? said.Subject;
        var user = NewAccount.Linked(said.ClientId, said.Subject, name, said.Email, clock.GetUtcNow());
        user.BrowserLanguage = said.Language;
        user.RequiredFrom = said.RequiredFrom;
        db.Add(user);
        if (remains is not null)
        {
            await deleted.PassOnAsync(db, remains, user);
        }

        await audit.RecordAsync(db, AuditKind.AccountCreated, user.Id, origin, user.LoginName);
        if (user.BlockedAt is not null)
        {
            await audit.RecordByAsync(db, AuditKind.UserBlocked, actorId: null, user.Id, origin, "It had a second factor when it was deleted");
        }

        // It has no trust for a role to end, and one that comes back gets no new grace period.
        db.AddRange(roleIds.Select(roleId => new Membership { UserId = user.Id, RoleId = roleId, JoinedAt = user.CreatedAt }));
        if (roleIds.Count > 0)
        {
            var detail = string.Join(", ", said.Roles!.OrderBy(User.KeyOf, StringComparer.Ordinal));
            await audit.RecordByAsync(db, AuditKind.RolesChanged, actorId: null, user.Id, origin, detail);
        }

        return user;
    }

    /// <param name="account">Tracked by the write.</param>
    public async Task FollowAsync(AppDb db, UserFactors account, ClientUser said, HashSet<Guid> roleIds, Origin origin)
    {
        var (user, byClient) = (account.User, new Initiator(origin, UserId: null));
        if (user.GoneAt is not null)
        {
            user.GoneAt = null;
            await audit.RecordByAsync(db, AuditKind.UserReturned, actorId: null, user.Id, origin);
        }

        var isDeadlineLifted = user.RequiredFrom is { } deadline && (said.RequiredFrom is null || said.RequiredFrom > deadline);
        if (isDeadlineLifted)
        {
            await revoker.EndAsync(db, Occasion.ClientRuleLeft, user, byClient);
        }

        user.SpellIdAs(said.Subject);
        user.RequiredFrom = said.RequiredFrom;
        user.BrowserLanguage = said.Language ?? user.BrowserLanguage;
        await TakeNameAsync(db, user, said.Name, byClient);
        await changes.SetRolesAsync(db, user, RolesAfter(user, said, roleIds), byClient);
        await TakeEmailAsync(db, account, said.Email, byClient);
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

    /// <summary>A full list replaces ours, a shortened one removes nothing, and an absent one changes nothing.</summary>
    private static HashSet<Guid> RolesAfter(User user, ClientUser said, HashSet<Guid> named) =>
        said.Roles is null || said.RolesAreShortened ? [.. named, .. user.Memberships.Select(m => m.RoleId)] : named;

    private async Task TellOldAddressAsync(AppDb db, User user, string old, Origin origin)
    {
        StrikeCounter[] counters = [_noticesPerAccount.For($"{user.Id}"), _noticesPerAddress.For($"{user.Id}/{keys.Fingerprint(old)}")];
        var counted = await throttle.CountAsync(db, counters, userId: null, origin);
        if (counted.Refusal is null)
        {
            outbox.AddForAddress(db, old, user, AccountLetters.AddressChangedAtClient(user.Email!, origin));
        }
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

    private async Task TakeEmailAsync(AppDb db, UserFactors account, string? address, Initiator by)
    {
        var user = account.User;
        if (address is not null && address != user.ClientLogin!.ClaimedEmail)
        {
            await revoker.EndAsync(db, Occasion.AddressClaimed, user, by);
        }

        // A claim lapses once the client stops making it, or the owner's next code would confirm an intruder's address.
        var waited = user.WaitingEmail;
        user.ClientLogin!.ClaimedEmail = address ?? user.Email;
        if (user.ClientLogin.ClaimedEmail != user.Email && !await MustPassFactorFirstAsync(db, account))
        {
            await TakeClaimedEmailAsync(db, user, by.Origin);
        }
        else if (user.WaitingEmail != waited)
        {
            await SearchWord.RenewAsync(db, user);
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
