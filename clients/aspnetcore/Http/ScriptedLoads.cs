using Microsoft.AspNetCore.Http;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>Pages that Blazor, Turbo, htmx or Inertia load by script. A script cannot go to another origin, so each is told to load in full.</summary>
internal static class ScriptedLoads
{
    public static bool IsOne(HttpRequest request) =>
        IsBlazors(request)
        || request.Headers.ContainsKey("HX-Boosted")
        || request.Headers.ContainsKey("X-Inertia")
        || (request.Headers.ContainsKey("X-Turbo-Request-Id") && !request.Headers.ContainsKey("Turbo-Frame"));

    public static bool IsFromAScript(HttpRequest request) =>
        IsOne(request)
        || request.Headers.ContainsKey("Turbo-Frame")
        || request.Headers.ContainsKey("HX-Request")
        || request.Headers.XRequestedWith == "XMLHttpRequest";

    public static Task TellToLoadInFullAsync(HttpContext http)
    {
        var headers = http.Response.Headers;
        Pages.KeepPrivate(http);
        if (IsBlazors(http.Request))
        {
            headers["blazor-enhanced-nav"] = "allow";
            headers["blazor-enhanced-nav-redirect-location"] = Urls.Here(http);
        }
        else if (http.Request.Headers.ContainsKey("HX-Boosted"))
        {
            headers["HX-Redirect"] = Urls.Here(http);
        }
        else if (http.Request.Headers.ContainsKey("X-Inertia"))
        {
            http.Response.StatusCode = StatusCodes.Status409Conflict;
            headers["X-Inertia-Location"] = Urls.Here(http);
        }
        else
        {
            return Pages.ReloadForTurboAsync(http);
        }

        return Task.CompletedTask;
    }

    private static bool IsBlazors(HttpRequest request) =>
        request.Headers.Accept is [{ } accept] && accept.Contains("blazor-enhanced-nav=on", StringComparison.Ordinal);
}
