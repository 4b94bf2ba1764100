using Microsoft.AspNetCore.Components.Endpoints;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Hosting.Requests;

internal static class Callers
{
    /// <summary>
    /// Names each request's caller, and gives a browser its cookie with the first page. It reads no database.
    /// </summary>
    public static void UseCallers(this WebApplication app)
    {
        var cookies = app.Services.GetRequiredService<Cookies>();
        var languages = app.Services.GetRequiredService<Settings>().Languages;
        app.Use((http, next) =>
        {
            var sent = cookies.ReadBrowser(http);
            var browserToken = sent ?? Tokens.New();
            if (sent is null && IsForPage(http))
            {
                cookies.WriteBrowser(http, browserToken);
            }

            var sessionHash = cookies.ReadSession(http) is { } session ? Tokens.Hash(session) : null;
            var (ipAddress, browser) = OriginOf(http);
            var (tag, isJustChosen) = cookies.ReadLanguage(http);
            var chosen = languages.Find(tag);
            var caller = new Caller(Tokens.Hash(browserToken), sessionHash, ipAddress, browser)
            {
                Language = (chosen ?? BrowserLanguageOf(http, languages))?.Tag,
                HasJustChosenLanguage = isJustChosen && chosen is not null,
                HasChosenLanguage = chosen is not null,
                Bindings = cookies.ReadVisitBindings(http).ConvertAll(Tokens.Hash),
            };
            http.User = CallerClaims.ToPrincipal(caller, sentBrowserCookie: sent is not null);
            return next(http);
        });
    }

    public static Origin OriginOf(HttpContext http) =>
        new(IpAddressOf(http), BrowserName.From(http.Request.Headers.UserAgent.ToString()));

    /// <summary>The first that the browser asks for and we have.</summary>
    public static Language? BrowserLanguageOf(HttpContext http, LanguageCatalog languages) =>
        http.Request.GetTypedHeaders().AcceptLanguage
            .Where(wish => wish.Quality is not 0)
            .OrderByDescending(wish => wish.Quality ?? 1)
            .Select(wish => languages.Find(wish.Value.Value))
            .FirstOrDefault(language => language is not null);

    public static string IpAddressOf(HttpContext http) => http.Connection.RemoteIpAddress switch
    {
        null => "unknown",
        { IsIPv4MappedToIPv6: true } mapped => mapped.MapToIPv4().ToString(),
        var other => other.ToString(),
    };

    private static bool IsForPage(HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>() is not null;
}
