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

internal sealed record AddressToConfirm(string Email, bool IsSignUp, bool NeedsPassword);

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
            request.Email!,
            IsSignUp: request.Purpose != LinkPurpose.ChangeEmail,
            NeedsPassword(request, caller));
    }

    public async Task<Result> ConfirmAsync(Caller caller, string? token, string password)
    {
        var found = await FindRequestAsync(caller, token);
        if (found.IsRefused(out var refusal, out var request))
        {
            return refusal;
        }

        if (NeedsPassword(request, caller))
        {
            var verified = await VerifyPasswordAsync(caller, request, password);
            if (verified.Refusal is { } wrong)
            {
                return wrong;
            }
        }

        // The old address too, so that no link is mailed there once the change has voided the others.
        var scope = WriteScope.Accounts(request.UserId)
            .And(WriteScope.Email(request.Email!))
            .And(WriteScope.Email(request.User?.Email ?? request.Email!));
        return await database.WriteAsync(scope, db => ApplyAsync(db, caller, request));
    }

    /// <summary>
    /// A request that came without a mail always does: on a shared computer it may be someone else's.
    /// </summary>
    private static bool NeedsPassword(Link request, Caller caller) =>
        request.BrowserHash != caller.BrowserHash || request is { Purpose: LinkPurpose.SignUp, MailId: null };

    /// <summary>
    /// The link's own request, unless this browser has signed up for the same address without getting a mail.
    /// The link proves the mailbox either way, so strangers who use up an address's mail do not keep its owner out.
    /// </summary>
    private async Task<Result<Link>> FindRequestAsync(Caller caller, string? token)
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
            return link;
        }

        await using var db = database.Open();
        var own = await SignUp.UnmailedRequestOf(links.Unexpired(db), caller, link.Email!)
            .OrderByDescending(l => l.ExpiresAt)
            .FirstOrDefaultAsync();
        return own ?? link;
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

        await db.Links.Where(l => l.Email == email && l.Purpose == LinkPurpose.SignUp).ExecuteDeleteAsync();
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
}
