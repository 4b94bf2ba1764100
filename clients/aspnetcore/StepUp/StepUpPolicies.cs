using System.Globalization;
using Microsoft.AspNetCore.Authorization;

namespace TwoFactorBlazor.AspNetCore.StepUp;

/// <summary>Makes the policy that a <see cref="RequireSecondFactorAttribute"/> names. Blazor's router reads nothing but names.</summary>
internal sealed class StepUpPolicies(IAuthorizationPolicyProvider inner) : IAuthorizationPolicyProvider
{
    private const string Prefix = "TwoFactor:";

    public bool AllowsCachingPolicies => inner.AllowsCachingPolicies;

    public static string NameFor(int minutes) => FormattableString.Invariant($"{Prefix}{minutes}");

    public async Task<AuthorizationPolicy?> GetPolicyAsync(string policyName)
    {
        if (!policyName.StartsWith(Prefix, StringComparison.Ordinal)
            || !int.TryParse(policyName.AsSpan(Prefix.Length), CultureInfo.InvariantCulture, out var minutes))
        {
            return await inner.GetPolicyAsync(policyName);
        }

        return new AuthorizationPolicyBuilder(await inner.GetDefaultPolicyAsync()).AddRequirements(new RecentFactor(TimeSpan.FromMinutes(minutes))).Build();
    }

    public Task<AuthorizationPolicy> GetDefaultPolicyAsync() => inner.GetDefaultPolicyAsync();

    public Task<AuthorizationPolicy?> GetFallbackPolicyAsync() => inner.GetFallbackPolicyAsync();
}
