using System.Security.Claims;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.WebUtilities;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>Who is calling from this tab, by the cookies that its page was loaded with.</summary>
internal sealed class ThisTab(AuthenticationStateProvider authentication, NavigationManager navigation, Settings settings)
{
    private readonly Lazy<VisitKey?> _visit = new(() => VisitKey.Parse(QueryValue(navigation, VisitKey.Parameter)));

    private string? _renewedSession;

    public Caller Caller => _renewedSession is null ? AsLoaded : AsLoaded with { SessionHash = _renewedSession };

    /// <summary>The visit that the page was loaded in. The tab stays in it until it loads another page.</summary>
    public VisitKey? Visit => _visit.Value;

    public ITabRoutes Routes => Visit is null ? new SessionRoutes() : new VisitRoutes(Visit);

    public Client? Client => Visit?.ClientIn(settings);

    /// <summary>A client's user knows that client, and has never heard of us.</summary>
    public string SiteName => Client?.Name ?? settings.Issuer;

    public string Path => new Uri(navigation.Uri).AbsolutePath;

    public bool SentBrowserCookie => Principal.SentBrowserCookie();

    private Caller AsLoaded => Principal.Caller().In(Visit);

    // The framework sets a finished task before it renders anything.
    private ClaimsPrincipal Principal => authentication.GetAuthenticationStateAsync().Result.User;

    /// <summary>For a link between the pages of a sign-in, which hands on where the visitor is going.</summary>
    public string WithReturnUrl(string path) => ReturnUrl.Via(path, QueryValue(navigation, "returnUrl"));

    /// <summary>A circuit never sees a new cookie, so it is told when its session has got one.</summary>
    public void Follow(string sessionHash) => _renewedSession = sessionHash;

    private static string? QueryValue(NavigationManager navigation, string name) =>
        QueryHelpers.ParseQuery(new Uri(navigation.Uri).Query).GetValueOrDefault(name);
}
