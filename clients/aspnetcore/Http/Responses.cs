using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>The few answers that the adapter gives by itself.</summary>
internal static class Responses
{
    private const string Again = "again";

    public static string PointScriptTo(HttpContext http, string route)
    {
        var url = AdapterRoutes.UrlOf(http, route);
        http.Response.Headers["TwoFactor-Location"] = url;
        return url;
    }

    public static void Redirect(HttpContext http, string url)
    {
        KeepPrivate(http);
        http.Response.Redirect(url);
    }

    /// <summary>
    /// To the server. Chrome holds all the redirects after a form to that page's <c>form-action</c>, and a request does
    /// not say whether a form began it. A refresh is a new navigation.
    /// </summary>
    public static Task LeaveAsync(HttpContext http, string url)
    {
        if (!Requests.IsUsersOwn(http.Request))
        {
            return RefreshAsync(http, url);
        }

        Redirect(http, url);
        return Task.CompletedTask;
    }

    /// <summary>Blazor fetches its pages, and a fetch cannot go to another origin.</summary>
    public static void LoadInFull(HttpContext http, string url)
    {
        KeepPrivate(http);
        http.Response.Headers["blazor-enhanced-nav"] = "allow";
        http.Response.Headers["blazor-enhanced-nav-redirect-location"] = url;
    }

    public static bool HasAskedAgain(HttpRequest request) => request.Query.ContainsKey(Again);

    /// <summary>From a page of the app's own, so that a <c>SameSite=Strict</c> cookie comes along.</summary>
    public static Task AskAgainAsync(HttpContext http)
    {
        var request = http.Request;
        return RefreshAsync(http, UriHelper.BuildRelative(request.PathBase, request.Path, request.QueryString.Add(Again, "1")));
    }

    public static Task FailedVerdictAsync(HttpContext http)
    {
        http.Response.StatusCode = StatusCodes.Status400BadRequest;
        return PageAsync(http, $"""
            <title>Sign-in not finished</title>
            <main>
            <h1>We couldn't finish your sign-in</h1>
            <p>The link was too old or already used, or someone has signed in or out in another tab.</p>
            <p><a href="{WebUtility.HtmlEncode(Requests.Home(http))}">Try again</a></p>
            <p><a href="{WebUtility.HtmlEncode(AdapterRoutes.UrlOf(http, AdapterRoutes.Cancel))}">Cancel</a></p>
            </main>
            """);
    }

    private static Task RefreshAsync(HttpContext http, string url)
    {
        http.Response.Headers["Refresh"] = $"0; url={url}";
        return PageAsync(http, """<title>…</title><link rel="icon" href="data:,">""");
    }

    private static Task PageAsync(HttpContext http, string content)
    {
        KeepPrivate(http);
        http.Response.ContentType = "text/html; charset=utf-8";
        return http.Response.WriteAsync($"""
            <!DOCTYPE html>
            <html lang="en">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            {content}
            </html>
            """);
    }

    private static void KeepPrivate(HttpContext http)
    {
        http.Response.Headers.CacheControl = "no-store";
        http.Response.Headers["Referrer-Policy"] = "no-referrer";
    }
}
