using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>A user, with their roles loaded, and what they have.</summary>
internal sealed record UserFactors(User User, bool HasAuthenticator, bool HasPasskey)
{
    public bool HasSecondFactor => HasAuthenticator || HasPasskey;
}
