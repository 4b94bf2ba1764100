using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.SignIn;

internal sealed record PasswordToReset(string Email, bool NeedsCode, bool HasPasskey, bool IsFirst);

/// <summary>A forgotten password, or an invited user's first. The mailbox stands in for the password only, never for the second factor.</summary>
internal sealed class PasswordReset(
    Database database,
    Links links,
    MailAllowance allowance,
    NewPasswords passwords,
    PasswordChange passwordChange,
    SecondFactor secondFactor,
    PasskeyCheck passkeys,
    Tickets tickets,
    Outbox outbox,
    AuditLog audit)
{
    private static readonly TimeSpan _linkLifetime = TimeSpan.FromHours(1);

    /// <summary>Returns the address, whether or not it has an account. Earlier links stay good, or a stranger could void the owner's.</summary>
    public async Task<Result<string>> RequestAsync(Caller caller, string typedEmail)
    {
        if (EmailAddress.Normalise(typedEmail).IsRefused(out var refusal, out var email))
        {
            return refusal;
        }

        return await database.WriteAsync<Result<string>>(async db =>
        {
            if ((await allowance.TakeAsync(db, caller, email, LinkPurpose.ResetPassword)).Refusal is { } tooMuch)
            {
                return tooMuch;
            }

            var user = await db.Users.SingleOrDefaultAsync(u => u.Email == email && u.DisabledAt == null);
            if (user is not null)
            {
                outbox.Add(db, email, AccountLetters.ResetPassword(links.Issue(db, LinkPurpose.ResetPassword, user.Id, _linkLifetime), caller));
            }

            await audit.RecordAsync(db, AuditKind.PasswordResetRequested, user is null ? AuditOutcome.Failed : AuditOutcome.Succeeded, null, user?.Id, caller);
            return email;
        });
    }

    public async Task<Result<PasswordToReset>> DescribeAsync(string? token) =>
        (await FindAsync(token)).IsRefused(out var refusal, out var link) ? refusal : await DescribeAsync(link.User!);

    public async Task<Result<string>> BeginPasskeyAsync(Caller caller, string? token) =>
        (await FindAsync(token)).IsRefused(out var refusal, out var link) ? refusal : await passkeys.BeginAsync(caller, link.User!.Id);

    /// <summary>Signs the user in too. Asking for a second code would lock out someone who has just spent their last.</summary>
    public async Task<Result<Admission>> CompleteAsync(Caller caller, string? token, string password, Answer answer)
    {
        if ((await FindAsync(token)).IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        // The password is judged before the code, so that a weak one costs neither a guess nor a backup code.
        var user = link.User!;
        FactorMatch? match = null;
        if ((await passwords.AcceptAsync(Lane.Strangers, password, user.Name, user.Email)).IsRefused(out refusal, out var hash)
            || ((await DescribeAsync(user)).NeedsCode && (await secondFactor.MatchAsync(caller, user, answer)).IsRefused(out refusal, out match)))
        {
            return refusal;
        }

        return await database.WriteAsync<Result<Admission>>(async db =>
        {
            if (!await links.Unexpired(db).AnyAsync(l => l.TokenHash == link.TokenHash))
            {
                return Reason.LinkInvalid;
            }

            if (match is null && await db.HasSecondFactorAsync(user.Id))
            {
                return Reason.CodeMalformed;
            }

            if (match is not null && (await secondFactor.SpendAsync(db, caller, match)).Refusal is { } used)
            {
                return used;
            }

            if (!await links.TrySpendAsync(db, link))
            {
                return Reason.LinkInvalid;
            }

            await passwordChange.ApplyAsync(db, caller, await db.Users.SingleAsync(u => u.Id == user.Id), hash, keepSession: null);
            await audit.RecordAsync(db, user.HasPassword ? AuditKind.PasswordReset : AuditKind.InvitationAccepted, user.Id, caller);
            return await tickets.IssueAsync(db, user.Id, caller, match?.Method ?? SignInMethod.Password);
        });
    }

    private Task<Result<Link>> FindAsync(string? token) => links.FindAsync(token, LinkPurpose.ResetPassword, LinkPurpose.Invitation);

    private async Task<PasswordToReset> DescribeAsync(User user)
    {
        await using var db = database.Open();
        return new PasswordToReset(user.Email, await db.HasSecondFactorAsync(user.Id), await db.Passkeys.AnyAsync(p => p.UserId == user.Id), !user.HasPassword);
    }
}
