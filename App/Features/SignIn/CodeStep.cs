using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SignIn;

/// <summary>What the code step offers.</summary>
/// <param name="TakesCodes">From an authenticator. Backup codes are always taken.</param>
public sealed record CodeStep(string? Label, bool TakesCodes, bool HasPasskey, bool MayTrust, bool IsBlocked, bool HasOpenReset)
{
    internal static async Task<CodeStep> OfAsync(AppDb db, Guid userId, DateTimeOffset now)
    {
        var factors = await db.FactorsOfAsync(userId);
        var policy = await Policy.LoadAsync(db);
        var takesCodes = factors.HasAuthenticator && !policy.RetiresAuthenticators(factors, now);
        var isBlocked = factors is { User.BlockedAt: not null, HasAuthenticator: false, HasPasskey: false };
        var hasOpenReset = await OpenResets.HasOneAsync(db, userId, now);
        return new CodeStep(AccountLabels.ForOwner(factors.User), takesCodes, factors.HasPasskey, policy.AllowsTrust(factors.User), isBlocked, hasOpenReset);
    }
}
