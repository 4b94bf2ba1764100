using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>Sends a browser to the server.</summary>
internal sealed class HandOffSender(Sessions sessions, TwoFactorServer server, TripCookies trips)
{
    /// <summary>For a session that is held or due: a recheck if it has a mark to ask about.</summary>
    public Task ForVerdictAsync(HttpContext http, Session session, string returnUrl) =>
        SendAsync(http, session, session.State.Mark is null ? TwoFactorPurpose.SignIn : TwoFactorPurpose.Recheck, returnUrl);

    /// <summary>What was posted cannot be sent again, so that browser comes back to the form.</summary>
    public Task ForStepUpAsync(HttpContext http, Session session)
    {
        if (Requests.IsNavigation(http.Request))
        {
            var returnUrl = HttpMethods.IsGet(http.Request.Method) ? Requests.Here(http) : Requests.CameFrom(http);
            return SendAsync(http, session, TwoFactorPurpose.StepUp, returnUrl);
        }

        http.Response.StatusCode = StatusCodes.Status403Forbidden;
        Responses.PointScriptTo(http, AdapterRoutes.StepUp);
        return Task.CompletedTask;
    }

    public async Task SendAsync(HttpContext http, Session session, TwoFactorPurpose purpose, string returnUrl)
    {
        if (Requests.IsEnhancedNavigation(http.Request))
        {
            var page = HttpMethods.IsGet(http.Request.Method) ? Requests.Here(http) : AdapterRoutes.UrlOf(http, AdapterRoutes.StepUp, returnUrl);
            Responses.LoadInFull(http, page);
            return;
        }

        // An impersonation that has run out must not go on as a sign-in of the user's own.
        if (session.State.IsImpersonation || await sessions.FindUserAsync(http, session) is not { } user)
        {
            await sessions.SignOutAsync(http);
            Responses.Redirect(http, returnUrl);
            return;
        }

        await SendAsync(http, new HandOff(user, purpose, session.State.SignedInAt, session.State.Mark?.Resume), session.State.Id, returnUrl);
    }

    public Task SendAsync(HttpContext http, HandOff handOff, string? sessionId, string returnUrl)
    {
        var nonce = trips.Start(http, new Trip(sessionId, handOff.User.Id, handOff.Purpose, Requests.LocalOrHome(http, returnUrl)));
        return Responses.LeaveAsync(http, server.UrlFor(handOff, nonce));
    }
}
