using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Exporting;

/// <summary>A role's rule in the file of <c>users export</c>.</summary>
internal sealed record ExportedRule(
    string? Client, string Role, DateTimeOffset? RequiredFrom, DateTimeOffset? PasskeyRequiredFrom, bool ForbidsTrust, int GraceDays)
{
    public static ExportedRule Of(Role role) =>
        new(role.ClientId, role.Name, role.RequiredFrom, role.PasskeyRequiredFrom, role.ForbidsTrust, role.GraceDays);

    /// <summary>Where the role has a rule already, the stricter of each part stands.</summary>
    public void Tighten(Role role)
    {
        role.GraceDays = role.HasRule ? Math.Min(role.GraceDays, GraceDays) : GraceDays;
        role.RequiredFrom = Earlier(role.RequiredFrom, RequiredFrom);
        role.PasskeyRequiredFrom = Earlier(role.PasskeyRequiredFrom, PasskeyRequiredFrom);
        role.ForbidsTrust |= ForbidsTrust;
    }

    private static DateTimeOffset? Earlier(params DateTimeOffset?[] deadlines) => deadlines.Min();
}
