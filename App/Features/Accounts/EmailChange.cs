using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>
/// Asks for a new address. Nothing changes until <see cref="EmailConfirmation"/> accepts the link mailed there.
/// </summary>
internal sealed class EmailChange(
    SessionGuard guard,
    MailAllowance allowance,
    Links links,
    Outbox outbox,
    AuditLog audit)
{
    /// <summary>
    /// Returns the address that was mailed. The answer is the same when it belongs to another account.
    /// </summary>
    public async Task<Result<string>> RequestAsync(Caller caller, string typedEmail)
    {
        if (EmailAddress.Normalise(typedEmail).IsRefused(out var refusal, out var email))
        {
            return refusal;
        }

        return await guard.WriteAsync<string>(caller, Access.RecentProof | Access.OwnLogin, Throttle.ScopeOf(caller, email), async (db, actor) =>
        {
            var user = actor.User;
            if (email == user.Email)
            {
                return Reason.EmailUnchanged;
            }

            var allowed = await allowance.TakeForAddressChangeAsync(db, caller, user.Id, email);
            if (allowed.Refusal is { } tooMuch)
            {
                return tooMuch;
            }

            await RequestsOf(db, user).ExecuteDeleteAsync();
            var link = links.Issue(db, LinkPurpose.ChangeEmail, user.Id);
            link.Row.BrowserHash = caller.BrowserHash;
            link.Row.Email = email;

            // For a taken address the link is stored but never sent, so that the settings page looks the same.
            var isTaken = await db.Users.SigningInAs(email).AnyAsync();
            var letter = isTaken ? AccountLetters.AlreadyRegistered() : AccountLetters.ConfirmNewEmail(link.Token);
            link.Row.MailId = outbox.AddForAddress(db, email, user, letter);
            await audit.RecordAsync(db, AuditKind.EmailChangeRequested, user.Id, caller, email);
            return email;
        });
    }

    public Task<Result> CancelAsync(Caller caller) => guard.WriteAsync(caller, Access.SignedIn, async (db, actor) =>
    {
        var cancelled = await RequestsOf(db, actor.User).ExecuteDeleteAsync();
        if (cancelled > 0)
        {
            await audit.RecordAsync(db, AuditKind.EmailChangeCancelled, actor.User.Id, caller);
        }

        return Result.Done;
    });

    private static IQueryable<Link> RequestsOf(AppDb db, User user) =>
        db.Links.Where(l => l.UserId == user.Id && l.Purpose == LinkPurpose.ChangeEmail);
}
