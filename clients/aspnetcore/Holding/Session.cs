using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>A signed-in session, whether or not it is let in.</summary>
/// <param name="Scheme">That of its cookie or token.</param>
/// <param name="Principal">The one to ask the app about, which in an impersonation is the staff member's.</param>
/// <param name="Note">What is noted in it, or would be.</param>
/// <param name="Facts">What the app last said of its user.</param>
/// <param name="Standing">How it was judged.</param>
internal sealed record Session(string Scheme, ClaimsPrincipal Principal, SessionNote Note, UserFacts Facts, Standing Standing)
{
    /// <summary>Those of the ticket that it came in, which a renewal passes on.</summary>
    public AuthenticationProperties? Properties { get; init; }

    public bool IsLetIn => Standing.IsLetIn();

    public Mark? GoodMark => Standing == Standing.Marked ? Note.Mark : null;

    /// <summary>Zero is no sign-in's time, so its note exists only in memory until its first trip.</summary>
    public bool IsFromBeforeTheAdapter => Note.SignedInAt == 0;

    /// <summary>For a principal that the app does not know.</summary>
    public static Session OfNobody(string scheme, ClaimsPrincipal principal) =>
        new(scheme, principal, new SessionNote { UserId = "", Sid = "" }, new UserFacts(Guid.Empty, [], RequiredFrom: null), Standing.SignedOut);
}
