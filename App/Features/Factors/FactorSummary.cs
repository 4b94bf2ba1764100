using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Factors;

/// <param name="LastUsedAt">Null for an imported authenticator that has not been used here.</param>
public sealed record FactorSummary(Guid Id, string Name, bool IsPasskey, DateTimeOffset AddedAt, DateTimeOffset? LastUsedAt)
{
    internal static async Task<List<FactorSummary>> ListAsync(AppDb db, Guid userId) => (await FactorChanges.OfUserAsync(db, userId))
        .ConvertAll(factor => new FactorSummary(factor.Id, factor.Name, factor is Passkey, factor.CreatedAt, factor is Authenticator { LastStep: 0 } ? null : factor.LastUsedAt));
}
