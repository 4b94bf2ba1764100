using Microsoft.AspNetCore.Components.Endpoints;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Hosting;

internal static class Callers
{
    /// <summary>
    /// Names each request's caller, and gives a browser its cookie with the first page. It reads no database.
    /// </summary>
    public static void UseCallers(this WebApplication app)
    {
        var cookies = app.Services.GetRequiredService<Cookies>();
        app.Use((http, next) =>
        {
            var sent = cookies.ReadBrowser(http);
            var browserToken = sent ?? Tokens.New();
            if (sent is null && http.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>() is not null)
            {
                cookies.WriteBrowser(http, browserToken);
            }

            var ip = http.Connection.RemoteIpAddress;
            var caller = new Caller(
                Tokens.Hash(browserToken),
                cookies.ReadSession(http) is { } session ? Tokens.Hash(session) : null,
                (ip is { IsIPv4MappedToIPv6: true } ? ip.MapToIPv4() : ip)?.ToString() ?? "unknown",
                BrowserName.From(http.Request.Headers.UserAgent.ToString()));
            http.User = CallerClaims.ToPrincipal(caller, sentBrowserCookie: sent is not null);
            return next(http);
        });
    }
}
