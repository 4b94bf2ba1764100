using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.SignIn;

internal sealed record PasswordToReset(string Email, bool NeedsCode, bool HasPasskey, bool IsFirst, bool CancelsEmailChange);

/// <summary>
/// A forgotten password, or an invited user's first. The mailbox stands in for the password only, never for the second
/// factor.
/// </summary>
internal sealed class PasswordReset(
    Database database,
    Links links,
    MailAllowance allowance,
    NewPasswords passwords,
    PasswordChange passwordChange,
    SecondFactor secondFactor,
    PasskeyCheck passkeys,
    Tickets tickets,
    MailboxProof mailbox,
    Outbox outbox,
    AuditLog audit)
{
    /// <summary>
    /// Returns the address, whether or not it has an account. Earlier links stay good, or a stranger could void the
    /// owner's.
    /// </summary>
    public async Task<Result<string>> RequestAsync(Caller caller, string typedEmail)
    {
        if (EmailAddress.Normalise(typedEmail).IsRefused(out var refusal, out var email))
        {
            return refusal;
        }

        if (await allowance.PeekForPasswordResetAsync(caller, email) is { } hold)
        {
            return hold;
        }

        return await database.WriteAsync<Result<string>>(Throttle.ScopeOf(caller, email), async db =>
        {
            var allowed = await allowance.TakeForPasswordResetAsync(db, caller, email);
            if (allowed.Refusal is { } tooMuch)
            {
                return tooMuch;
            }

            var user = await db.Users.SigningInAs(email).SingleOrDefaultAsync(u => u.DisabledAt == null);
            if (user is null)
            {
                await audit.RecordFailureAsync(db, AuditKind.PasswordResetRequested, subjectId: null, caller);
                return email;
            }

            var link = links.Issue(db, LinkPurpose.ResetPassword, user.Id);
            link.Row.MailId = outbox.Add(db, user, AccountLetters.ResetPassword(link.Token, caller));
            await audit.RecordByAsync(db, AuditKind.PasswordResetRequested, actorId: null, user.Id, caller);
            return email;
        });
    }

    public async Task<Result<PasswordToReset>> DescribeAsync(string? token)
    {
        var found = await FindAsync(token);
        if (found.IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        return await DescribeAsync(link.User!);
    }

    public async Task<Result<string>> BeginPasskeyAsync(Caller caller, string? token)
    {
        var found = await FindAsync(token);
        if (found.IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        return await passkeys.BeginAsync(caller, link.User!.Id);
    }

    /// <summary>
    /// Signs the user in too. Asking for a second code would lock out someone who has just spent their last.
    /// </summary>
    public async Task<Result<FinishedSignIn>> CompleteAsync(
        Caller caller, string? token, string password, Answer answer)
    {
        var found = await FindAsync(token);
        if (found.IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        // The password is judged before the code, so that a weak one costs neither a guess nor a backup code.
        var user = link.User!;
        var accepted = await passwords.AcceptAsync(Lane.Strangers, password, user.Name, user.LoginName);
        if (accepted.IsRefused(out refusal, out var hash))
        {
            return refusal;
        }

        FactorMatch? match = null;
        var account = await DescribeAsync(user);
        if (account.NeedsCode)
        {
            var matched = await secondFactor.MatchAsync(caller, user, answer);
            if (matched.IsRefused(out refusal, out match))
            {
                return refusal;
            }
        }

        return await database.WriteAsync(WriteScope.Accounts(link.UserId), db => SetPasswordAsync(db, caller, link, hash, match));
    }

    /// <param name="match">Null if the account had no second factor.</param>
    private async Task<Result<FinishedSignIn>> SetPasswordAsync(
        AppDb db, Caller caller, Link link, string hash, FactorMatch? match)
    {
        // Asked before the code is spent, which a dead link should not cost.
        var isLive = await links.Unexpired(db).AnyAsync(l => l.TokenHash == link.TokenHash);
        if (!isLive)
        {
            return Reason.LinkInvalid;
        }

        var user = await db.Users.SingleAsync(u => u.Id == link.UserId);
        var proved = await SpendSecondFactorAsync(db, caller, user, match);
        if (proved.Refusal is { } refusal)
        {
            return refusal;
        }

        var spent = await links.TrySpendAsync(db, link);
        if (!spent)
        {
            return Reason.LinkInvalid;
        }

        var kind = user.IsInvited ? AuditKind.InvitationAccepted : AuditKind.PasswordReset;
        await passwordChange.ApplyAsync(db, user, hash, new Initiator(caller, user.Id));
        await mailbox.NoteProvedAsync(db, user, caller.BrowserHash);
        await audit.RecordAsync(db, kind, user.Id, caller);
        return await tickets.IssueAsync(db, user.Id, caller, match?.Method ?? SignInMethod.Password);
    }

    private async Task<Result> SpendSecondFactorAsync(AppDb db, Caller caller, User user, FactorMatch? match)
    {
        if (match is not null)
        {
            return await secondFactor.SpendAsync(db, caller, match);
        }

        // One may have been added in the meantime.
        var needsCode = await db.HasSecondFactorAsync(user.Id);
        return needsCode ? Reason.CodeMalformed : Result.Done;
    }

    private Task<Result<Link>> FindAsync(string? token) =>
        links.FindAsync(token, LinkPurpose.ResetPassword, LinkPurpose.Invitation);

    private async Task<PasswordToReset> DescribeAsync(User user)
    {
        await using var db = database.Open();
        var needsCode = await db.HasSecondFactorAsync(user.Id);
        var hasPasskey = await db.Passkeys.AnyAsync(p => p.UserId == user.Id);

        // Not which address, since the mailbox that its owner is leaving may be a thief's.
        var cancelsEmailChange = await links.UnconfirmedEmailAsync(db, user.Id) is not null;
        return new PasswordToReset(user.LoginName, needsCode, hasPasskey, IsFirst: user.IsInvited, cancelsEmailChange);
    }
}
