using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>A caller whose session has just been checked.</summary>
internal sealed class Actor(
    Caller caller,
    Session session,
    UserFactors factors,
    Policy policy,
    DateTimeOffset checkedAt)
{
    // Nothing tells us when a visit's user signs out at the client, and the next person finds our pages in the history.
    private static readonly TimeSpan _visitStartsChangeWithin = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan _visitFinishesChangeWithin = TimeSpan.FromMinutes(10);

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

    /// <summary>In a visit: the client was given the first factor within the last five minutes.</summary>
    public bool HasRecentSignInAtClient => SessionGuard.IsRecent(session.FirstFactorAt, checkedAt);

    /// <summary>A linked account has no password to give here, so turning off takes a new sign-in at its client.</summary>
    public bool MustSignInToTurnOff => User.IsLinked && !(session.MayTurnOff && HasRecentSignInAtClient);

    /// <summary>Why it may not start a sensitive change now, or null.</summary>
    public Reason? WhatProofLacks
    {
        get
        {
            if (!session.IsVisit)
            {
                return SessionGuard.IsRecent(session.ProvedAt, checkedAt) ? null : Reason.ProofTooOld;
            }

            if (!HasRecentSignInAtClient)
            {
                return Reason.SignInAgain;
            }

            var isFactorFresh = checkedAt - session.ProvedAt <= _visitStartsChangeWithin;
            return !HasSecondFactor || isFactorFresh ? null : Reason.ProofTooOld;
        }
    }

    /// <summary>If it rests on trust, what earned that; otherwise the same as <see cref="ProvedWith"/>.</summary>
    public ProofKind RestsOn => session.ProvedWith;

    public bool SecondFactorRequired => policy.DemandsSecondFactor(User, checkedAt);

    public bool MayTrust => policy.AllowsTrust(User);

    public bool PasskeyRequired => policy.DemandsPasskey(User, checkedAt);

    public bool AuthenticatorsAreRetired => policy.RetiresAuthenticators(factors, checkedAt);

    /// <summary>What they have yet to set up, now or later.</summary>
    public Demand? Demand => policy.UnmetBy(factors, checkedAt);

    public bool MustEnrol => (User.IsStaff && !HasSecondFactor) || (Demand is { } demand && demand.IsDue(checkedAt));

    /// <summary>What this session gave would not sign them in today, so it must give what would.</summary>
    public bool MustProve => !policy.Accepts(factors, ProvedWith, trustEarnedWith: session.ProvedWith, checkedAt);

    /// <summary>
    /// Whether today's rules would let in what this session gave earlier. Null stands for trust; what earned that is no
    /// longer known, so it is taken to be the weaker factor.
    /// </summary>
    public bool StillAccepts(ProofKind? earlier) => policy.Accepts(factors, earlier, trustEarnedWith: ProofKind.Authenticator, checkedAt);

    /// <summary>Why it may not finish the enrolment that it started then, or null. A visit's proof costs a new sign-in, so it gets longer.</summary>
    public Reason? WhatFinishingLacks(DateTimeOffset startedAt) =>
        session.IsVisit && checkedAt - startedAt <= _visitFinishesChangeWithin ? null : WhatProofLacks;
}
