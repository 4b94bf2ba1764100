using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>The one place where a password is checked: throttled, queued, and alike for addresses that have no account.</summary>
internal sealed class PasswordCheck(Database database, Throttle throttle, HashQueue queue, PasswordHasher hasher, KeyRing keys, AuditLog audit)
{
    private static readonly Limit _perAccount = new("password/account", Reason.TooManyPasswords, TimeSpan.FromDays(1), WaitsFrom: 5);
    private static readonly Limit _perClient = new("password/client", Reason.TooManyPasswords, TimeSpan.FromHours(1), WaitsFrom: 50);
    private static readonly Limit _perFamiliarBrowser = new("password/browser", Reason.TooManyPasswords, TimeSpan.FromDays(1), WaitsFrom: 5);

    public Task<Result> VerifyAsync(Caller caller, User user, string password) =>
        VerifyAsync(caller, user.Email, user.Id, user.PasswordHash, password);

    /// <param name="userId">Null when the address has no account.</param>
    /// <param name="storedHash">Null when there is nothing to compare with, which takes as long as a wrong password.</param>
    public async Task<Result> VerifyAsync(Caller caller, string email, Guid? userId, string? storedHash, string password)
    {
        if (password.Length == 0)
        {
            return Reason.PasswordMissing;
        }

        if (password.Length > TypedText.MaxLength)
        {
            return new Refusal(Reason.PasswordTooLong, Limit: NewPasswords.MaxLength);
        }

        bool familiar;
        Tally[] tallies;
        await using (var db = database.Open())
        {
            familiar = await FamiliarBrowsers.IsFamiliarAsync(db, userId ?? Guid.Empty, caller);
            tallies = familiar
                ? [_perFamiliarBrowser.For($"{userId}/{caller.BrowserHash}")]
                : [_perAccount.For(keys.Fingerprint(email)), _perClient.For(ClientNetwork.Of(caller.Address))];

            // Someone who has to wait anyway takes no place in the queue.
            if (await throttle.PeekAsync(db, tallies) is { } hold)
            {
                return throttle.Counted(hold);
            }
        }

        // Counting within the turn keeps undecided attempts few, so an office signing in at once does not look like failures.
        return await queue.RunAsync<Attempt>(familiar ? Lane.Known : Lane.Strangers, async () =>
        {
            if ((await database.WriteAsync(db => throttle.CountAsync(db, tallies, userId, caller))).IsRefused(out var refusal, out var attempt))
            {
                return refusal;
            }

            if (!await HashQueue.OffThePoolAsync(() => hasher.Verify(password, storedHash)) || storedHash is null)
            {
                await database.WriteAsync(db => audit.RecordFailureAsync(db, AuditKind.PasswordChecked, userId, caller));
                return new Refusal(Reason.WrongPassword, attempt.NextAt);
            }

            var newHash = userId is not null && hasher.IsOutdated(storedHash) ? await HashQueue.OffThePoolAsync(() => hasher.Hash(password)) : null;
            await database.WriteAsync(async db =>
            {
                await (userId is { } id
                    ? Throttle.ForgiveAsync(db, [_perAccount, _perClient, _perFamiliarBrowser], id, caller)
                    : Throttle.WithdrawAsync(db, attempt));
                if (newHash is not null)
                {
                    await db.Users.Where(u => u.Id == userId && u.PasswordHash == storedHash)
                        .ExecuteUpdateAsync(set => set.SetProperty(u => u.PasswordHash, newHash));
                }
            });
            return attempt;
        });
    }
}
