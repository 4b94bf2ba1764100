using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>Tells rosters and verdicts which rules they rest on.</summary>
internal static class RuleVersions
{
    /// <summary>For each change to a role's rule, its deletion included, in a write about the whole site.</summary>
    public static async Task RaiseAsync(AppDb db, Role role, DateTimeOffset now)
    {
        var newest = new[] { await db.Roles.WithRule().MaxAsync(r => r.RuleVersion), await db.ClientRecords.MaxAsync(r => r.RulesVersion) }.Max();
        var version = Times.After(newest, now);
        role.RuleVersion = version;
        await db.ClientRecords.ExecuteUpdateAsync(set => set.SetProperty(r => r.RulesVersion, version));
    }
}
