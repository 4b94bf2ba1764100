using Microsoft.AspNetCore.Components.Endpoints;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Infrastructure.Audit;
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
            if (sent is null && IsForPage(http))
            {
                cookies.WriteBrowser(http, browserToken);
            }

            var sessionHash = cookies.ReadSession(http) is { } session ? Tokens.Hash(session) : null;
            var (address, browser) = OriginOf(http);
            var caller = new Caller(Tokens.Hash(browserToken), sessionHash, address, browser);
            http.User = CallerClaims.ToPrincipal(caller, sentBrowserCookie: sent is not null);
            return next(http);
        });
    }

    public static Origin OriginOf(HttpContext http) =>
        new(AddressOf(http), BrowserName.From(http.Request.Headers.UserAgent.ToString()));

    public static string AddressOf(HttpContext http) => http.Connection.RemoteIpAddress switch
    {
        null => "unknown",
        { IsIPv4MappedToIPv6: true } mapped => mapped.MapToIPv4().ToString(),
        var address => address.ToString(),
    };

    private static bool IsForPage(HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>() is not null;
}
