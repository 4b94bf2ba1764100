using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>A caller whose session has just been checked.</summary>
internal sealed record Actor(User User, Guid SessionId, bool HasSecondFactor, bool MustEnrol);

/// <summary>What an operation asks of a session, beyond being live.</summary>
[Flags]
internal enum Access
{
    SignedIn = 0,

    /// <summary>Password and second factor were given within the last five minutes.</summary>
    RecentProof = 1,

    /// <summary>Also open to a user who must enrol before anything else.</summary>
    EvenBeforeEnrolment = 2,
}
