using Microsoft.AspNetCore.Http.Extensions;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting.Requests;

/// <summary>What every response tells the browser, and the requests that no page of ours would make.</summary>
internal static partial class BrowserSecurity
{
    // MudBlazor needs inline styles. Nothing needs inline script.
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self'; "
        + "connect-src 'self'; form-action 'self'; base-uri 'self'; frame-ancestors 'none'";

    public static void UseBrowserSecurity(this WebApplication app)
    {
        var publicUrl = app.Services.GetRequiredService<PublicUrl>();
        app.Use((http, next) =>
        {
            // The gate's answers reach the browser on an app's domain, where our rules have no business.
            var request = http.Request;
            if (request.Path == Paths.GateCheck)
            {
                http.Response.Headers.CacheControl = "no-store";
                return next(http);
            }

            http.Response.OnStarting(() => AddHeaders(http.Response.Headers, publicUrl, IsOnTrip(request)));
            var isCircuit = request.Path.StartsWithSegments("/_blazor");

            // Firefox sends a closing tab's beacon with no origin. It opens nothing, and names its circuit by a secret.
            var isFarewell = request.Path == "/_blazor/disconnect";
            if (isCircuit && !isFarewell && IsFromAnotherSite(request, publicUrl))
            {
                LogForeignOrigin(app.Logger, publicUrl.Root);
                http.Response.StatusCode = StatusCodes.Status403Forbidden;
                return Task.CompletedTask;
            }

            var isForCookie = request.Path.Value
                is Paths.StartSession or Paths.RenewSession or Paths.EndSession or Paths.SetLanguage;

            // A page's form is posted only when its script did not run. Show the page again instead of a blank 400.
            if (HttpMethods.IsPost(request.Method) && !isCircuit && !isForCookie)
            {
                http.Response.StatusCode = StatusCodes.Status303SeeOther;
                http.Response.Headers.Location = ReturnUrl.LocalOrHome(request.GetEncodedPathAndQuery());
                return Task.CompletedTask;
            }

            return next(http);
        });
    }

    /// <summary>
    /// SameSite lets a sibling subdomain's page open a WebSocket with our cookies. Ports do not count, as cookies
    /// ignore them.
    /// </summary>
    private static bool IsFromAnotherSite(HttpRequest request, PublicUrl publicUrl)
    {
        if (request.Headers.Origin.Count == 0)
        {
            return false;
        }

        if (!Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var origin))
        {
            return true;
        }

        var isPublicHost = origin.IdnHost == publicUrl.Root.IdnHost;
        var isRequestedHost = origin.Host.Equals(request.Host.Host, StringComparison.OrdinalIgnoreCase);
        return !isPublicHost && !isRequestedHost;
    }

    /// <summary>A client's sign-in may run in a popup, which an opener policy on any of its pages would cut from the app.</summary>
    private static bool IsOnTrip(HttpRequest request) =>
        request.Path.StartsWithSegments(Paths.SecondStep) || request.Query.ContainsKey(VisitKey.Parameter);

    private static Task AddHeaders(IHeaderDictionary headers, PublicUrl publicUrl, bool isOnTrip)
    {
        headers.TryAdd("Content-Security-Policy", ContentSecurityPolicy);
        headers.XFrameOptions = "DENY";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Opener-Policy"] = isOnTrip ? "unsafe-none" : "same-origin";
        headers.TryAdd("Cache-Control", "no-store");
        if (publicUrl.IsHttps)
        {
            headers.StrictTransportSecurity = "max-age=31536000";
        }

        return Task.CompletedTask;
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Refused a connection from a page that is not on {PublicUrl}. If people open us at another address, set TwoFactor:PublicUrl to it.")]
    private static partial void LogForeignOrigin(ILogger log, Uri publicUrl);
}
