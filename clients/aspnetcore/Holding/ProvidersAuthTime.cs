using System.Globalization;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>When an outside provider says that the person last proved who they are, which may be long before a silent sign-in.</summary>
internal static class ProvidersAuthTime
{
    // The framework's remote handlers leave their scheme's name under this key.
    private const string RemoteScheme = ".AuthScheme";

    public static async Task<double?> OfAsync(HttpContext http, ClaimsPrincipal principal, AuthenticationProperties properties)
    {
        if (properties.GetString(RemoteScheme) is not null)
        {
            return In(principal);
        }

        // Identity keeps the provider's principal in a cookie of its own, and names the provider in the one that it signs in.
        var schemes = http.RequestServices.GetRequiredService<IAuthenticationSchemeProvider>();
        if (principal.FindFirstValue(ClaimTypes.AuthenticationMethod) is not { } provider || await schemes.GetSchemeAsync(IdentityConstants.ExternalScheme) is null)
        {
            return null;
        }

        var outside = await http.AuthenticateAsync(IdentityConstants.ExternalScheme);
        return outside.Succeeded && outside.Properties.GetString(RemoteScheme) == provider ? In(outside.Principal) : null;
    }

    private static double? In(ClaimsPrincipal principal)
    {
        var text = principal.FindFirstValue("auth_time") ?? principal.FindFirstValue(ClaimTypes.AuthenticationInstant);
        return long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds) ? seconds : null;
    }
}
