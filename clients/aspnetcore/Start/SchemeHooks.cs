using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Tokens;

namespace TwoFactorBlazor.AspNetCore.Start;

/// <summary>Adds our part to the options of each scheme that is held, after the app has set its own.</summary>
internal sealed class SchemeHooks(SessionSchemes held, IHttpContextAccessor requests, IServiceProvider services)
    : IPostConfigureOptions<CookieAuthenticationOptions>, IPostConfigureOptions<BearerTokenOptions>
{
    public void PostConfigure(string? name, CookieAuthenticationOptions options)
    {
        if (held.Cookies.Contains(name))
        {
            HoldingCookieEvents.AddTo(options, services);
        }
    }

    public void PostConfigure(string? name, BearerTokenOptions options)
    {
        if (held.Bearers.Contains(name))
        {
            options.RefreshTokenProtector = new NotedRefreshTokens(options.RefreshTokenProtector, requests);
        }
    }
}
