using Microsoft.AspNetCore.Antiforgery;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Hosting;

/// <summary>
/// Our three cookies, and the two on each guarded app's domain. They are Lax rather than Strict, so that a link from a
/// mail arrives with them.
/// </summary>
internal sealed class Cookies(PublicUrl publicUrl)
{
    // The longest that browsers keep a cookie. Each sign-in renews it.
    private static readonly TimeSpan _browserLifetime = TimeSpan.FromDays(400);

    public string? ReadBrowser(HttpContext http) => Read(http, Name("browser"));

    public string? ReadSession(HttpContext http) => Read(http, Name("session"));

    public void WriteBrowser(HttpContext http, string token) =>
        http.Response.Cookies.Append(Name("browser"), token, Options(_browserLifetime));

    public void WriteSession(HttpContext http, string token) =>
        http.Response.Cookies.Append(Name("session"), token, Options());

    public void ClearSession(HttpContext http) => http.Response.Cookies.Delete(Name("session"), Options());

    public static string? ReadApp(HttpContext http, GuardedApp app) => Read(http, Name(app, "app"));

    public static string? ReadBinding(HttpContext http, GuardedApp app) => Read(http, Name(app, "binding"));

    public static void WriteApp(HttpContext http, GuardedApp app, string token) =>
        http.Response.Cookies.Append(Name(app, "app"), token, Options(app.IsHttps));

    public static void WriteBinding(HttpContext http, GuardedApp app, string token) =>
        http.Response.Cookies.Append(Name(app, "binding"), token, Options(app.IsHttps));

    public void Configure(AntiforgeryOptions options)
    {
        options.Cookie = new AntiforgeryCookie(this);
        options.SuppressXFrameOptionsHeader = true;
    }

    private static string? Read(HttpContext http, string name) =>
        http.Request.Cookies[name] is { } token && Tokens.IsWellFormed(token) ? token : null;

    private string Name(string kind) => Name(publicUrl.IsHttps, kind);

    // With the port, because apps on loopback may share a host.
    private static string Name(GuardedApp app, string kind) =>
        Name(app.IsHttps, app.Url.IsDefaultPort ? kind : $"{kind}-{app.Url.Port}");

    private static string Name(bool secure, string kind) => $"{(secure ? "__Host-" : "")}twofactor-{kind}";

    private CookieOptions Options(TimeSpan? lifetime = null) => Options(publicUrl.IsHttps, lifetime);

    private static CookieOptions Options(bool secure, TimeSpan? lifetime = null) =>
        new() { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = secure, Path = "/", MaxAge = lifetime };

    /// <summary>
    /// Decides per request, because the framework reads its options before we listen and know the public URL.
    /// </summary>
    private sealed class AntiforgeryCookie(Cookies cookies) : CookieBuilder
    {
        public override string? Name => cookies.Name("antiforgery");

        public override CookieOptions Build(HttpContext context, DateTimeOffset expiresFrom) => cookies.Options();
    }
}
