using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>Which of the app's authentication schemes are held.</summary>
internal sealed class SessionSchemes
{
    private readonly AuthenticationOptions _authentication;

    public SessionSchemes(TwoFactorOptions options, IOptions<AuthenticationOptions> authentication)
    {
        _authentication = authentication.Value;
        var schemes = _authentication.Schemes.Where(scheme => !options.OpenSchemes.Contains(scheme.Name)).ToList();
        var cookies = schemes.Where(scheme => typeof(CookieAuthenticationHandler).IsAssignableFrom(scheme.HandlerType)).Select(scheme => scheme.Name).ToList();
        if (options.HeldSchemes.FirstOrDefault(name => !cookies.Contains(name)) is { } unknown)
        {
            throw new InvalidOperationException($"TwoFactor:HeldSchemes has '{unknown}', which is no cookie scheme. This app has: {string.Join(", ", cookies)}.");
        }

        Cookies = MainOf(options.Scheme, cookies) is { } main ? [.. options.HeldSchemes.Prepend(main).Distinct()] : [];
        Bearers = [.. schemes.Where(IsBearerTokens).Select(scheme => scheme.Name)];
    }

    /// <summary>The main one first. There is none in an app that has only tokens.</summary>
    public string[] Cookies { get; }

    /// <summary>Those of <c>AddBearerToken</c> and <c>MapIdentityApi</c>.</summary>
    public string[] Bearers { get; }

    /// <summary>Its name, if that is where a sign-in with this scheme, or with none, ends.</summary>
    public string? BearerSignedInBy(string? scheme) =>
        (scheme ?? _authentication.DefaultSignInScheme ?? _authentication.DefaultScheme) is { } name && Bearers.Contains(name) ? name : null;

    // The handler's class is not public, but its options are.
    private static bool IsBearerTokens(AuthenticationSchemeBuilder scheme) => typeof(AuthenticationHandler<BearerTokenOptions>).IsAssignableFrom(scheme.HandlerType);

    private string? MainOf(string? wanted, List<string> cookies)
    {
        string?[] candidates = wanted is not null
            ? [wanted]
            : [_authentication.DefaultAuthenticateScheme ?? _authentication.DefaultScheme, IdentityConstants.ApplicationScheme, cookies is [var only] ? only : null];

        var chosen = candidates.OfType<string>().FirstOrDefault(cookies.Contains);
        if (chosen is null && (wanted is not null || cookies.Count > 0))
        {
            throw new InvalidOperationException($"Set TwoFactor:Scheme to the cookie scheme of your sessions. This app has: {string.Join(", ", cookies)}.");
        }

        return chosen;
    }
}
