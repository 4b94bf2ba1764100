using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>A caller whose session has just been checked.</summary>
/// <param name="Deadline">From when a second factor is required of them, if it is.</param>
internal sealed record Actor(User User, Guid SessionId, bool HasSecondFactor, DateTimeOffset? Deadline, DateTimeOffset CheckedAt)
{
    public bool ProvedSecondFactor { get; init; }

    public bool SecondFactorRequired => User.IsAdmin || Deadline <= CheckedAt;

    public bool MustEnrol => SecondFactorRequired && !HasSecondFactor;
}

/// <summary>What an operation asks of a session, beyond being live.</summary>
[Flags]
internal enum Access
{
    SignedIn = 0,

    /// <summary>Password and second factor were given within the last five minutes.</summary>
    RecentProof = 1,

    /// <summary>Also open to a user who must enrol before anything else.</summary>
    EvenBeforeEnrolment = 2,

    Admin = 4,

    /// <summary>The page asks by itself, so this does not keep the session from going idle.</summary>
    Unattended = 8,

    AdminChange = Admin | RecentProof,
}
