using System.Collections.Concurrent;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Identity.Data;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>The requests in which a person gives their first factor.</summary>
internal sealed class SignInRoutes(
    TwoFactorOptions options, SessionSchemes schemes, IOptionsMonitor<CookieAuthenticationOptions> cookies, ILogger<SignInRoutes> log)
{
    private const int MostLogged = 100;

    // An outside provider's callback is not among them, since the provider may have asked the person nothing.
    private static readonly string[] _identitysRoutes =
    [
        .. from area in new[] { "", "/Identity" }
           from page in new[] { "Login", "LoginWith2fa", "LoginWithRecoveryCode", "Register" }
           select $"POST {area}/Account/{page}",
        "POST /login",
    ];

    private readonly (string Method, TemplateMatcher Path)[] _routes = [.. (options.SignInRoutes.Count > 0 ? options.SignInRoutes : _identitysRoutes).Select(Parse)];
    private readonly ConcurrentDictionary<string, bool> _logged = [];

    /// <exception cref="ArgumentException">No request could match it.</exception>
    public static (string Method, TemplateMatcher Path) Parse(string route)
    {
        if (route.Split(' ') is not [("GET" or "POST" or "PUT" or "PATCH") and var method, ['/', ..] path])
        {
            throw new ArgumentException("Write a method and a path, such as 'POST /login'.");
        }

        if (path.Split('/').Any(segment => segment is [':' or '<' or '*', ..]))
        {
            throw new ArgumentException("Write a parameter as ASP.NET Core does, such as 'GET /login/verify/{token}'.");
        }

        return (method, new TemplateMatcher(TemplateParser.Parse(path), []));
    }

    public bool Include(HttpContext http)
    {
        var request = http.Request;
        var isListed = _routes.Any(route => route.Method == request.Method && route.Path.TryMatch(request.Path, []));
        return isListed || (options.SignInRoutes.Count == 0 && HttpMethods.IsPost(request.Method) && IsFrameworksLogin(http));
    }

    /// <summary>It names the route's pattern if it has one, since a path may hold a secret.</summary>
    public void LogOnceAsUnlisted(HttpContext http)
    {
        var pattern = (http.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? http.Request.Path.ToUriComponent();
        var route = $"{http.Request.Method} /{pattern.TrimStart('/')}";
        var isFirst = _logged.Count < MostLogged && _logged.TryAdd(route, true);
        if (isFirst)
        {
            log.UnlistedSignInRoute(route);
        }
    }

    /// <summary>A cookie's <c>LoginPath</c>, or the login of <c>MapIdentityApi</c> under any prefix.</summary>
    private bool IsFrameworksLogin(HttpContext http) =>
        schemes.Cookies.Any(scheme => cookies.Get(scheme).LoginPath == http.Request.Path)
        || http.GetEndpoint()?.Metadata.GetMetadata<IAcceptsMetadata>()?.RequestType == typeof(LoginRequest);
}
