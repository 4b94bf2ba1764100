using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.OutputCaching;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>The few answers that the adapter gives by itself.</summary>
internal static class Pages
{
    private const string Again = "again";

    // A fragment may be secret, so it waits in the tab and never travels. Our own paths have none to give.
    private const string FragmentScript = """
        const { page, goOn } = document.currentScript.dataset, key = 'twofactor ' + page;
        if (goOn === undefined) {
          if (location.hash || !location.pathname.includes('/_twofactor/')) sessionStorage.setItem(key, location.hash);
        } else {
          const fragment = sessionStorage.getItem(key);
          sessionStorage.removeItem(key);
          if (fragment && !page.includes('#')) location.replace(page + fragment);
        }
        """;

    private const string Style = "body { max-width: 30rem; margin: 3rem auto; padding: 0 1rem; font: 1rem/1.6 system-ui, sans-serif; } button { font: inherit; }";

    private static readonly string _policy =
        $"default-src 'none'; img-src data:; script-src '{HashOf(FragmentScript)}'; style-src '{HashOf(Style)}'; form-action 'self'; frame-ancestors 'none'";

    public static bool HasAskedAgain(HttpRequest request) => request.Query.ContainsKey(Again);

    /// <summary>For every answer of ours. A <c>Cross-Origin-Opener-Policy</c> of the app's would cut a popup from its opener.</summary>
    public static void KeepPrivate(HttpContext http)
    {
        http.Features.Get<IOutputCacheFeature>()?.Context.AllowCacheStorage = false;
        ResponseGate.Of(http).BeforeSending += headers =>
        {
            headers.CacheControl = "no-store";
            headers["Referrer-Policy"] = "no-referrer";
            headers.Remove("Cross-Origin-Opener-Policy");
        };
    }

    public static void Redirect(HttpContext http, string url)
    {
        KeepPrivate(http);
        http.Response.Redirect(url);
    }

    /// <summary>To the server. Chrome holds all the redirects after a form to that page's <c>form-action</c>, but a refresh is a new navigation.</summary>
    public static Task LeaveAsync(HttpContext http, string url, string returnUrl) => RefreshAsync(http, url, KeepFragmentFor(returnUrl));

    /// <summary>From a page of the app's own, so that a <c>SameSite=Strict</c> cookie comes along.</summary>
    public static Task AskAgainAsync(HttpContext http)
    {
        var request = http.Request;
        return RefreshAsync(http, UriHelper.BuildRelative(request.PathBase, request.Path, request.QueryString.Add(Again, "1")), "");
    }

    /// <summary>Also from a page, for the same reason. It stays in view if the way leads to a download.</summary>
    public static Task GoOnAsync(HttpContext http, string url) => RefreshAsync(http, url, $"""
        <script data-page="{Text(url)}" data-go-on>{FragmentScript}</script>
        <p><a href="{Text(Urls.Home(http))}">Go to the front page</a></p>
        """);

    public static Task ReloadForTurboAsync(HttpContext http) => WriteAsync(http, "…", """<meta name="turbo-visit-control" content="reload">""");

    public static Task NotFinishedAsync(HttpContext http)
    {
        http.Response.StatusCode = StatusCodes.Status400BadRequest;
        return MessageAsync(http, "We couldn't finish your sign-in", $"""
            <p>The link was too old or already used, or someone has signed in or out in another tab.</p>
            <p><a href="{Text(AdapterPaths.UrlOf(http, AdapterPaths.Leave))}">Go on</a></p>
            """);
    }

    public static Task HeldAsync(HttpContext http, TwoFactorHeldPage page, string returnUrl) => MessageAsync(
        http,
        page.IsUnreachable ? "Two-factor sign-in can't be reached" : "Your sign-in isn't finished",
        $"""
        <p>{(page.IsUnreachable ? "Your sign-in needs it. Please try again in a moment." : "It still needs the second step.")}</p>
        <p><a href="{Text(page.TryAgainUrl)}">Try again</a></p>
        <form method="post" action="{Text(page.SignOutUrl)}"><input type="hidden" name="token" value="{Text(page.Token)}"><button>Sign out</button></form>
        {KeepFragmentFor(returnUrl)}
        """);

    public static Task UnreachableAsync(HttpContext http, string tryAgainUrl) => MessageAsync(http, "Two-factor sign-in can't be reached", $"""
        <p>This page needs it. Please try again in a moment.</p>
        <p><a href="{Text(tryAgainUrl)}">Try again</a></p>
        <p><a href="{Text(Urls.Home(http))}">Go to the front page</a></p>
        """);

    public static Task FormNotSentAsync(HttpContext http)
    {
        // Blazor would otherwise show an error of its own in the page's place.
        http.Response.Headers["blazor-enhanced-nav"] = "allow";
        return MessageAsync(http, "Your form was not sent", $"""
            <p>It needs your second factor from the last few minutes. Confirm it's you, then fill the form in again.</p>
            <p><a href="{Text(AdapterPaths.UrlOf(http, AdapterPaths.StepUp, Urls.CameFrom(http)))}">Confirm it's you</a></p>
            """);
    }

    public static Task NotWhileImpersonatingAsync(HttpContext http)
    {
        http.Response.StatusCode = StatusCodes.Status403Forbidden;
        return MessageAsync(http, "Only the user can open this", $"""
            <p>You are acting as someone else, and this page needs their own second factor.</p>
            <p><a href="{Text(Urls.Home(http))}">Go to the front page</a></p>
            """);
    }

    private static string Text(string text) => WebUtility.HtmlEncode(text);

    private static string HashOf(string inline) => $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(inline)))}";

    private static string KeepFragmentFor(string returnUrl) => $"""<script data-page="{Text(returnUrl)}">{FragmentScript}</script>""";

    private static Task RefreshAsync(HttpContext http, string url, string content)
    {
        http.Response.Headers["Refresh"] = $"0; url={url}";
        return WriteAsync(http, "…", content);
    }

    private static Task MessageAsync(HttpContext http, string title, string content) => WriteAsync(http, title, $"<main>\n<h1>{title}</h1>\n{content}\n</main>");

    private static Task WriteAsync(HttpContext http, string title, string content)
    {
        KeepPrivate(http);
        ResponseGate.Of(http).BeforeSending += headers => headers.ContentSecurityPolicy = _policy;
        http.Response.ContentType = "text/html; charset=utf-8";
        return http.Response.WriteAsync($"""
            <!DOCTYPE html>
            <html lang="en">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{Style}</style>
            {content}
            </html>
            """);
    }
}
