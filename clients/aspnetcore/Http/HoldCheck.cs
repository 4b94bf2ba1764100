using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>Decides for each request of the app whether it must go to the server first.</summary>
internal sealed class HoldCheck(Sessions sessions, TwoFactorServer server, HandOffSender handOffs, ConnectionCloser connections)
{
    /// <summary>True if the request has been answered.</summary>
    public async Task<bool> TryHoldAsync(HttpContext http)
    {
        if (await sessions.FindAsync(http) is not { } session)
        {
            return false;
        }

        var needsVerdict = session.HoldStatus != HoldStatus.Good && Requests.IsPageLoad(http.Request);
        if (needsVerdict && (session.HoldStatus == HoldStatus.Held || await server.IsReadyAsync()))
        {
            Requests.HonourProxysHttps(http.Request);
            await handOffs.ForVerdictAsync(http, session, WayBackFor(http));
            return true;
        }

        // The form may be "Sign out", which the app may pass over for a stranger, and the next page's recheck would undo.
        if (session is { HoldStatus: HoldStatus.Held, State.Mark: not null } && Requests.IsNavigation(http.Request))
        {
            await sessions.SignOutAsync(http);
        }
        else if (session.HoldStatus == HoldStatus.Held)
        {
            Responses.PointScriptTo(http, AdapterRoutes.Continue);
        }
        else if (Requests.StaysOpen(http.Request))
        {
            connections.CloseAt(http, sessions.EndOf(session.State)!.Value);
        }

        return false;
    }

    /// <summary>A held session lands on the login page as any stranger does, but once it has passed it needs no login.</summary>
    private string WayBackFor(HttpContext http) =>
        sessions.Scheme.Cookie is { } cookie && http.Request.Path == cookie.LoginPath && http.Request.Query[cookie.ReturnUrlParameter] is [{ } wanted]
            ? Requests.OwnOrHome(http, wanted)
            : Requests.Here(http);
}
