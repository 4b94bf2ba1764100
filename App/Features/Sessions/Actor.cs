using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>A caller whose session has just been checked.</summary>
internal sealed class Actor(
    Caller caller,
    Session session,
    UserFactors factors,
    Policy policy,
    DateTimeOffset checkedAt)
{
    public User User => factors.User;

    public Guid SessionId => session.Id;

    public Initiator Initiator => new(caller, User.Id, SessionId);

    public DateTimeOffset CheckedAt => checkedAt;

    public bool HasSecondFactor => factors.HasSecondFactor;

    public bool HasPasskey => factors.HasPasskey;

    /// <summary>One was given in this very session: to sign in, as proof, or to enrol it.</summary>
    public bool ProvedSecondFactor => session.ProvedWith != ProofKind.Password && !session.RestsOnTrust;

    /// <inheritdoc cref="Session.LastGiven"/>
    public ProofKind? ProvedWith => session.LastGiven;

    /// <summary>Null if it began in a trusted browser and has given no proof since.</summary>
    public DateTimeOffset? ProvedAt => session.RestsOnTrust ? null : session.ProvedAt;

    public bool SecondFactorRequired => policy.DemandsSecondFactor(User, checkedAt);

    public bool PasskeyRequired => policy.DemandsPasskey(User, checkedAt);

    public bool AuthenticatorsAreRetired => policy.RetiresAuthenticators(factors, checkedAt);

    /// <summary>What they have yet to set up, now or later.</summary>
    public Demand? Demand => policy.UnmetBy(factors, checkedAt);

    public bool MustEnrol => (User.IsStaff && !HasSecondFactor) || (Demand is { } demand && demand.IsDue(checkedAt));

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

    /// <summary>Whether today's rules would let in what this session gave earlier. Null stands for trust.</summary>
    public bool StillAccepts(ProofKind? earlier) => earlier switch
    {
        // What earned that trust is no longer known, so it is taken to be the weaker factor.
        null => policy.HonoursTrust(User, ProofKind.Authenticator, checkedAt),
        ProofKind.Password => !HasSecondFactor,
        ProofKind.Authenticator => !AuthenticatorsAreRetired,
        _ => true,
    };
}
