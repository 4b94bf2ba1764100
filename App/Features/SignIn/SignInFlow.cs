using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SignIn;

/// <param name="Admission">Null when the browser still owes a code.</param>
internal sealed record PasswordAccepted(Admission? Admission);

/// <summary>Password, then second factor, then a ticket for the session.</summary>
internal sealed class SignInFlow(Database database, PasswordCheck passwordCheck, CodeCheck codeCheck, Tickets tickets, AuditLog audit, TimeProvider clock)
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

        return await database.WriteAsync<Result<PasswordAccepted>>(async db =>
        {
            // The password may have been changed while it was being hashed.
            if (user is null || !await db.Users.AnyAsync(u => u.Id == user.Id && u.PasswordVersion == user.PasswordVersion))
            {
                return Reason.WrongEmailOrPassword;
            }

            if (await db.Users.AnyAsync(u => u.Id == user.Id && u.DisabledAt != null))
            {
                await audit.RecordFailureAsync(db, AuditKind.PasswordChecked, user.Id, caller, "Account disabled");
                return Reason.AccountDisabled;
            }

            await db.PendingSignIns.Where(p => p.BrowserHash == caller.BrowserHash).ExecuteDeleteAsync();
            if (!await db.HasSecondFactorAsync(user.Id))
            {
                return new PasswordAccepted(await tickets.IssueAsync(db, user.Id, caller, SignInMethod.Password));
            }

            db.Add(new PendingSignIn { BrowserHash = caller.BrowserHash, UserId = user.Id, ExpiresAt = clock.GetUtcNow() + _pendingLifetime });
            await audit.RecordByAsync(db, AuditKind.PasswordChecked, null, user.Id, caller);
            return new PasswordAccepted(null);
        });
    }

    /// <summary>The address of the account that this browser owes a code for.</summary>
    public async Task<Result<string>> PendingEmailAsync(Caller caller) =>
        await PendingUserAsync(caller) is { } user ? user.Email : Reason.SignInExpired;

    public async Task<Result<Admission>> SubmitCodeAsync(Caller caller, string typedCode)
    {
        if (await PendingUserAsync(caller) is not { } user)
        {
            return Reason.SignInExpired;
        }

        if (TypedCode.Parse(typedCode).IsRefused(out var refusal, out var code)
            || (await codeCheck.MatchAsync(caller, user, code)).IsRefused(out refusal, out var match))
        {
            return refusal;
        }

        return await database.WriteAsync<Result<Admission>>(async db =>
        {
            var pending = PendingOf(db, caller).Where(p => p.UserId == user.Id);
            if (!await pending.AnyAsync())
            {
                return Reason.SignInExpired;
            }

            if ((await codeCheck.SpendAsync(db, caller, match)).Refusal is { } used)
            {
                return used;
            }

            await pending.ExecuteDeleteAsync();
            return await tickets.IssueAsync(db, user.Id, caller, match.Method);
        });
    }

    public Task CancelAsync(Caller caller) => database.WriteAsync(db => PendingOf(db, caller).ExecuteDeleteAsync());

    private async Task<User?> PendingUserAsync(Caller caller)
    {
        await using var db = database.Open();
        return await PendingOf(db, caller).Select(p => p.User).AsNoTracking().SingleOrDefaultAsync();
    }

    public IQueryable<PendingSignIn> PendingOf(AppDb db, Caller caller)
    {
        var now = clock.GetUtcNow();
        return db.PendingSignIns.Where(p => p.BrowserHash == caller.BrowserHash && p.ExpiresAt > now);
    }
}
