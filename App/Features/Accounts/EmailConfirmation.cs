using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

/// <param name="UserId">Null for an account that is yet to be made.</param>
/// <param name="IsRepeated">The address has been signed up for more than once.</param>
internal sealed record AddressToConfirm(string Email, Guid? UserId, bool IsSignUp, bool IsRepeated, bool NeedsPassword);

/// <summary>
/// Finishes a sign-up, here or in the system that we took over from, or a change of address. The link alone is not enough: it takes the browser that asked, or the
/// password.
/// </summary>
internal sealed class EmailConfirmation(
    Database database,
    Links links,
    PasswordCheck passwordCheck,
    FirstFactorCheck firstFactor,
    SignUp signUp,
    MailboxProof mailbox,
    Revoker revoker,
    Outbox outbox,
    AuditLog audit,
    TimeProvider clock)
{
    /// <summary>For the right password at an imported account whose address was never confirmed. A day has one such mail.</summary>
    public async Task MailImportedAsync(AppDb db, Caller caller, User user)
    {
        if (await links.Unexpired(db).AnyAsync(l => l.UserId == user.Id && l.Purpose == LinkPurpose.ConfirmImportedEmail))
        {
            return;
        }

        var link = links.Issue(db, LinkPurpose.ConfirmImportedEmail, user.Id);
        link.Row.Email = user.Email;
        link.Row.BrowserHash = caller.BrowserHash;
        link.Row.MailId = outbox.Add(db, user, AccountLetters.ConfirmImportedEmail(link.Token));
    }

    public async Task<Result<AddressToConfirm>> DescribeAsync(Caller caller, string? token)
    {
        var found = await FindRequestAsync(caller, token);
        if (found.IsRefused(out var refusal, out var request))
        {
            return refusal;
        }

        return new AddressToConfirm(
            request.Link.Email!,
            request.Link.UserId,
            IsSignUp: request.Link.Purpose != LinkPurpose.ChangeEmail,
            request.IsRepeated,
            NeedsPassword(request, caller));
    }

    public async Task<Result> ConfirmAsync(Caller caller, string? token, string password)
    {
        var found = await FindRequestAsync(caller, token);
        if (found.IsRefused(out var refusal, out var request))
        {
            return refusal;
        }

        var link = request.Link;
        if (NeedsPassword(request, caller))
        {
            var verified = await VerifyPasswordAsync(caller, link, password);
            if (verified.Refusal is { } wrong)
            {
                return wrong;
            }
        }

        // The old address too, so that no link is mailed there once the change has voided the others.
        var scope = WriteScope.Accounts(link.UserId)
            .And(WriteScope.Email(link.Email!))
            .And(WriteScope.Email(link.User?.Email ?? link.Email!));
        return await database.WriteAsync(scope, db => ApplyAsync(db, caller, link));
    }

    /// <summary>
    /// One of several sign-ups always does, so that nobody gets a password that they did not expect. On a shared
    /// computer the latest may be someone else's.
    /// </summary>
    private static bool NeedsPassword(Request request, Caller caller) =>
        request.IsRepeated || request.Link.BrowserHash != caller.BrowserHash;

    /// <summary>
    /// Among those of this browser and of the one that asked for the link. A link proves the mailbox for any of them,
    /// so strangers who use up an address's mail do not keep its owner out.
    /// </summary>
    private static Link LatestSignUp(List<Link> signUps, Link opened, Caller caller) => signUps
        .OrderByDescending(l => l.MailId is null && l.BrowserHash == caller.BrowserHash)
        .ThenByDescending(l => l.MailId is null)
        .ThenByDescending(l => l.MailId) // These rise with time, while an expiry moves when its mail goes out.
        .FirstOrDefault(opened);

    private async Task<Result<Request>> FindRequestAsync(Caller caller, string? token)
    {
        LinkPurpose[] purposes = signUp.IsOpen
            ? [LinkPurpose.SignUp, LinkPurpose.ChangeEmail, LinkPurpose.ConfirmImportedEmail]
            : [LinkPurpose.ChangeEmail, LinkPurpose.ConfirmImportedEmail];
        var found = await links.FindAsync(token, purposes);
        if (found.IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        if (link.Purpose != LinkPurpose.SignUp)
        {
            return new Request(link, IsRepeated: false);
        }

        await using var db = database.Open();

        // A stranger's must not count, or they could make the owner give a password, and then use up the tries for it.
        var signUps = await SignUp.RequestsFor(links.Unexpired(db), link.Email!)
            .Where(l => l.BrowserHash == caller.BrowserHash || l.BrowserHash == link.BrowserHash)
            .ToListAsync();
        var isRepeated = signUps.Exists(other => other.TokenHash != link.TokenHash);
        return new Request(LatestSignUp(signUps, link, caller), isRepeated);
    }

    private async Task<Result> VerifyPasswordAsync(Caller caller, Link request, string password) => request.User is null
        ? await passwordCheck.VerifyAsync(caller, request.Email!, userId: null, request.PasswordHash, password)
        : await firstFactor.VerifyAsync(caller, request.User.PasswordLogin!, password);

    private async Task<Result> ApplyAsync(AppDb db, Caller caller, Link request)
    {
        var spent = await links.TrySpendAsync(db, request);
        if (!spent)
        {
            return Reason.LinkInvalid;
        }

        if (request.Purpose == LinkPurpose.ConfirmImportedEmail)
        {
            await ConfirmImportedAsync(db, caller, request.UserId!.Value);
            return Result.Done;
        }

        var email = request.Email!;
        if (await db.Users.SigningInAs(email).AnyAsync())
        {
            // Used up, or it would work again if the address became free.
            await db.KeepDespiteRefusalAsync();
            return Reason.LinkInvalid;
        }

        await SignUp.RequestsFor(db.Links, email).ExecuteDeleteAsync();
        if (request.UserId is { } userId)
        {
            await MoveAsync(db, caller, userId, email);
        }
        else
        {
            await CreateAsync(db, caller, new NewAccount(request.Name!, email, request.PasswordHash!));
        }

        return Result.Done;
    }

    private async Task ConfirmImportedAsync(AppDb db, Caller caller, Guid userId)
    {
        var user = await db.Users.SingleAsync(u => u.Id == userId);
        await mailbox.NoteProvedAsync(db, user, caller.BrowserHash);
        await audit.RecordAsync(db, AuditKind.EmailConfirmed, userId, caller, user.Email);
    }

    private async Task CreateAsync(AppDb db, Caller caller, NewAccount account)
    {
        var user = account.ToUser(clock.GetUtcNow());
        user.BrowserLanguage = caller.Language;
        db.Add(user);
        await mailbox.NoteProvedAsync(db, user, caller.BrowserHash);
        await revoker.EndAsync(db, Occasion.AccountCreated, user, new Initiator(caller, user.Id));
        await audit.RecordAsync(db, AuditKind.AccountCreated, user.Id, caller, user.Email);
    }

    private async Task MoveAsync(AppDb db, Caller caller, Guid userId, string email)
    {
        var user = await db.Users.SingleAsync(u => u.Id == userId);
        var oldEmail = user.LoginName;

        // An approval is known by its admin's address, and must still fall with their rights and their account.
        await OpenResets.RenameStaffAsync(db, user, email);
        user.TakeEmail(email);
        await SearchWord.RenewAsync(db, user);

        await revoker.EndAsync(db, Occasion.AddressChanged, user, new Initiator(caller, userId));
        outbox.AddForAddress(db, oldEmail, user, AccountLetters.EmailChanged(email, caller));
        await audit.RecordAsync(db, AuditKind.EmailChanged, userId, caller, $"{oldEmail} to {email}");
    }

    private sealed record Request(Link Link, bool IsRepeated);
}
