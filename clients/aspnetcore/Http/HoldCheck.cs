using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore.Connections;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Trips;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>Acts on the judgement of each session that a request to the app brings.</summary>
internal sealed class HoldCheck(
    SessionSchemes schemes,
    SessionCookies cookies,
    RosterKeeper roster,
    Departures departures,
    Wishes wishes,
    OpenConnections connections,
    IOptionsMonitor<CookieAuthenticationOptions> cookieOptions)
{
    /// <summary>True if the request has been answered.</summary>
    public async Task<bool> TryHoldAsync(HttpContext http)
    {
        var request = await cookies.JudgeAllAsync(http);
        if (request.Sessions is [])
        {
            // A stranger waits for nothing, but the copy is new by the time that they sign in.
            _ = roster.RefreshIfDue();
            return false;
        }

        foreach (var scheme in schemes.Cookies)
        {
            var isAnswered = request.SessionOf(scheme) is { } session && await TryHoldAsync(http, session);
            if (isAnswered)
            {
                return true;
            }
        }

        return false;
    }

    private async ValueTask<bool> TryHoldAsync(HttpContext http, Session session)
    {
        if (session.Standing == Standing.SignedOut)
        {
            await http.SignOutAsync(session.Scheme);
            return false;
        }

        var mayNeedTrip = session.Standing is Standing.Held or Standing.PromptDue || Wishes.MayBeIn(http.Request);
        if (mayNeedTrip && Requests.IsPageLoad(http.Request) && await TrySendAsync(http, session))
        {
            return true;
        }

        if (!session.IsLetIn)
        {
            HeldAnswers.PointScriptTo(http, AdapterPaths.Continue);
        }

        connections.WatchIfItStaysOpen(http, session);
        return false;
    }

    private async Task<bool> TrySendAsync(HttpContext http, Session session)
    {
        if (session.Note.Impersonation is not null)
        {
            return false;
        }

        if (!Requests.IsBrowsersOwnLoad(http.Request))
        {
            await ScriptedLoads.TellToLoadInFullAsync(http);
            return true;
        }

        if (wishes.TakeFor(http, session.Note.UserId) is { } wish)
        {
            await departures.SendAsync(http, session, wish.Purpose, wish.ReturnUrl);
            return true;
        }

        if (session.Standing is Standing.Held or Standing.PromptDue)
        {
            await departures.SendAsync(http, session, TwoFactorPurpose.SignIn, WayBackFor(http, session));
            return true;
        }

        return false;
    }

    /// <summary>A held session lands on the login page as any stranger does, but once it has passed it needs no login.</summary>
    private string WayBackFor(HttpContext http, Session session)
    {
        var cookie = cookieOptions.Get(session.Scheme);
        return http.Request.Path == cookie.LoginPath && http.Request.Query[cookie.ReturnUrlParameter] is [{ } wanted]
            ? Urls.OwnOrHome(http, wanted)
            : Urls.Here(http);
    }
}
