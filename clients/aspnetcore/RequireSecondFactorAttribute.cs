using Microsoft.AspNetCore.Authorization;
using TwoFactorBlazor.AspNetCore.StepUp;

namespace TwoFactorBlazor.AspNetCore;

/// <summary>Asks for a second factor from the last few minutes. A user who has none sets one up first.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class RequireSecondFactorAttribute : AuthorizeAttribute
{
    /// <param name="minutes">How old the factor may be, at least 1.</param>
    public RequireSecondFactorAttribute(int minutes = 5)
        : base(StepUpPolicies.NameFor(minutes))
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(minutes, 1);
        Minutes = minutes;
    }

    /// <summary>How old the factor may be.</summary>
    public int Minutes { get; }
}
