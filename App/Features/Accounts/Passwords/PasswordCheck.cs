using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>
/// The one place where a password is checked: throttled, queued, and alike for addresses that have no account.
/// </summary>
internal sealed class PasswordCheck(
    Database database,
    Throttle throttle,
    HashQueue queue,
    PasswordHasher hasher,
    KeyRing keys,
    Settings settings,
    AuditLog audit)
{
    /// <param name="userId">Null when the address has no account.</param>
    /// <param name="storedHash">
    /// Null when there is nothing to compare with, which takes as long as a wrong password.
    /// </param>
    public async Task<Result> VerifyAsync(
        Caller caller, string email, Guid? userId, string? storedHash, string password)
    {
        if (password.Length == 0)
        {
            return Reason.PasswordMissing;
        }

        if (password.Length > TypedText.MaxLength)
        {
            return new Refusal(Reason.PasswordTooLong, Limit: NewPasswords.MaxLength);
        }

        bool isFamiliar;
        StrikeCounter[] counters;
        await using (var db = database.Open())
        {
            isFamiliar = await FamiliarBrowsers.IsFamiliarAsync(db, userId ?? Guid.Empty, caller);
            counters = CountersFor(caller, email, userId, isFamiliar);
            if (await throttle.RefuseEarlyAsync(db, counters) is { } hold)
            {
                return hold;
            }
        }

        // Counting within the turn keeps undecided attempts few, so an office signing in at once does not look like
        // failures.
        var lane = isFamiliar ? Lane.Known : Lane.Strangers;
        var scope = isFamiliar ? WriteScope.Browser(caller.BrowserHash) : Throttle.ScopeOf(caller, email);
        return await queue.RunAsync(lane, () => CountAndCompareAsync(caller, scope, counters, userId, storedHash, password));
    }

    private StrikeCounter[] CountersFor(Caller caller, string email, Guid? userId, bool isFamiliar)
    {
        if (isFamiliar)
        {
            return [PasswordLimits.PerFamiliarBrowser.For($"{userId}/{caller.BrowserHash}")];
        }

        return
        [
            PasswordLimits.PerAccount.For(keys.Fingerprint(email)),
            PasswordLimits.PerNetwork.ForNetworkOf(caller, settings),
        ];
    }

    private async Task<Result<CountedAttempt>> CountAndCompareAsync(
        Caller caller, WriteScope scope, StrikeCounter[] counters, Guid? userId, string? storedHash, string password)
    {
        var counted = await database.WriteAsync(scope, db => throttle.CountAsync(db, counters, userId, caller));
        if (counted.IsRefused(out var refusal, out var attempt))
        {
            return refusal;
        }

        var matches = await HashQueue.OffThePoolAsync(() => hasher.Verify(password, storedHash));
        if (!matches || storedHash is null)
        {
            await database.WriteAsync(WriteScope.Nothing, db =>
                audit.RecordFailureAsync(db, AuditKind.PasswordChecked, userId, caller));
            return new Refusal(Reason.WrongPassword, attempt.NextAt);
        }

        if (userId is null)
        {
            // A sign-up's password, which has no account yet to be forgiven at.
            await database.WriteAsync(scope, db => Throttle.WithdrawAsync(db, attempt));
            return attempt;
        }

        await ForgiveAndRenewHashAsync(caller, userId.Value, storedHash, password);
        return attempt;
    }

    private async Task ForgiveAndRenewHashAsync(Caller caller, Guid userId, string storedHash, string password)
    {
        var newHash = hasher.IsOutdated(storedHash)
            ? await HashQueue.OffThePoolAsync(() => hasher.Hash(password))
            : null;
        await database.WriteAsync(WriteScope.Accounts(userId), async db =>
        {
            await Throttle.ForgiveAsync(db, PasswordLimits.All, userId, caller);
            if (newHash is not null)
            {
                // Unless the password has changed meanwhile, which this would undo.
                await db.PasswordLogins
                    .Where(login => login.UserId == userId && login.Hash == storedHash)
                    .ExecuteUpdateAsync(set => set.SetProperty(login => login.Hash, newHash));
            }
        });
    }
}
