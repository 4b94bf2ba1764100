using System.Text;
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
internal sealed partial class GateEndpoints(AppAccess access, GateCheck gate, AppTickets tickets, PublicUrl publicUrl, ILogger<GateEndpoints> log)
{
    public static void Map(WebApplication app)
    {
        var endpoints = app.Services.GetRequiredService<GateEndpoints>();
        if (app.Services.GetRequiredService<Settings>().Apps.Count > 0)
        {
            app.Map(Paths.GateCheck, endpoints.CheckAsync).WithMetadata(new SkipStatusCodePagesAttribute());
            app.MapGet(Paths.GateOpen, endpoints.OpenAsync);
        }
    }

    private async Task CheckAsync(HttpContext http)
    {
        var headers = http.Request.Headers;
        if (!Proxies.IsFromTrustedProxy(http) || AppAt(headers["X-Forwarded-Host"]) is not { } app)
        {
            LogUnknown();
            http.Response.StatusCode = StatusCodes.Status403Forbidden;
            await http.Response.WriteAsync("The sign-in service does not know this host, or this proxy.");
            return;
        }

        var target = headers["X-Forwarded-Uri"].ToString();
        var entering = target.StartsWith(RoundTrip.EnterPath + "?", StringComparison.Ordinal);
        if (!entering && Cookies.ReadApp(http, app) is { } token
            && (gate.Recall(app, token) ?? (await gate.CheckAsync(app, token, http.User.Caller().Address)).ValueOrDefault) is { } identity)
        {
            var answer = http.Response.Headers;
            answer["Remote-User"] = identity.Id.ToString();
            answer["Remote-Email"] = Encode(identity.Email, "%");
            answer["Remote-Name"] = Encode(identity.Name, "%");
            answer["Remote-Groups"] = string.Join(',', identity.Groups.Select(group => Encode(group, "%,")));
        }

        // nginx cannot pass a redirect on, and asks again for that. A script's request could not follow one to a
        // sign-in page.
        else if (http.Request.Query["redirect"] == "no" || (headers["Sec-Fetch-Mode"] is [not "navigate"] && !headers.Accept.ToString().StartsWith("text/html", StringComparison.Ordinal)))
        {
            http.Response.StatusCode = StatusCodes.Status401Unauthorized;
            await http.Response.WriteAsync("You are not signed in. Reload the page.");
        }
        else
        {
            http.Response.Redirect(entering ? await EnterAsync(http, app, target) : Start(http, app, target));
        }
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
        var query = http.Request.Query;
        var caller = http.User.Caller();
        http.Response.Redirect(RoundTrip.Read(access.Find(query["app"]), query["binding"], query["to"]) is not { } trip ? Paths.GateInterrupted
            : !(await tickets.IssueAsync(caller, trip.App, trip.Binding)).IsRefused(out var refusal, out var ticket) ? trip.EnterUrl(ticket)
            : refusal.Reason == Reason.NotSignedIn ? ReturnUrl.Via(Paths.SignIn, trip.OpenPath)
            : refusal.Reason == Reason.MustEnrol ? ReturnUrl.Via(Paths.Authenticator, trip.OpenPath)
            : trip.HeldPath);
    }

    private async Task<string> EnterAsync(HttpContext http, GuardedApp app, string target)
    {
        var query = QueryHelpers.ParseQuery(target[RoundTrip.EnterPath.Length..]);
        var path = RoundTrip.Unpack(query.GetValueOrDefault("to"));
        if ((await tickets.RedeemAsync(http.User.Caller(), app, query.GetValueOrDefault("ticket").ToString(), Cookies.ReadBinding(http, app))).IsRefused(out _, out var token))
        {
            // A page rather than another round, which would never end in a browser that refuses the cookie.
            return publicUrl.To($"{Paths.GateInterrupted}?app={Uri.EscapeDataString(app.Key)}&to={RoundTrip.Pack(path)}");
        }

        Cookies.WriteApp(http, app, token);
        return app.To(Encode(path, " "));
    }

    private GuardedApp? AppAt(string? host) =>
        access.Find(host) ?? access.All.FirstOrDefault(app => Uri.TryCreate($"{app.Url.Scheme}://{host}", UriKind.Absolute, out var url) && url == app.Url);

    /// <summary>Percent-encodes, as UTF-8, all but printable ASCII, and the given characters too.</summary>
    private static string Encode(string text, string also) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~') && !text.AsSpan().ContainsAny(also)
        ? text
        : string.Concat(Encoding.UTF8.GetBytes(text).Select(b => b is >= 0x20 and <= 0x7E && !also.Contains((char)b, StringComparison.Ordinal) ? $"{(char)b}" : $"%{b:X2}"));

    [LoggerMessage(LogLevel.Warning, "Refused a gate check. The proxy must be in TwoFactor:TrustedProxies, and X-Forwarded-Host must be the host of an app in TwoFactor:Apps.")]
    private partial void LogUnknown();
}
