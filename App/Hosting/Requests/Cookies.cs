using Microsoft.AspNetCore.Antiforgery;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Gate;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Hosting.Requests;

/// <summary>
/// Our cookies, and those on each guarded app's domain. They are Lax rather than Strict, so that a link from a
/// mail arrives with them.
/// </summary>
internal sealed class Cookies(PublicUrl publicUrl)
{
    private const string JustChosen = "new";

    // The longest that browsers keep a cookie. Each sign-in renews it.
    private static readonly TimeSpan _browserLifetime = TimeSpan.FromDays(400);

    private static readonly TimeSpan _retryLifetime = TimeSpan.FromSeconds(10);

    public string? ReadBrowser(HttpContext http) => Read(http, Name("browser"));

    public string? ReadSession(HttpContext http) => Read(http, Name("session"));

    public void WriteBrowser(HttpContext http, string token) =>
        http.Response.Cookies.Append(Name("browser"), token, Options(_browserLifetime));

    public void WriteSession(HttpContext http, string token) =>
        http.Response.Cookies.Append(Name("session"), token, Options());

    public void ClearSession(HttpContext http) => http.Response.Cookies.Delete(Name("session"), Options());

    public (string? Tag, bool IsJustChosen) ReadLanguage(HttpContext http) =>
        http.Request.Cookies[Name("language")]?.Split('.') switch
        {
            [var tag, JustChosen] => (tag, true),
            [var tag] => (tag, false),
            _ => (null, false),
        };

    /// <param name="tag">Null leaves the language to the browser.</param>
    public void WriteLanguage(HttpContext http, string? tag, bool isJustChosen)
    {
        if (tag is not null)
        {
            var value = isJustChosen ? $"{tag}.{JustChosen}" : tag;
            http.Response.Cookies.Append(Name("language"), value, Options(_browserLifetime));
        }
        else if (ReadLanguage(http).Tag is not null)
        {
            http.Response.Cookies.Delete(Name("language"), Options());
        }
    }

    public static string? ReadApp(HttpContext http, GuardedApp app) => Read(http, Name(app, "app"));

    /// <summary>Tabs that set out at the same moment each bring one back.</summary>
    public static List<string> ReadBindings(HttpContext http, GuardedApp app) => ReadAll(http, Name(app, "binding"));

    /// <inheritdoc cref="ReadBindings"/>
    public List<string> ReadVisitBindings(HttpContext http) => ReadAll(http, Name("visit"));

    /// <inheritdoc cref="WriteBinding"/>
    public void WriteVisitBinding(HttpContext http, string token) =>
        http.Response.Cookies.Append($"{Name("visit")}.{Tokens.Hash(token)[..8]}", token, Options());

    public static void WriteApp(HttpContext http, GuardedApp app, string token) =>
        http.Response.Cookies.Append(Name(app, "app"), token, Options(app.IsHttps));

    /// <summary>Under a name of its own, so that it replaces no other tab's.</summary>
    public static void WriteBinding(HttpContext http, GuardedApp app, string token)
    {
        var name = $"{Name(app, "binding")}.{Tokens.Hash(token)[..8]}";
        http.Response.Cookies.Append(name, token, Options(app.IsHttps));
    }

    /// <summary>Nothing reads it. Chrome keeps even a <c>no-store</c> page in memory for Back, until a cookie of its site changes.</summary>
    public static void MakeBackAskAgain(HttpContext http, GuardedApp app) =>
        http.Response.Cookies.Append(Name(app, "left"), Tokens.New(), Options(app.IsHttps, _retryLifetime));

    /// <summary>Notes a second round to this path. False if the browser has just had one.</summary>
    public static bool TryNoteRetry(HttpContext http, GuardedApp app, string path)
    {
        var name = Name(app, "retry");
        var mark = Tokens.Hash(path);
        if (http.Request.Cookies[name] == mark)
        {
            return false;
        }

        http.Response.Cookies.Append(name, mark, Options(app.IsHttps, _retryLifetime));
        return true;
    }

    /// <param name="cookie">Its name, and perhaps its value.</param>
    public static bool IsOurs(string cookie) =>
        cookie.StartsWith(Name(secure: true, kind: ""), StringComparison.OrdinalIgnoreCase)
        || cookie.StartsWith(Name(secure: false, kind: ""), StringComparison.OrdinalIgnoreCase);

    public void Configure(AntiforgeryOptions options)
    {
        options.Cookie = new AntiforgeryCookie(this);
        options.SuppressXFrameOptionsHeader = true;
    }

    private static string? Read(HttpContext http, string name) =>
        http.Request.Cookies[name] is { } token && Tokens.IsWellFormed(token) ? token : null;

    private static List<string> ReadAll(HttpContext http, string name) =>
    [
        .. http.Request.Cookies
            .Where(cookie => cookie.Key.Split('.')[0] == name && Tokens.IsWellFormed(cookie.Value))
            .Select(cookie => cookie.Value),
    ];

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
