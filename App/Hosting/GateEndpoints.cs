using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Hosting;

/// <summary>
/// The proxy's check, and the round that gives an app its cookie. docs/guard-an-app.md follows a request through it.
/// </summary>
internal sealed partial class GateEndpoints(
    AppAccess access,
    GateCheck gate,
    AppTickets tickets,
    PublicUrl publicUrl,
    ILogger<GateEndpoints> log)
{
    public static void Map(WebApplication app)
    {
        if (app.Services.GetRequiredService<Settings>().Apps.Count == 0)
        {
            return;
        }

        app.Map(Paths.GateCheck, http => Of(http).CheckAsync(http)).WithMetadata(new SkipStatusCodePagesAttribute());
        app.MapGet(Paths.GateOpen, http => Of(http).OpenAsync(http));
    }

    private static GateEndpoints Of(HttpContext http) => http.RequestServices.GetRequiredService<GateEndpoints>();

    /// <summary>
    /// nginx cannot pass a redirect on, and asks again for that. A script's request could not follow one to a sign-in
    /// page.
    /// </summary>
    private static bool CanFollowRedirect(HttpRequest request)
    {
        if (request.Query["redirect"] == "no")
        {
            return false;
        }

        var isFromScript = request.Headers["Sec-Fetch-Mode"] is [not "navigate"];
        var wantsPage = request.Headers.Accept.ToString().StartsWith("text/html", StringComparison.Ordinal);
        return !isFromScript || wantsPage;
    }

    private static string PageFor(Refusal refusal, RoundTrip trip) => refusal.Reason switch
    {
        Reason.NotSignedIn => ReturnUrl.Via(Paths.SignIn, trip.OpenPath),
        Reason.MustEnrol => ReturnUrl.Via(Paths.Authenticator, trip.OpenPath),
        _ => trip.HeldPath,
    };

    private async Task CheckAsync(HttpContext http)
    {
        var app = AppAt(http.Request.Headers["X-Forwarded-Host"]);
        if (app is null || !Proxies.IsFromTrustedProxy(http))
        {
            LogUnknown();
            http.Response.StatusCode = StatusCodes.Status403Forbidden;
            await http.Response.WriteAsync("The sign-in service does not know this host, or this proxy.");
            return;
        }

        var target = http.Request.Headers["X-Forwarded-Uri"].ToString();
        var bringsTicket = target.StartsWith(RoundTrip.EnterPath + "?", StringComparison.Ordinal);
        var identity = bringsTicket ? null : await IdentifyAsync(http, app);
        if (identity is not null)
        {
            IdentityHeaders.Write(http.Response.Headers, identity);
            return;
        }

        if (!CanFollowRedirect(http.Request))
        {
            http.Response.StatusCode = StatusCodes.Status401Unauthorized;
            await http.Response.WriteAsync("You are not signed in. Reload the page.");
            return;
        }

        if (bringsTicket)
        {
            var next = await EnterAsync(http, app, target);
            http.Response.Redirect(next);
            return;
        }

        http.Response.Redirect(Start(http, app, target));
    }

    /// <summary>Null unless the request has a cookie that opens the app.</summary>
    private async Task<AppIdentity?> IdentifyAsync(HttpContext http, GuardedApp app)
    {
        if (Cookies.ReadApp(http, app) is not { } token)
        {
            return null;
        }

        if (gate.Recall(app, token) is { } remembered)
        {
            return remembered;
        }

        var check = await gate.CheckAsync(app, token, http.User.Caller().Address);
        return check.IsRefused(out _, out var identity) ? null : identity;
    }

    private string Start(HttpContext http, GuardedApp app, string target)
    {
        // Kept if it is there, so that several tabs can be on their way at once.
        var binding = Cookies.ReadBinding(http, app) ?? Tokens.New();
        Cookies.WriteBinding(http, app, binding);
        return publicUrl.To(new RoundTrip(app, Tokens.Hash(binding), RoundTrip.Pack(target)).OpenPath);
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

        var issued = await tickets.IssueAsync(caller, trip.App, trip.Binding);
        if (issued.IsRefused(out var refusal, out var ticket))
        {
            return PageFor(refusal, trip);
        }

        return trip.EnterUrl(ticket);
    }

    private async Task<string> EnterAsync(HttpContext http, GuardedApp app, string target)
    {
        var query = QueryHelpers.ParseQuery(target[RoundTrip.EnterPath.Length..]);
        var path = RoundTrip.Unpack(query.GetValueOrDefault("to"));
        var ticket = query.GetValueOrDefault("ticket").ToString();
        var redeemed = await tickets.RedeemAsync(http.User.Caller(), app, ticket, Cookies.ReadBinding(http, app));
        if (redeemed.IsRefused(out _, out var token))
        {
            // A page rather than another round, which would never end in a browser that refuses the cookie.
            var appKey = Uri.EscapeDataString(app.Key);
            return publicUrl.To($"{Paths.GateInterrupted}?app={appKey}&to={RoundTrip.Pack(path)}");
        }

        Cookies.WriteApp(http, app, token);
        return app.To(IdentityHeaders.Encode(path, also: " "));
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
}
