using System.Security.Claims;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore;

/// <summary>The calls that an app makes itself.</summary>
public static class TwoFactorHttpContext
{
    /// <summary>
    /// For an app that issues tokens, in place of the token: call it once the password is found right. It returns a path
    /// for the page's script to open. The browser comes back to <paramref name="returnUrl"/>.
    /// </summary>
    /// <remarks>Only <see cref="TwoFactorPurpose.SignIn"/> tells the server that a first factor has just been given.</remarks>
    public static string BeginSecondStep(this HttpContext http, TwoFactorUser user, string returnUrl, TwoFactorPurpose purpose = TwoFactorPurpose.SignIn) =>
        http.RequestServices.GetRequiredService<TokenSignIns>().Begin(http, user, returnUrl, purpose);

    /// <summary>Whom to give a token, once the browser is back. It answers once, and is null if the second step was not passed.</summary>
    public static TwoFactorVerdict? FinishSecondStep(this HttpContext http) =>
        http.RequestServices.GetRequiredService<TokenSignIns>().Finish(http);

    /// <summary>
    /// Signs the present user in as <paramref name="user"/>, on the strength of their own verdict, until its recheck is due.
    /// That session cannot pass a step-up or open the user's two-factor settings. Who may do this is the app's to check.
    /// </summary>
    public static Task ImpersonateAsync(this HttpContext http, ClaimsPrincipal user) =>
        http.RequestServices.GetRequiredService<Sessions>().ImpersonateAsync(http, user);

    /// <summary>What the adapter finds by itself with Identity, for a <see cref="TwoFactorOptions.FindUser"/> that adds to it.</summary>
    public static Task<TwoFactorUser?> FindIdentityUserAsync(this HttpContext http, ClaimsPrincipal principal) =>
        http.RequestServices.GetRequiredService<IdentityUsers>().FindAsync(http, principal);
}
