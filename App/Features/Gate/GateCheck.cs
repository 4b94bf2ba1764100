using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Gate;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>
/// Says whose an app's cookie is. The answer is remembered for at most a second,
/// so a busy app costs one look-up a second per user.
/// </summary>
internal sealed class GateCheck(Database database, SessionGuard guard, GateMemory memory)
{
    /// <summary>A look-up that was no activity does not answer for one that is, or that would never be noted.</summary>
    public AppIdentity? Recall(GuardedApp app, string token, bool isActivity = true)
    {
        var admitted = memory.ThisSecond();
        var afterActivity = admitted.GetValueOrDefault((app.Key, token, IsActivity: true));
        return afterActivity ?? admitted.GetValueOrDefault((app.Key, token, isActivity));
    }

    /// <summary>Looks the cookie up. <see cref="Admission"/> then says what its user may open.</summary>
    /// <param name="isActivity">It keeps the session from going idle, which watching an open stream must not.</param>
    public async Task<Result<AppIdentity>> CheckAsync(GuardedApp app, string token, string address, bool isActivity = true)
    {
        // Taken before the look-up, so that a slow answer lands in a second that is already forgotten.
        var admitted = memory.ThisSecond();

        var hash = Tokens.Hash(token);
        await using var db = database.Open();
        var found = await db.AppSessions
            .AsNoTracking()
            .Where(s => s.TokenHash == hash && s.App == app.Key)
            .Select(s => new { Cookie = s, SessionHash = s.Session.TokenHash })
            .SingleOrDefaultAsync();
        if (found is null)
        {
            return Reason.NotSignedIn;
        }

        var caller = new Caller(BrowserHash: "", found.SessionHash, address, Browser: "");
        var session = await guard.CheckAsync(db, caller, isActivity ? Access.SignedIn : Access.Unattended);
        if (session.IsRefused(out var refusal, out var actor))
        {
            return refusal;
        }

        var cookie = found.Cookie;
        if (actor.Dues.After(cookie.Given) == Owed.Factor)
        {
            return Reason.ProofTooWeak;
        }

        var user = await AppIdentity.OfAsync(db, actor, cookie.Given);
        if (!Admission.IsKnownTo(app, user))
        {
            return Reason.NoRoleForApp;
        }

        admitted[(app.Key, token, isActivity)] = user;
        return user;
    }
}
