using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using TwoFactorBlazor.Features;

namespace TwoFactorBlazor.Components.Shared;

/// <summary>Who is calling from this tab, by the cookies that its page was loaded with.</summary>
internal sealed class ThisTab(AuthenticationStateProvider authentication)
{
    private string? _renewedSession;

    public Caller Caller => _renewedSession is null ? AsLoaded : AsLoaded with { SessionHash = _renewedSession };

    public bool SentBrowserCookie => Principal.SentBrowserCookie();

    private Caller AsLoaded => Principal.Caller();

    // The framework sets a finished task before it renders anything.
    private ClaimsPrincipal Principal => authentication.GetAuthenticationStateAsync().Result.User;

    /// <summary>A circuit never sees a new cookie, so it is told when its session has got one.</summary>
    public void Follow(string sessionHash) => _renewedSession = sessionHash;
}
