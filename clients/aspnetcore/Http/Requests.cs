using Microsoft.AspNetCore.Http;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>What kind of request this is.</summary>
internal static class Requests
{
    /// <summary>By the browser itself, or by a script that stands in for it.</summary>
    public static bool IsPageLoad(HttpRequest request) =>
        IsBrowsersOwnLoad(request) || (HttpMethods.IsGet(request.Method) && ScriptedLoads.IsOne(request));

    /// <summary>Only this can follow us to the server.</summary>
    public static bool IsBrowsersOwnLoad(HttpRequest request) => HttpMethods.IsGet(request.Method) && IsNavigation(request) && !IsPrefetch(request);

    public static bool IsPostedForm(HttpRequest request) => !HttpMethods.IsGet(request.Method) && (IsNavigation(request) || ScriptedLoads.IsOne(request));

    /// <summary>The browser will show the answer as its page.</summary>
    public static bool IsNavigation(HttpRequest request)
    {
        var headers = request.Headers;
        if (headers["Sec-Fetch-Dest"] is not ([] or ["document" or "empty"]) || ScriptedLoads.IsFromAScript(request))
        {
            return false;
        }

        // Firefox behind a service worker says "same-origin". Old Safari, and every browser over plain HTTP, says nothing.
        return headers["Sec-Fetch-Mode"] switch
        {
            ["navigate"] => true,
            [] or ["same-origin"] => headers.ContainsKey("Upgrade-Insecure-Requests") || AcceptsPagesAsABrowserDoes(request),
            _ => false,
        };
    }

    /// <summary>A WebSocket or an event stream.</summary>
    public static bool StaysOpen(HttpRequest request) =>
        request.Headers.Upgrade.Count > 0
        || HttpMethods.IsConnect(request.Method)
        || request.Headers.Accept.ToString().Contains("text/event-stream", StringComparison.OrdinalIgnoreCase);

    public static bool MayBeFromAnotherSite(HttpRequest request) => request.Headers["Sec-Fetch-Site"] is not ["same-origin"];

    /// <summary>
    /// For a request that we answer, perhaps before the app's <c>UseForwardedHeaders</c> has run. It makes cookies Secure,
    /// and names an origin that the server checks, so it does not matter who sent the header.
    /// </summary>
    public static void HonourProxysHttps(HttpRequest request)
    {
        if (request.Headers["X-Forwarded-Proto"].ToString().StartsWith("https", StringComparison.OrdinalIgnoreCase))
        {
            request.Scheme = "https";
        }
    }

    private static bool AcceptsPagesAsABrowserDoes(HttpRequest request) =>
        request.Headers.Accept.ToString().StartsWith("text/html,application/xhtml+xml", StringComparison.Ordinal);

    private static bool IsPrefetch(HttpRequest request) =>
        $"{request.Headers["Sec-Purpose"]} {request.Headers["Purpose"]} {request.Headers["X-Sec-Purpose"]}".Contains("prefetch", StringComparison.Ordinal);
}
