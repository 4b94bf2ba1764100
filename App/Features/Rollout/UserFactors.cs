using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>A user, with their roles loaded, and what they have.</summary>
internal sealed record UserFactors(User User, bool HasAuthenticator, bool HasPasskey)
{
    /// <summary>A blocked account has one too: we just cannot check it.</summary>
    public bool HasSecondFactor => HasAuthenticator || HasPasskey || User.BlockedAt is not null;
}
