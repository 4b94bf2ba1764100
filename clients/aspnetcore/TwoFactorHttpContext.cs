using System.Security.Claims;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Tokens;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore;

/// <summary>The calls that an app makes itself.</summary>
public static class TwoFactorHttpContext
{
    /// <summary>What the roster says of any user, with no request to the server. The app is asked for their roles.</summary>
    public static Task<TwoFactorStatus> GetTwoFactorStatusAsync(this HttpContext http, string userId) => http.Get<UserStatuses>().OfAsync(http, userId);

    /// <summary>The same, for a user whom the app has at hand.</summary>
    public static Task<TwoFactorStatus> GetTwoFactorStatusAsync(this HttpContext http, TwoFactorUser user) => http.Get<UserStatuses>().OfAsync(user);

    /// <summary>How and when the present session was proved. Null if nobody is signed in, or they are held.</summary>
    public static TwoFactorProof? GetTwoFactorProof(this HttpContext http) => http.Get<UserStatuses>().ProofOf(http);

    /// <summary>
    /// Says that a person has just given their password or other first factor, on a route that is not among
    /// <see cref="TwoFactorOptions.SignInRoutes"/>. Call it in the request that signs them in, best before that: a sign-in
    /// is judged at once, and a token cannot be changed afterwards.
    /// </summary>
    public static void NoteFirstFactor(this HttpContext http) => http.Get<CookieHold>().NoteFirstFactor(http);

    /// <summary>For an app that issues tokens: call it once the password is found right.</summary>
    /// <param name="http">The login's request.</param>
    /// <param name="user">Whose password it was.</param>
    /// <param name="returnUrl">The path that the browser comes back to.</param>
    /// <param name="purpose">Only <see cref="TwoFactorPurpose.SignIn"/> tells the server that a first factor has just been given.</param>
    /// <param name="signedInAt">For the other purposes, when the user's token was first issued. The default is now.</param>
    /// <returns>A path for the page's script to open, or null if the user needs no second step and can have their token at once.</returns>
    public static Task<string?> BeginSecondStep(
        this HttpContext http, TwoFactorUser user, string returnUrl, TwoFactorPurpose purpose = TwoFactorPurpose.SignIn, DateTimeOffset? signedInAt = null) =>
        http.Get<TokenSignIns>().BeginAsync(http, user, returnUrl, purpose, signedInAt);

    /// <summary>Whom to give a token, once the browser is back. It answers once, and is null unless a second step with that purpose was passed.</summary>
    public static TwoFactorVerdict? FinishSecondStep(this HttpContext http, TwoFactorPurpose purpose = TwoFactorPurpose.SignIn) =>
        http.Get<TokenSignIns>().Finish(http, purpose);

    /// <summary>
    /// Signs the present user in as <paramref name="user"/>, for an hour at most and only while their own session would pass.
    /// That session cannot pass a step-up or open the user's two-factor settings. Who may do this is the app's to check.
    /// </summary>
    public static Task ImpersonateAsync(this HttpContext http, ClaimsPrincipal user) => http.Get<CookieHold>().ImpersonateAsync(http, user);

    /// <summary>What the adapter finds by itself with Identity, for a <see cref="TwoFactorOptions.FindUser"/> that adds to it.</summary>
    public static Task<TwoFactorUser?> FindIdentityUserAsync(this HttpContext http, ClaimsPrincipal principal) =>
        http.Get<AppUsers>().Identity.FindAsync(http, principal);

    private static T Get<T>(this HttpContext http)
        where T : notnull => http.RequestServices.GetRequiredService<T>();
}
