using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <param name="LastUsedAt">Null for an imported authenticator that has not been used here.</param>
public sealed record FactorSummary(
    Guid Id,
    string Name,
    bool IsPasskey,
    DateTimeOffset AddedAt,
    DateTimeOffset? LastUsedAt)
{
    internal static async Task<List<FactorSummary>> ListAsync(AppDb db, Guid userId)
    {
        var factors = await FactorChanges.OfUserAsync(db, userId);
        return factors.ConvertAll(Of);
    }

    private static FactorSummary Of(Factor factor)
    {
        var wasNeverUsed = factor is Authenticator { LastStep: 0 };
        DateTimeOffset? lastUsedAt = wasNeverUsed ? null : factor.LastUsedAt;
        return new FactorSummary(factor.Id, factor.Name, factor is Passkey, factor.CreatedAt, lastUsedAt);
    }
}
