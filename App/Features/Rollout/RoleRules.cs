using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>All that a role demands, apart from the role.</summary>
internal sealed record RoleRules(DateTimeOffset? RequiredFrom, DateTimeOffset? PasskeyRequiredFrom, bool ForbidsTrust, int GraceDays)
{
    public static RoleRules Of(Role role) => new(role.RequiredFrom, role.PasskeyRequiredFrom, role.ForbidsTrust, role.GraceDays);

    /// <summary>Where the role has a rule already, the stricter of each part stands. False if that changes nothing.</summary>
    public bool Tighten(Role role)
    {
        var before = Of(role);
        role.GraceDays = role.HasRule ? Math.Min(role.GraceDays, GraceDays) : GraceDays;
        role.RequiredFrom = new[] { role.RequiredFrom, RequiredFrom }.Min();
        role.PasskeyRequiredFrom = new[] { role.PasskeyRequiredFrom, PasskeyRequiredFrom }.Min();
        role.ForbidsTrust |= ForbidsTrust;
        return Of(role) != before;
    }
}
