using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Testing;
using TwoFactorBlazor.AspNetCore.Tokens;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore.Start;

/// <summary>Stops an app in which a sign-in would get past the hold.</summary>
internal sealed class StartCheck(IServiceProvider services, Decorations decorations) : IHostedService
{
    // They hold a sign-in that is under way, and nobody is signed in by them.
    private static readonly string[] _harmless =
    [
        IdentityConstants.ExternalScheme,
        IdentityConstants.TwoFactorRememberMeScheme,
        IdentityConstants.TwoFactorUserIdScheme,
        "Identity.BearerAndApplication",
        "idsrv.external",
    ];

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        var held = services.GetRequiredService<SessionSchemes>();
        if ((decorations.FindReplaced(services) ?? ReplacedOption(held)) is { } replaced)
        {
            throw new InvalidOperationException($"{replaced} was replaced after AddTwoFactorBlazor. Call AddTwoFactorBlazor last.");
        }

        if (held.Cookies.Length + held.Bearers.Length > 0 && !services.GetRequiredService<AppUsers>().CanFind)
        {
            throw new InvalidOperationException("This app has no ASP.NET Core Identity, so AddTwoFactorBlazor needs options.FindUser.");
        }

        // Tests often add a scheme that signs in whomever they like.
        if (services.GetService<TwoFactorStandIn>() is null)
        {
            RefuseUnheld(await services.GetRequiredService<IAuthenticationSchemeProvider>().GetAllSchemesAsync(), held);
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Google and its like end in a cookie, and a policy scheme only passes on. Negotiate is offered every request too, but signs in.</summary>
    private static bool SignsInByItself(AuthenticationScheme scheme) =>
        !_harmless.Contains(scheme.Name)
        && scheme.HandlerType != typeof(PolicySchemeHandler)
        && scheme.HandlerType != typeof(TwoFactorRequestHandler)
        && !IsRemote(scheme.HandlerType);

    private static bool IsRemote(Type? handler) =>
        handler is not null && ((handler.IsGenericType && handler.GetGenericTypeDefinition() == typeof(RemoteAuthenticationHandler<>)) || IsRemote(handler.BaseType));

    private string? ReplacedOption(SessionSchemes held)
    {
        var cookies = services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>();
        var bearers = services.GetRequiredService<IOptionsMonitor<BearerTokenOptions>>();
        if (held.Cookies.FirstOrDefault(scheme => !HoldingCookieEvents.AreIn(cookies.Get(scheme))) is { } cookie)
        {
            return $"The Events of the scheme {cookie}";
        }

        var bearer = held.Bearers.FirstOrDefault(scheme => bearers.Get(scheme).RefreshTokenProtector is not NotedRefreshTokens);
        return bearer is null ? null : $"The RefreshTokenProtector of the scheme {bearer}";
    }

    private void RefuseUnheld(IEnumerable<AuthenticationScheme> schemes, SessionSchemes held)
    {
        string[] settled = [.. held.Cookies, .. held.Bearers, .. services.GetRequiredService<TwoFactorOptions>().OpenSchemes];
        var unheld = schemes.Where(SignsInByItself).Select(scheme => scheme.Name).Except(settled).Order().ToList();
        if (unheld is not [])
        {
            throw new InvalidOperationException(
                $"Sign-ins with these schemes would get no second factor: {string.Join(", ", unheld)}. "
                + "List a cookie scheme in TwoFactor:HeldSchemes to hold it. List a scheme in TwoFactor:OpenSchemes if nobody signs in with it, "
                + "if its tokens are given only after the second step, or if it is knowingly open.");
        }
    }
}
