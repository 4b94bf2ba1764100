using Microsoft.AspNetCore.Http;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>What becomes of the app's own answer to a request that is held.</summary>
internal static class HeldAnswers
{
    private const string LocationHeader = "TwoFactor-Location";

    private static readonly string[] _headersOfARedirect =
    [
        "Cache-Control", "Expires", "Pragma", "Set-Cookie", "Location", "Refresh",
        "blazor-enhanced-nav", "blazor-enhanced-nav-redirect-location", "HX-Location", "HX-Redirect", "HX-Refresh", "X-Inertia-Location",
    ];

    /// <summary>The headers are set last of all, after an output cache has taken its copy for strangers.</summary>
    public static void PointScriptTo(HttpContext http, string path)
    {
        var url = AdapterPaths.UrlOf(http, path);
        ResponseGate.Of(http).BeforeSending += headers =>
        {
            headers[LocationHeader] = url;
            headers.CacheControl = "no-store";
        };
    }

    /// <summary>For the request that signs a held user in, whose code goes on as if they were let in.</summary>
    public static void LetOutNothing(HttpContext http)
    {
        var response = http.Response;
        var allowed = response.Headers.Keys.Concat(_headersOfARedirect).ToHashSet(StringComparer.OrdinalIgnoreCase);
        PointScriptTo(http, AdapterPaths.Continue);
        ResponseGate.Of(http).Shut();
        response.OnStarting(() =>
        {
            foreach (var name in response.Headers.Keys.Where(name => !allowed.Contains(name)).ToList())
            {
                response.Headers.Remove(name);
            }

            response.ContentType = null;
            response.ContentLength = null;
            if (WouldShowAnEmptyPage(http))
            {
                response.StatusCode = StatusCodes.Status303SeeOther;
                response.Headers.Location = AdapterPaths.UrlOf(http, AdapterPaths.Continue);
            }

            return Task.CompletedTask;
        });
    }

    private static bool WouldShowAnEmptyPage(HttpContext http)
    {
        var leadsOn = http.Response.Headers.Keys.Any(name => name.EndsWith("location", StringComparison.OrdinalIgnoreCase) || name is "HX-Redirect" or "Refresh");
        return !leadsOn && http.Response.StatusCode == StatusCodes.Status200OK && (Requests.IsPageLoad(http.Request) || Requests.IsPostedForm(http.Request));
    }
}
