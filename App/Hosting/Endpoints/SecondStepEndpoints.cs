using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Features.SecondStep.Rosters;
using TwoFactorBlazor.Hosting.Requests;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Hosting.Endpoints;

/// <summary>The roster, and the ways into and out of a visit. Those are redirects, so a user who needs no page opens no circuit.</summary>
internal static class SecondStepEndpoints
{
    public static void MapSecondStep(this WebApplication app)
    {
        app.MapGet(Paths.SecondStep, Redirect(TakeHandOffAsync));
        app.MapGet(Paths.Roster, AnswerRosterAsync);
        app.MapGet(Paths.TripCancel, (HttpContext http, StoppedTrips trips) => http.Response.Redirect(trips.Cancel(TripIn(http))));
        app.MapGet(Paths.TripSignInAgain, (HttpContext http, StoppedTrips trips) => http.Response.Redirect(trips.SignInAgain(TripIn(http))));
        app.MapGet(Paths.VisitGoOn, Redirect(GoOnAsync));
        app.MapGet(Paths.VisitCancel, Redirect(http => VisitsOf(http).CancelAsync(InVisit(http))));
        app.MapGet(Paths.VisitSignInAgain, Redirect(http =>
            VisitsOf(http).SendForNewSignInAsync(InVisit(http), http.Request.Query["returnUrl"], SignInCause.Change)));
        app.MapGet(Paths.VisitSignInToTurnOff, Redirect(http =>
            VisitsOf(http).SendForNewSignInAsync(InVisit(http), Paths.TurnOff, SignInCause.TurnOff)));
    }

    private static RequestDelegate Redirect(Func<HttpContext, Task<string>> whereTo) =>
        async http => http.Response.Redirect(await whereTo(http));

    private static string TripIn(HttpContext http) => http.Request.Query[StoppedTrips.Parameter].ToString();

    private static async Task AnswerRosterAsync(HttpContext http)
    {
        var downloads = http.RequestServices.GetRequiredService<RosterDownloads>();
        var answer = await downloads.AnswerAsync(http.Request.Headers[ClientCalls.RequestHeader].ToString());
        http.Response.ContentType = answer.Refusal is null ? "application/jwt" : "text/plain; charset=utf-8";
        if (answer.Refusal is { } topic)
        {
            http.Response.StatusCode = StatusCodes.Status403Forbidden;
            http.Response.Headers[ClientCalls.RefusalHeader] = topic;
        }

        await http.Response.WriteAsync(answer.Body);
    }

    private static async Task<string> TakeHandOffAsync(HttpContext http)
    {
        // A binding that is there serves again, so that they do not pile up.
        var caller = WithBrowserCookie(http);
        var newBinding = caller.Bindings.Count == 0 ? Tokens.New() : null;
        var bound = newBinding is null ? caller : caller with { Bindings = [Tokens.Hash(newBinding)] };

        var answer = await http.RequestServices.GetRequiredService<HandOffs>().TakeAsync(bound, http.Request.Query["handoff"].ToString());
        if (answer.IsVisit && newBinding is not null)
        {
            CookiesOf(http).WriteVisitBinding(http, newBinding);
        }

        return answer.Url;
    }

    /// <summary>A hand-off may lead to no page, and must still be able to tell this browser from others next time.</summary>
    private static Caller WithBrowserCookie(HttpContext http)
    {
        if (http.User.SentBrowserCookie())
        {
            return http.User.Caller();
        }

        var token = Tokens.New();
        CookiesOf(http).WriteBrowser(http, token);
        return http.User.Caller() with { BrowserHash = Tokens.Hash(token) };
    }

    private static Task<string> GoOnAsync(HttpContext http)
    {
        // Renewed, as at every sign-in, so that a browser stays familiar.
        if (CookiesOf(http).ReadBrowser(http) is { } browserToken)
        {
            CookiesOf(http).WriteBrowser(http, browserToken);
        }

        return VisitsOf(http).GoOnAsync(InVisit(http));
    }

    /// <summary>Never the browser's own session, whatever the URL lacks.</summary>
    private static Caller InVisit(HttpContext http) => VisitKey.Parse(http.Request.Query[VisitKey.Parameter]) is { } visit
        ? http.User.Caller().In(visit)
        : http.User.Caller() with { SessionHash = null };

    private static Visits VisitsOf(HttpContext http) => http.RequestServices.GetRequiredService<Visits>();

    private static Cookies CookiesOf(HttpContext http) => http.RequestServices.GetRequiredService<Cookies>();
}
