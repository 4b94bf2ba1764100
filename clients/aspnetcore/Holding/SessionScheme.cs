using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>The cookie scheme whose sessions are held, and the routes on which people sign in to it.</summary>
internal sealed class SessionScheme
{
    private static readonly string[] _identitysRoutes =
    [
        .. from area in new[] { "", "/Identity" }
           from route in new[] { "POST Login", "POST LoginWith2fa", "POST LoginWithRecoveryCode", "POST Register", "POST ExternalLogin", "GET ExternalLogin" }
           select route.Replace(" ", $" {area}/Account/", StringComparison.Ordinal),
        "POST /login",
    ];

    private readonly AuthenticationOptions _authentication;
    private readonly HashSet<string> _signInRoutes;

    public SessionScheme(TwoFactorOptions options, IOptions<AuthenticationOptions> authentication, IOptionsMonitor<CookieAuthenticationOptions> cookies)
    {
        _authentication = authentication.Value;
        Name = Choose(options.Scheme, _authentication);
        Cookie = Name is null ? null : cookies.Get(Name);

        IEnumerable<string> routes = options.SignInRoutes.Count > 0 ? options.SignInRoutes : [.. _identitysRoutes, $"POST {Cookie?.LoginPath.Value}"];
        _signInRoutes = new(routes.Select(route => route.TrimEnd('/')), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Null in an app that has only tokens.</summary>
    public string? Name { get; }

    public CookieAuthenticationOptions? Cookie { get; }

    public bool Authenticates(string? scheme) => IsOurs(scheme ?? _authentication.DefaultAuthenticateScheme);

    public bool SignsIn(string? scheme) => IsOurs(scheme ?? _authentication.DefaultSignInScheme);

    public bool IsSignInRoute(HttpRequest request) => _signInRoutes.Contains($"{request.Method} {request.Path.Value}".TrimEnd('/'));

    private static string? Choose(string? wanted, AuthenticationOptions authentication)
    {
        var cookies = authentication.Schemes
            .Where(scheme => typeof(CookieAuthenticationHandler).IsAssignableFrom(scheme.HandlerType))
            .Select(scheme => scheme.Name)
            .ToList();
        string?[] candidates = wanted is not null
            ? [wanted]
            : [authentication.DefaultAuthenticateScheme ?? authentication.DefaultScheme, IdentityConstants.ApplicationScheme, cookies is [var only] ? only : null];

        var chosen = candidates.OfType<string>().FirstOrDefault(cookies.Contains);
        if (chosen is null && (wanted is not null || cookies.Count > 0))
        {
            throw new InvalidOperationException($"Set TwoFactor:Scheme to the cookie scheme of your sessions. This app has: {string.Join(", ", cookies)}.");
        }

        return chosen;
    }

    private bool IsOurs(string? scheme) => Name is not null && (scheme ?? _authentication.DefaultScheme) == Name;
}
