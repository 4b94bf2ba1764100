using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SignIn;

/// <param name="Finished">Null when the browser still owes a second factor.</param>
internal sealed record PasswordAccepted(FinishedSignIn? Finished);

/// <summary>
/// Password, then second factor, then a ticket for the session. A passkey that checks who holds it is both at once.
/// </summary>
internal sealed class SignInFlow(
    Database database,
    FirstFactorCheck firstFactor,
    SecondFactor secondFactor,
    PasskeyCheck passkeys,
    Tickets tickets,
    EmailConfirmation confirmation,
    AccountShare share,
    AuditLog audit,
    TimeProvider clock)
{
    private static readonly TimeSpan _pendingLifetime = TimeSpan.FromMinutes(10);

    public async Task<Result<PasswordAccepted>> SubmitPasswordAsync(Caller caller, string typedEmail, string password)
    {
        if (EmailAddress.Normalise(typedEmail).IsRefused(out var refusal, out var email))
        {
            return refusal;
        }

        var verified = await firstFactor.VerifyAsync(caller, email, password);
        if (verified.IsRefused(out refusal, out var given))
        {
            return refusal;
        }

        return await database.WriteAsync(ScopeOf(caller, given.UserId), db => AcceptAsync(db, caller, given));
    }

    public async Task<Result<CodeStep>> DescribeCodeStepAsync(Caller caller)
    {
        await using var db = database.Open();
        var user = await PendingUserAsync(db, caller);
        if (user is null)
        {
            return Reason.SignInExpired;
        }

        return await CodeStep.OfAsync(db, user.Id, clock.GetUtcNow());
    }

    public async Task<Result<string>> BeginPasskeyAsync(Caller caller)
    {
        var user = await PendingUserAsync(caller);
        if (user is null)
        {
            return Reason.SignInExpired;
        }

        return await passkeys.BeginAsync(caller, user.Id);
    }

    /// <param name="trust">The user wants this browser to skip the step from now on.</param>
    public async Task<Result<FinishedSignIn>> SubmitAnswerAsync(Caller caller, Answer answer, bool trust = false)
    {
        var user = await PendingUserAsync(caller);
        if (user is null)
        {
            return Reason.SignInExpired;
        }

        var matched = await secondFactor.MatchAsync(caller, user, answer);
        if (matched.IsRefused(out var refusal, out var match))
        {
            return refusal;
        }

        return await database.WriteAsync(ScopeOf(caller, user.Id), async db =>
        {
            // It may have been ended while a backup code was being hashed.
            var stillPending = await PendingUserAsync(db, caller);
            if (stillPending?.Id != user.Id)
            {
                return Reason.SignInExpired;
            }

            var getsTrust = trust && (await CodeStep.OfAsync(db, user.Id, clock.GetUtcNow())).MayTrust;
            return await FinishAsync(db, caller, match, getsTrust);
        });
    }

    public Task<Result<string>> BeginPasskeyAloneAsync(Caller caller) => passkeys.BeginAsync(caller, userId: null);

    public async Task<Result<FinishedSignIn>> SubmitPasskeyAloneAsync(Caller caller, string answer)
    {
        var matched = await passkeys.MatchAsync(caller, userId: null, answer);
        if (matched.IsRefused(out var refusal, out var match))
        {
            return refusal;
        }

        // Its first factor is its client's, and no passkey stands in for that.
        if (match.User.IsLinked)
        {
            return Reason.PasskeyUnknown;
        }

        return await database.WriteAsync(ScopeOf(caller, match.User.Id), async db =>
        {
            var tooOften = await CountSignInAsync(db, caller, match.User, SignInMethod.PasskeyAlone);
            if (tooOften is not null)
            {
                return tooOften;
            }

            await db.KeepDespiteRefusalAsync();
            return await FinishAsync(db, caller, match, trust: false);
        });
    }

    public Task CancelAsync(Caller caller) =>
        database.WriteAsync(WriteScope.Browser(caller.BrowserHash), db => DropPendingAsync(db, caller));

    /// <summary>Whose password this browser has given, if it still owes their second factor.</summary>
    public Task<User?> PendingUserAsync(AppDb db, Caller caller)
    {
        var now = clock.GetUtcNow();
        return db.PendingSignIns.Where(p => p.BrowserHash == caller.BrowserHash && p.ExpiresAt > now).Select(p => p.User).SingleOrDefaultAsync();
    }

    private static Task<int> DropPendingAsync(AppDb db, Caller caller) =>
        db.PendingSignIns.Where(p => p.BrowserHash == caller.BrowserHash).ExecuteDeleteAsync();

    private static WriteScope ScopeOf(Caller caller, Guid userId) =>
        WriteScope.Accounts(userId).And(WriteScope.Browser(caller.BrowserHash));

    /// <summary>Each first factor has its own count, so a thief's password uses up neither a passkey's nor a new password's.</summary>
    private Task<Refusal?> CountSignInAsync(AppDb db, Caller caller, User user, SignInMethod method) => share.CountSignInAsync(
        db,
        caller,
        user.Id,
        firstFactor: $"{method}/{user.PasswordVersion}",
        isFamiliar: () => FamiliarBrowsers.IsFamiliarAsync(db, user.Id, caller));

    /// <summary>Gives a ticket, or a pending sign-in if the browser owes a second factor.</summary>
    private async Task<Result<PasswordAccepted>> AcceptAsync(AppDb db, Caller caller, GivenFirstFactor given)
    {
        var factors = await db.FindFactorsAsync(given.UserId);
        if (factors is null || !given.StillHolds(factors.User))
        {
            return Reason.WrongEmailOrPassword;
        }

        var user = factors.User;
        var tooOften = await CountSignInAsync(db, caller, user, SignInMethod.Password);
        if (tooOften is not null)
        {
            return tooOften;
        }

        if (user.DisabledAt is not null)
        {
            await audit.RecordFailureAsync(db, AuditKind.PasswordChecked, user.Id, caller, "Account disabled");
            await db.KeepDespiteRefusalAsync();
            return Reason.AccountDisabled;
        }

        if (user.HasUnconfirmedEmail)
        {
            await confirmation.MailImportedAsync(db, caller, user);
            await db.KeepDespiteRefusalAsync();
            return Reason.EmailUnconfirmed;
        }

        await DropPendingAsync(db, caller);
        if (!factors.HasSecondFactor)
        {
            var finished = await tickets.IssueAsync(db, user.Id, caller, SignInMethod.Password);
            return new PasswordAccepted(finished);
        }

        var now = clock.GetUtcNow();
        if (await TrustedBrowsers.TrustOfAsync(db, user, caller, now) is not null)
        {
            var finished = await tickets.IssueAsync(db, user.Id, caller, SignInMethod.TrustedBrowser);
            return new PasswordAccepted(finished);
        }

        db.Add(new PendingSignIn
        {
            BrowserHash = caller.BrowserHash,
            UserId = user.Id,
            ExpiresAt = now + _pendingLifetime,
        });
        await audit.RecordByAsync(db, AuditKind.PasswordChecked, actorId: null, user.Id, caller);
        return new PasswordAccepted(Finished: null);
    }

    private async Task<Result<FinishedSignIn>> FinishAsync(AppDb db, Caller caller, FactorMatch match, bool trust)
    {
        var spent = await secondFactor.SpendAsync(db, caller, match);
        if (spent.Refusal is { } refusal)
        {
            return refusal;
        }

        await DropPendingAsync(db, caller);
        return await tickets.IssueAsync(db, match.User.Id, caller, match.Method, trust);
    }

    private async Task<User?> PendingUserAsync(Caller caller)
    {
        await using var db = database.Open();
        return await PendingUserAsync(db, caller);
    }
}
