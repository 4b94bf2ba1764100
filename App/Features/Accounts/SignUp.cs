using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>
/// Asks for an account. Each request is only a link with its own password until <see cref="EmailConfirmation"/>
/// accepts it, so nobody can take an address, or plant a password, by signing up with it first.
/// </summary>
internal sealed class SignUp(Database database, Settings settings, NewPasswords passwords, MailAllowance allowance, Outbox outbox, AuditLog audit, TimeProvider clock)
{
    public bool IsOpen => settings.Registration == Registration.Open;

    /// <summary>Returns the address that was mailed. The answer is the same when it already has an account.</summary>
    public async Task<Result<string>> RequestAsync(Caller caller, string name, string email, string password)
    {
        if (!IsOpen)
        {
            return Reason.SignUpClosed;
        }

        if ((await NewAccount.CheckAsync(passwords, name, email, password)).IsRefused(out var refusal, out var account))
        {
            return refusal;
        }

        return await database.WriteAsync<Result<string>>(async db =>
        {
            if ((await allowance.TakeAsync(db, caller, account.Email, LinkPurpose.SignUp)).Refusal is { } tooMuch)
            {
                return tooMuch;
            }

            if (await db.Users.SingleOrDefaultAsync(u => u.Email == account.Email) is { } existing)
            {
                outbox.Add(db, account.Email, AccountLetters.AlreadyRegistered());
                await audit.RecordFailureAsync(db, AuditKind.SignUpRequested, existing.Id, caller, account.Email);
                return account.Email;
            }

            var token = Tokens.New();
            db.Add(new Link
            {
                TokenHash = Tokens.Hash(token),
                Purpose = LinkPurpose.SignUp,
                ExpiresAt = clock.GetUtcNow() + EmailConfirmation.LinkLifetime,
                BrowserHash = caller.BrowserHash,
                Email = account.Email,
                Name = account.Name,
                PasswordHash = account.PasswordHash,
            });
            outbox.Add(db, account.Email, AccountLetters.ConfirmSignUp(token));
            await audit.RecordByAsync(db, AuditKind.SignUpRequested, null, null, caller, account.Email);
            return account.Email;
        });
    }
}
