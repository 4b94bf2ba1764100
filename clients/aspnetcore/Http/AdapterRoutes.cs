using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>The adapter's own paths.</summary>
internal sealed class AdapterRoutes(
    Sessions sessions, HandOffSender handOffs, VerdictReceiver verdicts, TripCookies trips, TokenSignIns tokens)
{
    public const string Root = "/.twofactor";
    public const string Back = "/back";
    public const string Begin = "/begin";
    public const string Cancel = "/cancel";
    public const string Continue = "/continue";
    public const string Security = "/security";
    public const string SignInAgain = "/sign-in-again";
    public const string StepUp = "/step-up";

    private const string ReturnUrl = "returnUrl";

    public static string UrlOf(HttpContext http, string route, string? returnUrl = null)
    {
        var url = http.Request.PathBase.Add(Root + route).ToUriComponent();
        return returnUrl is null ? url : QueryHelpers.AddQueryString(url, ReturnUrl, returnUrl);
    }

    public async Task AnswerAsync(HttpContext http, string? route)
    {
        // An image or a frame on another site could otherwise sign people out.
        if (!HttpMethods.IsGet(http.Request.Method) || (http.Request.Headers.ContainsKey("Sec-Fetch-Mode") && !Requests.IsNavigation(http.Request)))
        {
            http.Response.StatusCode = StatusCodes.Status403Forbidden;
            Responses.PointScriptTo(http, route is Security or StepUp or Begin ? route : Continue);
            return;
        }

        var session = await sessions.FindAsync(http);
        var mayHaveCookieLeftOut = session is null && sessions.Scheme.Cookie?.Cookie.SameSite == SameSiteMode.Strict;
        if (mayHaveCookieLeftOut && !Responses.HasAskedAgain(http.Request))
        {
            await Responses.AskAgainAsync(http);
            return;
        }

        await (route switch
        {
            Back => verdicts.TakeAsync(http, session),
            Begin => tokens.LeaveAsync(http),
            Cancel => CancelAsync(http, session),
            Continue => ContinueAsync(http, session),
            Security => VisitAsync(http, session, TwoFactorPurpose.Security),
            SignInAgain => SignInAgainAsync(http),
            StepUp => VisitAsync(http, session, TwoFactorPurpose.StepUp),
            _ => Results.NotFound().ExecuteAsync(http),
        });
    }

    private static string? WantedReturn(HttpContext http) =>
        http.Request.Query[ReturnUrl] is [{ } url] ? Requests.LocalOrHome(http, url) : null;

    /// <summary>An app with no session has only its own script to act on this.</summary>
    private static void TellScript(HttpContext http, Trip? trip, string route) =>
        Responses.Redirect(http, QueryHelpers.AddQueryString(trip?.ReturnUrl ?? Requests.Home(http), "twofactor", route.TrimStart('/')));

    private bool IsForTokens(Trip? trip) => trip is { SessionId: null } || sessions.Scheme.Name is null;

    private Task ContinueAsync(HttpContext http, Session? session)
    {
        var returnUrl = WantedReturn(http) ?? Requests.Home(http);
        if (session is { HoldStatus: HoldStatus.Held })
        {
            return handOffs.ForVerdictAsync(http, session, returnUrl);
        }

        Responses.Redirect(http, returnUrl);
        return Task.CompletedTask;
    }

    private async Task VisitAsync(HttpContext http, Session? session, TwoFactorPurpose purpose)
    {
        if (sessions.Scheme.Name is null)
        {
            TellScript(http, trip: null, Security);
            return;
        }

        await (session switch
        {
            null => http.ChallengeAsync(new AuthenticationProperties { RedirectUri = Requests.Here(http) }),
            { State.IsImpersonation: true } => http.ForbidAsync(sessions.Scheme.Name),
            _ => handOffs.SendAsync(http, session, purpose, WantedReturn(http) ?? Requests.CameFrom(http)),
        });
    }

    /// <summary>A session that needed the verdict ends. One that only visited goes on.</summary>
    private async Task CancelAsync(HttpContext http, Session? session)
    {
        var trip = trips.SpendNewest(http);
        if (IsForTokens(trip))
        {
            TellScript(http, trip, Cancel);
            return;
        }

        var wasVisit = trip?.Purpose is TwoFactorPurpose.Security or TwoFactorPurpose.StepUp;
        var ends = session?.HoldStatus == HoldStatus.Held || (session?.HoldStatus == HoldStatus.RecheckDue && !wasVisit);
        if (ends)
        {
            await sessions.SignOutAsync(http);
        }

        // The page that wanted a step-up would only ask again.
        Responses.Redirect(http, !ends && trip?.Purpose == TwoFactorPurpose.Security ? trip.ReturnUrl : Requests.Home(http));
    }

    private async Task SignInAgainAsync(HttpContext http)
    {
        var trip = trips.SpendNewest(http);
        if (IsForTokens(trip))
        {
            TellScript(http, trip, SignInAgain);
            return;
        }

        await sessions.SignOutAsync(http);
        await http.ChallengeAsync(new AuthenticationProperties { RedirectUri = UrlOf(http, Continue, trip?.ReturnUrl) });
    }
}
