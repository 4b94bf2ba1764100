using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Recovery;

internal sealed record ResetToConfirm(string Email, bool SetsPassword);

/// <summary>The user's last step, and the only one that clears anything. It takes the mailed link and the password.</summary>
internal sealed class ResetConfirmation(
    Database database,
    Links links,
    OpenResets resets,
    ResetSteps steps,
    PasswordCheck passwordCheck,
    NewPasswords passwords,
    PasswordChange passwordChange,
    Tickets tickets,
    Outbox outbox,
    AuditLog audit)
{
    public async Task<Result<ResetToConfirm>> DescribeAsync(string? token) =>
        (await FindAsync(token)).IsRefused(out var refusal, out var found) ? refusal : new ResetToConfirm(found.Reset.User.Email, found.Reset.SetsPassword);

    /// <summary>Returns a ticket, with which the user goes on to enrol.</summary>
    /// <param name="password">The account's password, or the new one where it was lost too.</param>
    public async Task<Result<Admission>> ConfirmAsync(Caller caller, string? token, string password)
    {
        if ((await FindAsync(token)).IsRefused(out var refusal, out var found))
        {
            return refusal;
        }

        var owner = found.Reset.User;
        var checkedPassword = found.Reset.SetsPassword
            ? await passwords.AcceptAsync(Lane.Strangers, password, owner.Name, owner.Email)
            : await passwordCheck.VerifyAsync(caller, owner, password);
        if (checkedPassword.Refusal is { } wrong)
        {
            return wrong;
        }

        return await database.WriteAsync<Result<Admission>>(async db =>
        {
            if (!await links.TrySpendAsync(db, found.Link) || await resets.OfUserAsync(db, owner.Id) is not { State: ResetState.AwaitingUser } reset)
            {
                return Reason.LinkInvalid;
            }

            var user = reset.User;
            await resets.CloseAsync(db, reset, ResetEnding.Confirmed, user.Id, caller);
            await ResetSteps.ClearAccountAsync(db, user.Id);
            if (reset.SetsPassword && checkedPassword is Result<string> { ValueOrDefault: { } hash })
            {
                await passwordChange.ApplyAsync(db, caller, user, hash, keepSession: null);
                await audit.RecordAsync(db, AuditKind.PasswordReset, user.Id, caller);
            }

            outbox.Add(db, user.Email, ResetLetters.Done(caller));
            await steps.MailAsync(db, db.ActiveAdmins().Where(u => u.Id == reset.StartedById || u.Email == reset.ApprovedBy), ResetLetters.DoneForAdmin(user.Email, caller));
            return await tickets.IssueAsync(db, user.Id, caller, SignInMethod.Password);
        });
    }

    private async Task<Result<Found>> FindAsync(string? token)
    {
        if ((await links.FindAsync(token, LinkPurpose.ConfirmReset)).IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        await using var db = database.Open();
        return await resets.OfUserAsync(db, link.User!.Id) is { } reset ? new Found(link, reset) : Reason.LinkInvalid;
    }

    private sealed record Found(Link Link, Reset Reset);
}
