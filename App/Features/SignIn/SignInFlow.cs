using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SignIn;

/// <param name="Admission">Null when the browser still owes a second factor.</param>
internal sealed record PasswordAccepted(Admission? Admission);

/// <summary>What the code step offers.</summary>
/// <param name="TakesCodes">From an authenticator. Backup codes are always taken.</param>
internal sealed record CodeStep(string Email, bool TakesCodes, bool HasPasskey, bool MayTrust);

/// <summary>Password, then second factor, then a ticket for the session. A passkey that checks who holds it is both at once.</summary>
internal sealed class SignInFlow(Database database, PasswordCheck passwordCheck, SecondFactor secondFactor, PasskeyCheck passkeys, Tickets tickets, AuditLog audit, TimeProvider clock)
{
    private static readonly TimeSpan _pendingLifetime = TimeSpan.FromMinutes(10);

    public async Task<Result<PasswordAccepted>> SubmitPasswordAsync(Caller caller, string typedEmail, string password)
    {
        if (EmailAddress.Normalise(typedEmail).IsRefused(out var refusal, out var email))
        {
            return refusal;
        }

        User? user;
        await using (var db = database.Open())
        {
            user = await db.Users.AsNoTracking().SingleOrDefaultAsync(u => u.Email == email);
        }

        if ((await passwordCheck.VerifyAsync(caller, email, user?.Id, user?.PasswordHash, password)).Refusal is { } wrong)
        {
            return wrong.Reason == Reason.WrongPassword ? wrong with { Reason = Reason.WrongEmailOrPassword } : wrong;
        }

        return user is null ? Reason.WrongEmailOrPassword : await database.WriteAsync<Result<PasswordAccepted>>(async db =>
        {
            // The password may have been changed while it was being hashed.
            if (await db.Users.Where(u => u.Id == user.Id && u.PasswordVersion == user.PasswordVersion).Holders().SingleOrDefaultAsync() is not { } holder)
            {
                return Reason.WrongEmailOrPassword;
            }

            if (holder.User.DisabledAt is not null)
            {
                await audit.RecordFailureAsync(db, AuditKind.PasswordChecked, user.Id, caller, "Account disabled");
                return Reason.AccountDisabled;
            }

            var now = clock.GetUtcNow();
            await db.PendingSignIns.Where(p => p.BrowserHash == caller.BrowserHash).ExecuteDeleteAsync();
            if (!holder.HasSecondFactor || await TrustedBrowsers.IsTrustedAsync(db, holder.User, caller, now))
            {
                return new PasswordAccepted(await tickets.IssueAsync(db, user.Id, caller, holder.HasSecondFactor ? SignInMethod.TrustedBrowser : SignInMethod.Password));
            }

            db.Add(new PendingSignIn { BrowserHash = caller.BrowserHash, UserId = user.Id, ExpiresAt = now + _pendingLifetime });
            await audit.RecordByAsync(db, AuditKind.PasswordChecked, null, user.Id, caller);
            return new PasswordAccepted(null);
        });
    }

    public async Task<Result<CodeStep>> DescribeCodeStepAsync(Caller caller)
    {
        await using var db = database.Open();
        if (await PendingOf(db, caller).Select(p => (Guid?)p.UserId).SingleOrDefaultAsync() is not { } userId)
        {
            return Reason.SignInExpired;
        }

        var ((user, _, hasPasskey), policy) = (await db.HolderAsync(userId), await Policy.LoadAsync(db));
        var takesCodes = !hasPasskey || (!(policy.PasskeyDeadlineFor(user) <= clock.GetUtcNow()) && await db.Authenticators.AnyAsync(a => a.UserId == userId));
        return new CodeStep(user.Email, takesCodes, hasPasskey, policy.AllowsTrust(user));
    }

    public async Task<Result<string>> BeginPasskeyAsync(Caller caller) =>
        await PendingUserAsync(caller) is { } user ? await passkeys.BeginAsync(caller, user.Id) : Reason.SignInExpired;

    /// <param name="trust">The user wants this browser to skip the step from now on.</param>
    public async Task<Result<Admission>> SubmitAnswerAsync(Caller caller, Answer answer, bool trust = false)
    {
        if (await PendingUserAsync(caller) is not { } user)
        {
            return Reason.SignInExpired;
        }

        if ((await secondFactor.MatchAsync(caller, user, answer)).IsRefused(out var refusal, out var match))
        {
            return refusal;
        }

        return await database.WriteAsync(async db =>
            await PendingOf(db, caller).AnyAsync(p => p.UserId == user.Id)
                ? await FinishAsync(db, caller, match, trust && (await Policy.LoadAsync(db)).AllowsTrust((await db.HolderAsync(user.Id)).User))
                : Reason.SignInExpired);
    }

    public Task<Result<string>> BeginPasskeyAloneAsync(Caller caller) => passkeys.BeginAsync(caller, userId: null);

    public async Task<Result<Admission>> SubmitPasskeyAloneAsync(Caller caller, string answer) =>
        (await passkeys.MatchAsync(caller, userId: null, answer)).IsRefused(out var refusal, out var match) ? refusal : await database.WriteAsync(async db =>
        {
            // A new password must shut out an intruder, also one who has added a passkey of their own.
            var isActive = await db.Users.Active().AnyAsync(u => u.Id == match.User.Id);
            if (isActive && !await db.Passkeys.AnyAsync(p => p.Id == match.Id && p.LastUsedAt < p.User.PasswordChangedAt))
            {
                return await FinishAsync(db, caller, match, trust: false);
            }

            await audit.RecordFailureAsync(db, AuditKind.PasskeyChecked, match.User.Id, caller, isActive ? "Not yet used with the new password" : "Account disabled");
            return isActive ? Reason.PasskeyNeedsPassword : Reason.AccountDisabled;
        });

    public Task CancelAsync(Caller caller) => database.WriteAsync(db => PendingOf(db, caller).ExecuteDeleteAsync());

    public IQueryable<PendingSignIn> PendingOf(AppDb db, Caller caller)
    {
        var now = clock.GetUtcNow();
        return db.PendingSignIns.Where(p => p.BrowserHash == caller.BrowserHash && p.ExpiresAt > now);
    }

    private async Task<Result<Admission>> FinishAsync(AppDb db, Caller caller, FactorMatch match, bool trust)
    {
        if ((await secondFactor.SpendAsync(db, caller, match)).Refusal is { } used)
        {
            return used;
        }

        await PendingOf(db, caller).ExecuteDeleteAsync();
        return await tickets.IssueAsync(db, match.User.Id, caller, match.Method, trust);
    }

    private async Task<User?> PendingUserAsync(Caller caller)
    {
        await using var db = database.Open();
        return await PendingOf(db, caller).Select(p => p.User).AsNoTracking().SingleOrDefaultAsync();
    }
}
