using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>A caller whose session has just been checked.</summary>
internal sealed class Actor(Caller caller, Session session, Holder holder, Policy policy, DateTimeOffset checkedAt)
{
    public User User => holder.User;

    public Guid SessionId => session.Id;

    public Initiator Initiator => new(caller, User.Id, SessionId);

    public DateTimeOffset CheckedAt => checkedAt;

    public bool HasSecondFactor => holder.HasSecondFactor;

    public bool HasPasskey => holder.HasPasskey;

    /// <summary>One was given in this very session: to sign in, as proof, or to enrol it.</summary>
    public bool ProvedSecondFactor => session.ProvedWith != ProofKind.Password && !session.RestsOnTrust;

    public bool SecondFactorRequired => policy.DemandsSecondFactor(User, checkedAt);

    public bool PasskeyRequired => policy.DemandsPasskey(User, checkedAt);

    public bool AuthenticatorsAreRetired => policy.RetiresAuthenticators(holder, checkedAt);

    /// <summary>What they have yet to set up, now or later.</summary>
    public Demand? Demand => policy.UnmetBy(holder, checkedAt);

    public bool MustEnrol => (User.IsAdmin && !HasSecondFactor) || (Demand is { } demand && demand.IsDue(checkedAt));

    /// <summary>What this session gave would not sign them in today, so it must give what would.</summary>
    public bool MustProve
    {
        get
        {
            if (!HasSecondFactor)
            {
                return false;
            }

            if (session.ProvedWith == ProofKind.Password)
            {
                return true;
            }

            if (session.RestsOnTrust)
            {
                return !policy.HonoursTrust(User, session.ProvedWith, checkedAt);
            }

            return session.ProvedWith == ProofKind.Authenticator && AuthenticatorsAreRetired;
        }
    }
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

    /// <summary>Also open to a session whose proof the present rules no longer accept.</summary>
    EvenWithWeakProof = 16,

    AdminChange = Admin | RecentProof,

    Enrolment = RecentProof | EvenBeforeEnrolment,

    /// <summary>For what gets a user out of either state: giving proof, asking for help, signing out.</summary>
    AnySession = EvenBeforeEnrolment | EvenWithWeakProof,
}
