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
    public User User => factors.User;

    public Guid SessionId => session.Id;

    public Initiator Initiator => new(caller, User.Id, SessionId);

    public DateTimeOffset CheckedAt => checkedAt;

    public bool HasSecondFactor => factors.HasSecondFactor;

    public bool HasPasskey => factors.HasPasskey;

    public Given Given => session.Given;

    /// <summary>One was given in this very session: to sign in, as proof, or to enrol it.</summary>
    public bool ProvedSecondFactor => Given.Factor is not null;

    public bool HasRecentFirstFactor => SessionGuard.IsRecent(Given.FirstFactorAt, checkedAt);

    public bool MustSignInToTurnOff => Terms.TurnsOffAfterNewSignIn && !IsBackToTurnOff;

    public bool IsBackToTurnOff => session.MayTurnOff && HasRecentFirstFactor;

    /// <summary>Why it may not start a sensitive change now, or null.</summary>
    public Reason? WhatProofLacks
    {
        get
        {
            if (!HasRecentFirstFactor)
            {
                return Terms.WithoutFirstFactor;
            }

            var isFactorFresh = checkedAt - Given.FactorAt <= Terms.StartsChangeWithin;
            return !HasSecondFactor || isFactorFresh ? null : Reason.ProofTooOld;
        }
    }

    public bool SecondFactorRequired => policy.DemandsSecondFactor(User, checkedAt);

    public bool MayTrust => policy.AllowsTrust(User);

    public bool PasskeyRequired => policy.DemandsPasskey(User, checkedAt);

    public bool AuthenticatorsAreRetired => policy.RetiresAuthenticators(factors, checkedAt);

    public Dues Dues { get; } = new(factors, policy, checkedAt);

    public Owed Owed => Dues.After(Given);

    /// <inheritdoc cref="Dues.Demand"/>
    public Demand? Demand => Dues.Demand;

    public bool MustEnrol => Owed == Owed.Enrolment;

    /// <summary>What this session gave would not sign them in today, so it must give what would.</summary>
    public bool MustProve => Owed == Owed.Factor;

    private ProofTerms Terms => session.IsVisit ? ProofTerms.OfVisit : ProofTerms.OfSession;

    /// <summary>Why it may not finish the enrolment that it started then, or null.</summary>
    public Reason? WhatFinishingLacks(DateTimeOffset startedAt) => checkedAt - startedAt <= Terms.FinishesChangeWithin ? null : WhatProofLacks;
}
