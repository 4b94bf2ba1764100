using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Recovery;

/// <param name="ClientId">Set for a linked account, whose user must sign in there first.</param>
internal sealed record ResetToConfirm(string Email, bool SetsPassword, string? ClientId);

/// <summary>
/// The user's last step, and but for the command line the only one that clears anything.
/// It takes the mailed link and the password, or where that was lost too, a new one.
/// </summary>
internal sealed class ResetConfirmation(
    Database database,
    Links links,
    OpenResets resets,
    ResetSteps steps,
    Revoker revoker,
    FirstFactorCheck firstFactor,
    NewPasswords passwords,
    PasswordChange passwordChange,
    Tickets tickets,
    MailboxProof mailbox,
    Outbox outbox,
    AuditLog audit)
{
    public async Task<Result<ResetToConfirm>> DescribeAsync(string? token)
    {
        var lookUp = await FindAsync(token);
        if (lookUp.IsRefused(out var refusal, out var found))
        {
            return refusal;
        }

        return new ResetToConfirm(found.Reset.User.Label, found.Reset.SetsPassword, found.Reset.User.ClientId);
    }

    /// <summary>Returns a ticket, with which the user goes on to enrol.</summary>
    /// <param name="password">The account's password, or the new one where it was lost too.</param>
    public async Task<Result<FinishedSignIn>> ConfirmAsync(Caller caller, string? token, string password)
    {
        var lookUp = await FindAsync(token);
        if (lookUp.IsRefused(out var refusal, out var found))
        {
            return refusal;
        }

        var owner = found.Reset.User;
        if (owner.PasswordLogin is not { } login)
        {
            return Reason.SignInAgain;
        }

        string? newHash = null;
        if (found.Reset.SetsPassword)
        {
            var accepted = await passwords.AcceptAsync(Lane.Strangers, password, owner.Name, login.Email);
            if (accepted.IsRefused(out refusal, out newHash))
            {
                return refusal;
            }
        }
        else
        {
            var verified = await firstFactor.VerifyAsync(caller, login, password);
            if (verified.Refusal is { } wrong)
            {
                return wrong;
            }
        }

        return await database.WriteAsync<Result<FinishedSignIn>>(WriteScope.Accounts(owner.Id), async db =>
        {
            var cleared = await ClearAsync(db, new Initiator(caller, owner.Id), found.Link, newHash);
            if (cleared.Refusal is { } gone)
            {
                return gone;
            }

            return await tickets.IssueAsync(db, owner.Id, caller, SignInMethod.Password);
        });
    }

    /// <summary>Uses the link up and clears the factors. The caller has checked the first factor.</summary>
    public async Task<Result> ClearAsync(AppDb db, Initiator byUser, Link link, string? newPasswordHash = null)
    {
        var spent = await links.TrySpendAsync(db, link);
        var reset = await resets.OfUserAsync(db, link.UserId!.Value);
        if (!spent || reset is not { State: ResetState.AwaitingUser })
        {
            return Reason.LinkInvalid;
        }

        var user = reset.User;
        await resets.CloseAsync(db, reset, ResetEnding.Confirmed, byUser);
        await revoker.EndAsync(db, Occasion.ResetDone, user, byUser);
        if (newPasswordHash is not null)
        {
            await passwordChange.ApplyAsync(db, user, newPasswordHash, byUser);
            await audit.RecordAsync(db, AuditKind.PasswordReset, user.Id, byUser.Origin);
        }

        await mailbox.NoteProvedAsync(db, user, byUser.BrowserHash!);

        var adminsBehindIt = db.StaffFor(user).Where(u => u.Id == reset.StartedById || u.Email == reset.ApprovedBy);
        outbox.Add(db, user, ResetLetters.Done(byUser.Origin));
        await steps.MailAsync(db, adminsBehindIt, ResetLetters.DoneForAdmin(user.LabelForStaff, byUser.Origin));
        return Result.Done;
    }

    private async Task<Result<Found>> FindAsync(string? token)
    {
        var found = await links.FindAsync(token, LinkPurpose.ConfirmReset);
        if (found.IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        await using var db = database.Open();
        var reset = await resets.OfUserAsync(db, link.User!.Id);
        return reset is null ? Reason.LinkInvalid : new Found(link, reset);
    }

    private sealed record Found(Link Link, Reset Reset);
}
