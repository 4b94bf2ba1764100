using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>Decides what a user still owes: for sessions, hand-offs and visits alike.</summary>
internal sealed record Dues(UserFactors Account, Policy Policy, DateTimeOffset Now)
{
    /// <summary>A reset is open, and no page of this sign-in has shown it.</summary>
    public bool HasUnseenReset { get; init; }

    /// <summary>A step-up takes a second factor, whatever the rules say.</summary>
    public bool IsStepUp { get; init; }

    /// <summary>What they have yet to set up, now or later.</summary>
    public Demand? Demand => Policy.UnmetBy(Account, Now);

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

        return demand is null || IsPromptPutOff ? Owed.Nothing : Owed.Prompt;
    }

    /// <summary>When a deadline will make what is enough now too little. Null if none will.</summary>
    public DateTimeOffset? EnoughUntil(Given given)
    {
        var restsOnCode = (given.Factor ?? given.TrustEarnedWith) == FactorKind.Authenticator;
        var codesEndAt = restsOnCode ? Policy.PasskeyDeadlineFor(Account.User) : null;
        return new[] { Demand?.Deadline, codesEndAt }.Min();
    }
}
