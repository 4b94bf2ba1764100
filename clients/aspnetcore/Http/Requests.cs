using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>What kind of request this is, and the app's own URLs.</summary>
internal static class Requests
{
    // It goes into a cookie.
    private const int LongestReturnUrl = 2000;

    /// <summary>The browser will show the answer as its page.</summary>
    public static bool IsNavigation(HttpRequest request)
    {
        if (IsEnhancedNavigation(request))
        {
            return true;
        }

        if (request.Headers["Sec-Fetch-Mode"] is [{ } mode])
        {
            return mode == "navigate" && request.Headers["Sec-Fetch-Dest"] is not ["iframe" or "frame" or "embed" or "object"];
        }

        // Browsers leave those out over plain HTTP, but only a navigation asks for an upgrade.
        return request.Headers.ContainsKey("Upgrade-Insecure-Requests");
    }

    public static bool IsPageLoad(HttpRequest request) => HttpMethods.IsGet(request.Method) && IsNavigation(request);

    public static bool IsEnhancedNavigation(HttpRequest request) =>
        request.Headers.Accept is [{ } accept] && accept.Contains("blazor-enhanced-nav=on", StringComparison.Ordinal);

    /// <summary>A WebSocket or an event stream.</summary>
    public static bool StaysOpen(HttpRequest request) =>
        request.Headers.Upgrade.Count > 0 || HttpMethods.IsConnect(request.Method) || request.Headers.Accept is ["text/event-stream"];

    /// <summary>It was typed, or opened from a bookmark or another program, so no page's rules apply to its redirects.</summary>
    public static bool IsUsersOwn(HttpRequest request) => request.Headers["Sec-Fetch-Site"] is ["none"];

    public static string Home(HttpContext http) => http.Request.PathBase.HasValue ? http.Request.PathBase.ToUriComponent() : "/";

    public static string Here(HttpContext http) => LocalOrHome(http, http.Request.GetEncodedPathAndQuery());

    /// <summary>Blazor changes the URL before it loads a link, so the page that we came from may be one of ours.</summary>
    public static string CameFrom(HttpContext http) =>
        OwnOrHome(http, http.Request.Headers.Referer) is var page && page.Contains(AdapterRoutes.Root, StringComparison.Ordinal) ? Home(http) : page;

    /// <summary>Also takes a whole URL, if it is on this host.</summary>
    public static string OwnOrHome(HttpContext http, string? url) =>
        LocalOrHome(http, Uri.TryCreate(url, UriKind.Absolute, out var page) && page.Authority == http.Request.Host.Value ? page.PathAndQuery : url);

    /// <summary>
    /// For a request that we answer, perhaps before the app's <c>UseForwardedHeaders</c> has run. It only makes cookies
    /// Secure, so it does not matter who sent the header.
    /// </summary>
    public static void HonourProxysHttps(HttpRequest request)
    {
        if (request.Headers["X-Forwarded-Proto"].ToString().StartsWith("https", StringComparison.OrdinalIgnoreCase))
        {
            request.Scheme = "https";
        }
    }

    public static string LocalOrHome(HttpContext http, string? url)
    {
        // Browsers read "//host" and "/\host" as another site, and drop tabs and line breaks before they look.
        var startsAsPath = url is ['/', ..] and not [_, '/' or '\\', ..];
        return startsAsPath && url!.Length <= LongestReturnUrl && url.All(c => c is > ' ' and <= '~') ? url : Home(http);
    }
}
