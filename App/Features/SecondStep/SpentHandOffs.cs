using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>A hand-off works once, and an account has as many an hour as it would have sign-ins here.</summary>
internal sealed class SpentHandOffs(Database database, KeyRing keys, TimeProvider clock)
{
    private static readonly TimeSpan _countedFor = TimeSpan.FromHours(1);

    private static readonly Func<AppDb, string, DateTimeOffset, Task<int>> _countOf = Compiled.Value(
        (AppDb db, string account, DateTimeOffset now) => db.SpentHandOffs.Count(h => h.SignIn == account && h.ExpiresAt > now));

    /// <summary>Takes no lock, so parallel hand-offs may go a little over the share. None is ever spent twice.</summary>
    public async Task<Result> SpendAsync(HandOff handOff, Caller caller)
    {
        await using var db = database.Open();
        var (account, now) = (keys.Fingerprint($"hand-offs {handOff.AccountName}"), clock.GetUtcNow());
        var count = await _countOf(db, account, now);
        var hasRoom = count < AccountShare.SignInsAnHour || (count < 2 * AccountShare.SignInsAnHour && await IsFamiliarAsync(db, handOff, caller));
        if (!hasRoom)
        {
            return Reason.TooOften;
        }

        var hash = Tokens.Hash($"{handOff.Client.Id} {handOff.Nonce}");
        var expiresAt = (now + _countedFor).ToUnixTimeMilliseconds();
        var added = await database.WriteAsideAsync(db, () => db.Database.ExecuteSqlAsync($"""
            INSERT INTO "SpentHandOffs" ("Hash", "SignIn", "BrowserHash", "ExpiresAt") VALUES ({hash}, {account}, {caller.BrowserHash}, {expiresAt}) ON CONFLICT DO NOTHING
            """));
        return added == 1 ? Result.Done : Reason.SignInExpired;
    }

    private static async Task<bool> IsFamiliarAsync(AppDb db, HandOff handOff, Caller caller)
    {
        var name = handOff.AccountName;
        var userId = await db.Users.Where(u => u.Email == name).Select(u => u.Id).SingleOrDefaultAsync();
        return await FamiliarBrowsers.IsFamiliarAsync(db, userId, caller);
    }
}
