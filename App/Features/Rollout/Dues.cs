using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>Decides what a user still owes: for sessions, hand-offs and visits alike.</summary>
internal sealed record Dues(UserFactors Account, Policy Policy, DateTimeOffset Now)
{
    private const int FirstCheckUpAfterDays = 28;
    private const int LatelyDays = 21;

    /// <summary>Loaded only where there is a page to make an offer on. Without it, none of those that rest on it is owed.</summary>
    public FactorHealth? Health { get; init; }

    /// <summary>A reset is open, and no page of this sign-in has shown it.</summary>
    public bool HasUnseenReset { get; init; }

    /// <summary>A step-up takes a second factor, whatever the rules say.</summary>
    public bool IsStepUp { get; init; }

    /// <summary>What they have yet to set up, now or later.</summary>
    public Demand? Demand => Policy.UnmetBy(Account, Now);

    /// <summary>Whether an authenticator's code is a second factor for them today.</summary>
    public bool TakesCodes => Account.HasAuthenticator && !Policy.RetiresAuthenticators(Account, Now);

    /// <summary>Where a passkey is demanded, an authenticator is no spare.</summary>
    public bool HasSpare => Health is { } health
        && health.Passkeys.Count + (Policy.DemandsPasskey(Account.User, Now) ? 0 : health.Authenticators.Count) > 1;

    /// <summary>What can be told without <see cref="Health"/>, which is no for most users on most days.</summary>
    public bool CheckUpMayBeDue => Account.HasSecondFactor && IsCheckUpTime(firstCountsFrom: Account.User.CreatedAt);

    private bool IsPromptPutOff => Account.User.PromptPutOffUntil > Now;

    public Owed After(Given given)
    {
        if (!Policy.Accepts(Account, given, Now))
        {
            return Owed.Factor;
        }

        if (HasUnseenReset)
        {
            return Owed.AnswerToReset;
        }

        var demand = Demand;
        var lacksNeededFactor = !Account.HasSecondFactor && (IsStepUp || Account.User.IsStaff);
        if (lacksNeededFactor || demand?.IsDue(Now) == true)
        {
            return Owed.Enrolment;
        }

        if (OfferAfter(given) is { } offer)
        {
            return offer;
        }

        return demand is null || IsPromptPutOff ? Owed.Nothing : Owed.Prompt;
    }

    /// <summary>When a deadline will make what is enough now too little. Null if none will.</summary>
    public DateTimeOffset? EnoughUntil(Given given)
    {
        var restsOnCode = (given.Factor ?? given.TrustEarnedWith) == FactorKind.Authenticator;
        var codesEndAt = restsOnCode ? Policy.PasskeyDeadlineFor(Account.User) : null;
        return new[] { Demand?.Deadline, codesEndAt }.Min();
    }

    private Owed? OfferAfter(Given given)
    {
        if (Health is not { } health || !Account.HasSecondFactor)
        {
            return null;
        }

        var gaveBackupCode = given.Factor == FactorKind.BackupCode;
        var isFirstPass = Account.User.FactorFirstPassedAt is null;
        if (health.BackupCodesLeft == 0 && (gaveBackupCode || isFirstPass))
        {
            return Owed.NewBackupCodes;
        }

        // The client takes a step-up's factor for a few minutes only, which the others could use up.
        if (IsStepUp)
        {
            return null;
        }

        if (gaveBackupCode && !health.WasUsedAfter(given.FactorAt))
        {
            return Owed.Replacement;
        }

        if (IsCheckUpDue(health))
        {
            return Owed.CheckUp;
        }

        return health.HasUnsavedBackupCodes ? Owed.SavingBackupCodes : null;
    }

    /// <summary>Only for those who are one mishap away from a reset.</summary>
    private bool IsCheckUpDue(FactorHealth health)
    {
        if (health.FirstAddedAt is not { } firstAddedAt || !IsCheckUpTime(firstCountsFrom: firstAddedAt))
        {
            return false;
        }

        return !HasSpare || !health.WasUsedAfter(Now.AddDays(-LatelyDays)) || !health.BackupCodesAreReady;
    }

    private bool IsCheckUpTime(DateTimeOffset firstCountsFrom) =>
        (Account.User.NextCheckUpAt ?? firstCountsFrom.AddDays(FirstCheckUpAfterDays)) <= Now;
}
