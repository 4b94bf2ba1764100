using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>Asks for a new address. Nothing changes until <see cref="EmailConfirmation"/> accepts the link mailed there.</summary>
internal sealed class EmailChange(SessionGuard guard, MailAllowance allowance, Outbox outbox, AuditLog audit, TimeProvider clock)
{
    /// <summary>Returns the address that was mailed. The answer is the same when it belongs to another account.</summary>
    public async Task<Result<string>> RequestAsync(Caller caller, string typedEmail)
    {
        if (EmailAddress.Normalise(typedEmail).IsRefused(out var refusal, out var email))
        {
            return refusal;
        }

        return await guard.WriteAsync<string>(caller, Access.RecentProof, async (db, actor) =>
        {
            var user = actor.User;
            if (email == user.Email)
            {
                return Reason.EmailUnchanged;
            }

            if ((await allowance.TakeAsync(db, caller, email, LinkPurpose.ChangeEmail)).Refusal is { } tooMuch)
            {
                return tooMuch;
            }

            await ActiveSessions.VoidEmailChangeAsync(db, user.Id);
            var token = Tokens.New();
            db.Add(new Link
            {
                TokenHash = Tokens.Hash(token),
                Purpose = LinkPurpose.ChangeEmail,
                ExpiresAt = clock.GetUtcNow() + EmailConfirmation.LinkLifetime,
                UserId = user.Id,
                BrowserHash = caller.BrowserHash,
                Email = email,
            });

            // For a taken address the link is stored but never sent, so that the settings page looks the same.
            var taken = await db.Users.AnyAsync(u => u.Email == email);
            outbox.Add(db, email, taken ? AccountLetters.AlreadyRegistered() : AccountLetters.ConfirmNewEmail(token));
            await audit.RecordAsync(db, AuditKind.EmailChangeRequested, user.Id, caller, email);
            return email;
        });
    }

    public Task<Result> CancelAsync(Caller caller) => guard.WriteAsync(caller, Access.SignedIn, async (db, actor) =>
    {
        if (await ActiveSessions.VoidEmailChangeAsync(db, actor.User.Id) > 0)
        {
            await audit.RecordAsync(db, AuditKind.EmailChangeCancelled, actor.User.Id, caller);
        }

        return Result.Done;
    });
}
