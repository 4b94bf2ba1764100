using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>
/// Says whose an app's cookie is. The answer is remembered for at most a second,
/// so a busy app costs one look-up a second per user.
/// </summary>
internal sealed class GateCheck(Database database, SessionGuard guard, GateMemory memory)
{
    public AppIdentity? Recall(GuardedApp app, string token) => memory.ThisSecond().GetValueOrDefault((app.Key, token));

    /// <summary>Looks the cookie up. <see cref="Admission"/> then says what its user may open.</summary>
    /// <param name="isActivity">It keeps the session from going idle, which watching an open stream must not.</param>
    public async Task<Result<AppIdentity>> CheckAsync(GuardedApp app, string token, string address, bool isActivity = true)
    {
        // Taken before the look-up, so that a slow answer lands in a second that is already forgotten.
        var admitted = memory.ThisSecond();

        var hash = Tokens.Hash(token);
        await using var db = database.Open();
        var cookie = await db.AppSessions
            .Where(s => s.TokenHash == hash && s.App == app.Key)
            .Select(s => new { SessionHash = s.Session.TokenHash, s.CreatedAt })
            .SingleOrDefaultAsync();
        if (cookie is null)
        {
            return Reason.NotSignedIn;
        }

        var caller = new Caller(BrowserHash: "", cookie.SessionHash, address, Browser: "");
        var session = await guard.CheckAsync(db, caller, isActivity ? Access.SignedIn : Access.Unattended);
        if (session.IsRefused(out var refusal, out var actor))
        {
            return refusal;
        }

        var user = await AppIdentity.OfAsync(db, actor);
        if (!Admission.IsKnownTo(app, user))
        {
            return Reason.NoRoleForApp;
        }

        var isOlderThanProof = user.ProvedAt is { } provedAt && cookie.CreatedAt < provedAt;
        var identity = isOlderThanProof ? user with { ProvedAt = null } : user;
        admitted[(app.Key, token)] = identity;
        return identity;
    }
}
