using System.Security.Claims;

namespace TwoFactorBlazor.Features;

/// <summary>
/// Carries a <see cref="Caller"/> from a request into its circuit, on the principal that Blazor hands over.
/// The identity is never an authenticated one: only a service's look-up says who is signed in.
/// </summary>
internal static class CallerClaims
{
    public static ClaimsPrincipal ToPrincipal(Caller caller, bool sentBrowserCookie) =>
        new(new Identity(caller, sentBrowserCookie));

    public static Caller Caller(this ClaimsPrincipal principal) => IdentityOf(principal).Caller;

    public static bool SentBrowserCookie(this ClaimsPrincipal principal) => IdentityOf(principal).SentBrowserCookie;

    private static Identity IdentityOf(ClaimsPrincipal principal) =>
        principal.Identity as Identity
            ?? throw new InvalidOperationException("The request did not pass the middleware that names its caller.");

    private sealed class Identity(Caller caller, bool sentBrowserCookie) : ClaimsIdentity
    {
        public Caller Caller => caller;

        public bool SentBrowserCookie => sentBrowserCookie;

        public override ClaimsIdentity Clone() => new Identity(caller, sentBrowserCookie);
    }
}
