using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>A caller whose session has just been checked.</summary>
internal sealed class Actor(Session session, Holder holder, Policy policy, DateTimeOffset checkedAt)
{
    public User User => holder.User;

    public Guid SessionId => session.Id;

    public DateTimeOffset CheckedAt => checkedAt;

    public bool HasSecondFactor => holder.HasSecondFactor;

    public bool HasPasskey => holder.HasPasskey;

    public bool ProvedSecondFactor => session.ProvedSecondFactor;

    public bool SecondFactorRequired => User.IsAdmin || policy.DeadlineFor(User) <= checkedAt;

    public bool PasskeyRequired => policy.PasskeyDeadlineFor(User) <= checkedAt;

    /// <summary>What they have yet to set up, now or later.</summary>
    public Demand? Demand => policy.UnmetBy(holder, checkedAt);

    public bool MustEnrol => Demand?.Deadline <= checkedAt || (User.IsAdmin && !HasSecondFactor);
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
    Enrolment = RecentProof | EvenBeforeEnrolment,
}
