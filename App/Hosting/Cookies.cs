using Microsoft.AspNetCore.Antiforgery;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Hosting;

/// <summary>Our three cookies. They are Lax rather than Strict, so that a link from a mail arrives with them.</summary>
internal sealed class Cookies(PublicUrl publicUrl)
{
    // The longest that browsers keep a cookie. Each sign-in renews it.
    private static readonly TimeSpan _browserLifetime = TimeSpan.FromDays(400);

    public string? ReadBrowser(HttpContext http) => Read(http, "browser");

    public string? ReadSession(HttpContext http) => Read(http, "session");

    public void WriteBrowser(HttpContext http, string token) => http.Response.Cookies.Append(Name("browser"), token, Options(_browserLifetime));

    public void WriteSession(HttpContext http, string token) => http.Response.Cookies.Append(Name("session"), token, Options());

    public void ClearSession(HttpContext http) => http.Response.Cookies.Delete(Name("session"), Options());

    public void Configure(AntiforgeryOptions options)
    {
        options.Cookie = new AntiforgeryCookie(this);
        options.SuppressXFrameOptionsHeader = true;
    }

    private string? Read(HttpContext http, string kind) => http.Request.Cookies[Name(kind)] is { } token && Tokens.IsWellFormed(token) ? token : null;

    private string Name(string kind) => $"{(publicUrl.IsHttps ? "__Host-" : "")}twofactor-{kind}";

    private CookieOptions Options(TimeSpan? lifetime = null) =>
        new() { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = publicUrl.IsHttps, Path = "/", MaxAge = lifetime };

    /// <summary>Decides per request, because the framework reads its options before we listen and know the public URL.</summary>
    private sealed class AntiforgeryCookie(Cookies cookies) : CookieBuilder
    {
        public override string? Name => cookies.Name("antiforgery");

        public override CookieOptions Build(HttpContext context, DateTimeOffset expiresFrom) => cookies.Options();
    }
}
