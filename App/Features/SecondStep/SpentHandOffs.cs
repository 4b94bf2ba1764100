using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// A hand-off works once, and one sign-in at a client has only so many an hour. The count is never the account's, or a held
/// session could close that to its owner by reloading a page.
/// </summary>
internal sealed class SpentHandOffs(Database database, KeyRing keys, AuditLog audit, TimeProvider clock)
{
    public const int MostPerBrowser = AccountShare.SignInsAnHour;

    /// <summary>For a browser that drops its cookies. Sign-ins that give no time, from one client address, count as one.</summary>
    public const int MostPerSignIn = 1000;

    private static readonly TimeSpan _countedFor = TimeSpan.FromHours(1);

    /// <summary>Takes no lock, so parallel hand-offs may go a little over the share. None is ever spent twice.</summary>
    public async Task<Result> SpendAsync(HandOff handOff, Caller caller)
    {
        await using var db = database.Open();
        var now = clock.GetUtcNow();
        var signIn = keys.Fingerprint($"hand-offs {handOff.AuthTime?.ToUnixTimeSeconds()} {IpNetworks.Of(caller.IpAddress)} {handOff.User.AccountName}");
        var earlier = await db.SpentHandOffs.Where(h => h.SignIn == signIn && h.ExpiresAt > now).Select(h => h.BrowserHash).ToListAsync();
        var room = Math.Min(MostPerSignIn - earlier.Count, MostPerBrowser - earlier.Count(hash => hash == caller.BrowserHash));
        if (room <= 0)
        {
            return Reason.TooOften;
        }

        var hash = Tokens.Hash($"{handOff.Client.Id} {handOff.From.Nonce}");
        var expiresAt = (now + _countedFor).ToUnixTimeMilliseconds();
        var added = await database.WriteAsideAsync(db, () => db.Database.ExecuteSqlAsync($"""
            INSERT INTO "SpentHandOffs" ("Hash", "SignIn", "BrowserHash", "ExpiresAt")
            VALUES ({hash}, {signIn}, {caller.BrowserHash}, {expiresAt}) ON CONFLICT DO NOTHING
            """));
        if (added != 1)
        {
            return Reason.SignInExpired;
        }

        if (room == 1)
        {
            await RecordLimitAsync(handOff.User.AccountName, caller);
        }

        return Result.Done;
    }

    /// <summary>With the last one that is taken, so that the refused ones write nothing.</summary>
    private Task RecordLimitAsync(string accountName, Caller caller) => database.WriteAsync(WriteScope.Nothing, async db =>
    {
        var userId = await db.WithLoginNames([accountName]).Select(u => (Guid?)u.Id).SingleOrDefaultAsync();
        await audit.RecordFailureAsync(db, AuditKind.SignInsLimited, userId, caller);
    });
}
