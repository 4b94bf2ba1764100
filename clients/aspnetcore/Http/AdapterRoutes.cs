using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Tokens;
using TwoFactorBlazor.AspNetCore.Trips;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>Answers on the adapter's own paths.</summary>
internal sealed class AdapterRoutes(
    AppUsers users,
    SessionSchemes schemes,
    SessionCookies cookies,
    Departures departures,
    Arrivals arrivals,
    HeldPages heldPages,
    Wishes wishes,
    TokenSignIns tokens,
    DirectoryAnswers directory)
{
    public Task AnswerAsync(HttpContext http, string? path)
    {
        var request = http.Request;
        Requests.HonourProxysHttps(request);
        Pages.KeepPrivate(http);
        return (request.Method, path) switch
        {
            ("GET", AdapterPaths.Users) => ListUsersAsync(http),
            ("POST", AdapterPaths.Leave) => SignOutAsync(http),
            (_, not (AdapterPaths.Back or AdapterPaths.Begin or AdapterPaths.Continue or AdapterPaths.Leave or AdapterPaths.Security or AdapterPaths.StepUp)) =>
                Results.NotFound().ExecuteAsync(http),
            _ when Requests.IsBrowsersOwnLoad(request) => OpenAsync(http, path),
            _ when Requests.IsPageLoad(request) => ScriptedLoads.TellToLoadInFullAsync(http),
            _ => RefuseScriptAsync(http, path),
        };
    }

    /// <summary>A script, an image or a frame must neither get a hand-off nor spend a verdict.</summary>
    private static Task RefuseScriptAsync(HttpContext http, string path)
    {
        http.Response.StatusCode = StatusCodes.Status403Forbidden;
        HeldAnswers.PointScriptTo(http, path is AdapterPaths.Back or AdapterPaths.Leave ? AdapterPaths.Continue : path);
        return Task.CompletedTask;
    }

    private static Task RedirectAsync(HttpContext http, string url)
    {
        Pages.Redirect(http, url);
        return Task.CompletedTask;
    }

    private static string? WantedReturn(HttpContext http) =>
        http.Request.Query[AdapterPaths.ReturnUrl] is [{ } url] ? Urls.LocalOrHome(http, url) : null;

    private static bool IsWantedAnyway(HttpContext http) => http.Request.Query.ContainsKey(HeldPages.Anyway);

    private Task OpenAsync(HttpContext http, string path) => path switch
    {
        AdapterPaths.Back => arrivals.TakeAsync(http),
        AdapterPaths.Begin => tokens.LeaveAsync(http),
        _ => OpenWithSessionAsync(http, path),
    };

    private async Task OpenWithSessionAsync(HttpContext http, string path)
    {
        var session = await cookies.FindAsync(http);
        var mayLackAStrictCookie = session is null && schemes.Cookies is not [] && Requests.MayBeFromAnotherSite(http.Request);
        if (mayLackAStrictCookie && !Pages.HasAskedAgain(http.Request))
        {
            await Pages.AskAgainAsync(http);
            return;
        }

        if (session?.Standing == Standing.SignedOut)
        {
            await http.SignOutAsync(session.Scheme);
            session = null;
        }

        await (path switch
        {
            AdapterPaths.Security => VisitAsync(http, session, TwoFactorPurpose.Security),
            AdapterPaths.StepUp => VisitAsync(http, session, TwoFactorPurpose.StepUp),
            AdapterPaths.Continue => ContinueAsync(http, session),
            _ when session is { IsLetIn: false } => heldPages.UnfinishedAsync(http, session, WantedReturn(http) ?? Urls.Home(http)),
            _ => RedirectAsync(http, Urls.Home(http)),
        });
    }

    private Task ContinueAsync(HttpContext http, Session? session)
    {
        var returnUrl = WantedReturn(http) ?? Urls.Home(http);
        if (session is not { IsLetIn: false })
        {
            return RedirectAsync(http, returnUrl);
        }

        var wish = wishes.TakeFor(http, session.Note.UserId);
        return departures.SendAsync(http, session, wish?.Purpose ?? TwoFactorPurpose.SignIn, wish?.ReturnUrl ?? returnUrl, IsWantedAnyway(http));
    }

    private Task VisitAsync(HttpContext http, Session? session, TwoFactorPurpose purpose)
    {
        if (schemes.Cookies is [])
        {
            return RedirectAsync(http, TokenSignIns.UrlThatTellsScript(Urls.Home(http), "security"));
        }

        var returnUrl = WantedReturn(http) ?? Urls.CameFrom(http);
        if (session is null)
        {
            return wishes.ShowLoginAsync(http, new Wish(purpose, returnUrl, UserId: null), scheme: null);
        }

        // This is the visit that it asked for, which must not follow a second time.
        wishes.TakeFor(http, session.Note.UserId);
        return session.Note.Impersonation is null
            ? departures.SendAsync(http, session, purpose, returnUrl, IsWantedAnyway(http))
            : Pages.NotWhileImpersonatingAsync(http);
    }

    private async Task SignOutAsync(HttpContext http) => await heldPages.SignOutAsync(http, await cookies.FindAsync(http));

    private async Task ListUsersAsync(HttpContext http)
    {
        try
        {
            var page = await directory.AnswerAsync(http.Request.Headers["TwoFactor-Request"].ToString(), Urls.Origin(http), users.DirectoryFor(http));
            await Results.Text(page, "application/jwt").ExecuteAsync(http);
        }
        catch (BadTokenException fault)
        {
            http.Response.Headers["TwoFactor-Refusal"] = fault.Claim;
            await Results.Text(fault.Message, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(http);
        }
    }
}
