using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Sessions;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>Where this browser was going when it last came to the sign-in page. A mailed link does not know.</summary>
internal static class KeptDestination
{
    /// <summary>Null unless there is one, on this site or at a guarded app.</summary>
    public static async Task<string?> KeptDestinationAsync(this TabBrowser browser)
    {
        var kept = ReturnUrl.LocalOrHome(await browser.AskAsync<string>("twofactor.peekDestination"));
        return kept == Paths.Home ? null : kept;
    }
}
