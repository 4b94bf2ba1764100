using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>
/// Answers the proxy for each request. A yes is remembered for at most a second,
/// so a busy app costs one look-up a second per user.
/// </summary>
internal sealed class GateCheck(Database database, AppAccess access, GateMemory memory)
{
    public AppIdentity? Recall(GuardedApp app, string token) => memory.ThisSecond().GetValueOrDefault((app.Key, token));

    /// <summary>Looks the app's cookie up. That counts as activity of its session.</summary>
    public async Task<Result<AppIdentity>> CheckAsync(GuardedApp app, string token, string address)
    {
        // Taken before the look-up, so that a slow answer lands in a second that is already forgotten.
        var admitted = memory.ThisSecond();

        var sessionHash = await SessionBehindAsync(app, token);
        var caller = new Caller(BrowserHash: "", sessionHash, address, Browser: "");
        var judged = await access.AdmitAsync(caller, app);
        if (judged.IsRefused(out var refusal, out var identity))
        {
            return refusal;
        }

        admitted[(app.Key, token)] = identity;
        return identity;
    }

    private async Task<string?> SessionBehindAsync(GuardedApp app, string token)
    {
        var hash = Tokens.Hash(token);
        await using var db = database.Open();
        return await db.AppSessions
            .Where(s => s.TokenHash == hash && s.App == app.Key)
            .Select(s => s.Session.TokenHash)
            .SingleOrDefaultAsync();
    }
}
