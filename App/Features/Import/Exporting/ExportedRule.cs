using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Exporting;

/// <summary>A role's rule in the file of <c>users export</c>.</summary>
internal sealed record ExportedRule(
    string? Client, string Role, DateTimeOffset? RequiredFrom, DateTimeOffset? PasskeyRequiredFrom, bool ForbidsTrust, int GraceDays)
{
    public static ExportedRule Of(Role role) =>
        new(role.ClientId, role.Name, role.RequiredFrom, role.PasskeyRequiredFrom, role.ForbidsTrust, role.GraceDays);

    public bool Tighten(Role role) => new RoleRules(RequiredFrom, PasskeyRequiredFrom, ForbidsTrust, GraceDays).Tighten(role);
}
