using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;

namespace TwoFactorBlazor.AspNetCore.Trips;

/// <summary>A trip that waits for a sign-in.</summary>
/// <param name="Purpose">The trip's.</param>
/// <param name="ReturnUrl">The trip's.</param>
/// <param name="UserId">Null if it is for whoever signs in.</param>
internal sealed record Wish(TwoFactorPurpose Purpose, string ReturnUrl, string? UserId);

/// <summary>Keeps a wish in a cookie of its own, since many a login forgets where it was to go.</summary>
internal sealed class Wishes(SealedCookies cookies)
{
    private const string Name = ".twofactor.wish";

    private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(15);

    public static bool MayBeIn(HttpRequest request) => request.Cookies.ContainsKey(Name);

    public void Keep(HttpContext http, Wish wish) => cookies.Write(http, Name, wish, _lifetime);

    /// <summary>Another user's is dropped.</summary>
    public Wish? TakeFor(HttpContext http, string userId) => cookies.Take<Wish>(http, Name) is { } wish && (wish.UserId ?? userId) == userId ? wish : null;

    /// <param name="http">It is answered with the app's login.</param>
    /// <param name="wish">What follows.</param>
    /// <param name="scheme">Null for the app's usual login.</param>
    public Task ShowLoginAsync(HttpContext http, Wish wish, string? scheme)
    {
        Keep(http, wish);

        // An OpenID provider then asks the person again, and says when it did.
        var properties = new AuthenticationProperties { RedirectUri = wish.ReturnUrl };
        properties.SetParameter<TimeSpan?>("max_age", TimeSpan.FromMinutes(1));
        return http.ChallengeAsync(scheme, properties);
    }
}
