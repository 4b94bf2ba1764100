using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>The app's own URLs. A way back is always one of them.</summary>
internal static class Urls
{
    // It goes into a cookie.
    private const int LongestReturnUrl = 2000;

    public static string Origin(HttpContext http) => $"{http.Request.Scheme}://{http.Request.Host.ToUriComponent()}".ToLowerInvariant();

    public static string Home(HttpContext http) => http.Request.PathBase.HasValue ? http.Request.PathBase.ToUriComponent() : "/";

    public static string Here(HttpContext http) => LocalOrHome(http, http.Request.GetEncodedPathAndQuery());

    /// <summary>Blazor changes the URL before it loads a link, so the page that we came from may be one of ours.</summary>
    public static string CameFrom(HttpContext http) =>
        OwnOrHome(http, http.Request.Headers.Referer) is var page && page.Contains(AdapterPaths.Root, StringComparison.Ordinal) ? Home(http) : page;

    /// <summary>Also takes a whole URL, if it is on this host.</summary>
    public static string OwnOrHome(HttpContext http, string? url) =>
        LocalOrHome(http, Uri.TryCreate(url, UriKind.Absolute, out var page) && page.Authority == http.Request.Host.Value ? page.PathAndQuery : url);

    public static string LocalOrHome(HttpContext http, string? url)
    {
        // Browsers read "//host" and "/\host" as another site, and drop tabs and line breaks before they look.
        var startsAsPath = url is ['/', ..] and not [_, '/' or '\\', ..];
        return startsAsPath && url!.Length <= LongestReturnUrl && url.All(c => c is > ' ' and <= '~') ? url : Home(http);
    }
}
