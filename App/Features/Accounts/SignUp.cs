using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

/// <param name="IsMailed">
/// False when the address has had its fill of mail. A link in any of those then finishes this request.
/// </param>
internal sealed record SignUpRequest(string Email, bool IsMailed);

/// <summary>
/// Asks for an account. Each request is only a link with its own password until <see cref="EmailConfirmation"/>
/// accepts it, so nobody can take an address, or plant a password, by signing up with it first.
/// </summary>
internal sealed class SignUp(
    Database database,
    Settings settings,
    NewPasswords passwords,
    MailAllowance allowance,
    Links links,
    Outbox outbox,
    AuditLog audit)
{
    public bool IsOpen => settings.Registration == Registration.Open;

    public static IQueryable<Link> RequestsFor(IQueryable<Link> among, string email) =>
        among.Where(l => l.Purpose == LinkPurpose.SignUp && l.Email == email);

    /// <summary>The answer is the same when the address already has an account.</summary>
    public async Task<Result<SignUpRequest>> RequestAsync(Caller caller, string name, string email, string password)
    {
        if (!IsOpen)
        {
            return Reason.SignUpClosed;
        }

        if (await allowance.PeekForSignUpAsync(caller) is { } hold)
        {
            return hold;
        }

        var form = await NewAccount.CheckAsync(passwords, name, email, password);
        if (form.IsRefused(out var refusal, out var account))
        {
            return refusal;
        }

        return await database.WriteAsync<Result<SignUpRequest>>(Throttle.ScopeOf(caller, account.Email), async db =>
        {
            var allowed = await allowance.TakeSignUpRequestAsync(db, caller);
            if (allowed.Refusal is { } tooMany)
            {
                return tooMany;
            }

            var getsMail = await allowance.TryTakeSignUpMailAsync(db, caller, account.Email);
            var existing = await db.Users.SigningInAs(account.Email).SingleOrDefaultAsync();
            if (existing is null)
            {
                await StoreAsync(db, caller, account, getsMail);
            }
            else
            {
                await TellOwnerAsync(db, caller, existing, getsMail);
            }
            return new SignUpRequest(account.Email, getsMail);
        });
    }

    private async Task StoreAsync(AppDb db, Caller caller, NewAccount account, bool getsMail)
    {
        // So a browser's request that got no mail of its own is always its latest.
        await RequestsFor(db.Links, account.Email)
            .Where(l => l.BrowserHash == caller.BrowserHash && l.MailId == null)
            .ExecuteDeleteAsync();

        var link = links.Issue(db, LinkPurpose.SignUp, userId: null);
        link.Row.BrowserHash = caller.BrowserHash;
        link.Row.Email = account.Email;
        link.Row.Name = account.Name;
        link.Row.PasswordHash = account.PasswordHash;
        if (getsMail)
        {
            var letter = AccountLetters.ConfirmSignUp(link.Token);
            link.Row.MailId = outbox.AddForStranger(db, account.Email, caller.Language, letter);
        }

        await audit.RecordByAsync(db, AuditKind.SignUpRequested, actorId: null, subjectId: null, caller, account.Email);
    }

    private async Task TellOwnerAsync(AppDb db, Caller caller, User owner, bool getsMail)
    {
        if (!getsMail)
        {
            return;
        }

        outbox.Add(db, owner, AccountLetters.AlreadyRegistered());
        await audit.RecordFailureAsync(db, AuditKind.SignUpRequested, owner.Id, caller, owner.Email);
    }
}
