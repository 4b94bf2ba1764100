using Microsoft.AspNetCore.Mvc;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Hosting.Requests;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Hosting.Gate;

/// <summary>
/// Another proxy's check, and our end of the round that gives an app its cookie.
/// docs/guard-an-app.md follows a request through it.
/// </summary>
internal sealed partial class GateEndpoints(AppAccess access, GateAuthorizer authorizer, AppTickets tickets, ILogger<GateEndpoints> log)
{
    private const string NoMethod =
        "The proxy does not vouch for the request's method. It must set X-Forwarded-Method itself, and ask "
        + $"{Paths.GateCheck}?method=forwarded, as the example files in docs/examples do.";

    public static void Map(WebApplication app)
    {
        if (app.Services.GetRequiredService<Settings>().Apps.Count == 0)
        {
            return;
        }

        app.Map(Paths.GateCheck, http => Of(http).CheckAsync(http)).WithMetadata(new SkipStatusCodePagesAttribute());
        app.MapGet(Paths.GateOpen, http => Of(http).OpenAsync(http));
        app.MapGet(Paths.GateBack, Back);
    }

    private static GateEndpoints Of(HttpContext http) => http.RequestServices.GetRequiredService<GateEndpoints>();

    private static IResult Back(AppAccess access, string? app, string? to) =>
        Results.Redirect(access.Find(app) is { } found ? RoundTrip.Destination(found, to) : Paths.Home);

    private static string PageFor(Refusal refusal, RoundTrip trip) => refusal.Reason switch
    {
        Reason.NotSignedIn => ReturnUrl.Via(Paths.SignIn, trip.OpenPath),
        Reason.MustEnrol => ReturnUrl.Via(Paths.Authenticator, trip.OpenPath),
        _ => trip.HeldPath,
    };

    /// <summary>nginx passes a visitor's own header on unless it is told to set it, so the proxy must say that it does.</summary>
    private static string? ForwardedMethodOf(HttpRequest check) =>
        check.Query["method"] == "forwarded" && check.Headers["X-Forwarded-Method"] is [{ Length: > 0 } method] ? method : null;

    private async Task CheckAsync(HttpContext http)
    {
        var headers = http.Request.Headers;
        var app = AppAt(headers["X-Forwarded-Host"]);
        if (app is null || !TrustedProxies.IsFromTrustedProxy(http))
        {
            LogUnknown();
            http.Response.StatusCode = StatusCodes.Status403Forbidden;
            await http.Response.WriteAsync("The sign-in service does not know this host, or this proxy.");
            return;
        }

        var mayRedirect = http.Request.Query["redirect"] != "no";
        if (ForwardedMethodOf(http.Request) is not { } method)
        {
            // nginx shows no body of its first answer, and asks a second time only after a 401.
            LogNoMethod(app.Name);
            http.Response.StatusCode = mayRedirect ? StatusCodes.Status403Forbidden : StatusCodes.Status401Unauthorized;
            await http.Response.WriteAsync(NoMethod);
            return;
        }

        var request = new GateRequest(http, app, headers["X-Forwarded-Uri"], method);

        // Our own proxy removes those headers; another passes them on. A round would only come back with them again.
        if (request.NamesAnotherPath)
        {
            request = request with { Path = request.Path with { Oddity = "another path in a header" } };
            mayRedirect &= request.Path.IsOurs || Cookies.ReadApp(http, app) is null;
        }

        var pass = await authorizer.AdmitAsync(request, mayRedirect);
        if (pass is null)
        {
            return;
        }

        foreach (var (name, value) in IdentityHeaders.Of(pass))
        {
            http.Response.Headers[name] = value;
        }
    }

    private async Task OpenAsync(HttpContext http)
    {
        var next = await WhereToAsync(http.User.Caller(), http.Request.Query);
        http.Response.Redirect(next);
    }

    /// <summary>Back to the app with a ticket, or to the page that says what is missing.</summary>
    private async Task<string> WhereToAsync(Caller caller, IQueryCollection query)
    {
        if (RoundTrip.Read(access.Find(query["app"]), query["binding"], query["to"]) is not { } trip)
        {
            return Paths.GateInterrupted;
        }

        if (await access.IsPromptDueAsync(caller))
        {
            return trip.HeldPath;
        }

        var issued = await tickets.IssueAsync(caller, trip.App, trip.Binding, trip.PathAndQuery);
        if (issued.IsRefused(out var refusal, out var ticket))
        {
            return PageFor(refusal, trip);
        }

        return trip.EnterUrl(ticket);
    }

    private GuardedApp? AppAt(string? host)
    {
        return access.Find(host) ?? access.All.FirstOrDefault(IsSpeltOtherwise);

        bool IsSpeltOtherwise(GuardedApp app) =>
            Uri.TryCreate($"{app.Url.Scheme}://{host}", UriKind.Absolute, out var url) && url == app.Url;
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Refused a gate check. The proxy must be in TwoFactor:TrustedProxies, and X-Forwarded-Host must be the host of an app in TwoFactor:Apps.")]
    private partial void LogUnknown();

    [LoggerMessage(LogLevel.Warning, "Refused a gate check for {App}. " + NoMethod)]
    private partial void LogNoMethod(string app);
}
