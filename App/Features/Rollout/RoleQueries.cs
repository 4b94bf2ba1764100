using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Rollout;

internal static class RoleQueries
{
    /// <summary>A client's roles, or with null our own. The one for everybody is in neither.</summary>
    public static IQueryable<Role> Of(this IQueryable<Role> roles, string? clientId) =>
        roles.Where(r => r.ClientId == clientId && r.Id != Role.EveryoneId);

    /// <summary><see cref="Role.HasRule"/>, spelt as the filter of <c>IX_Roles_WithRule</c> is.</summary>
    public static IQueryable<Role> WithRule(this IQueryable<Role> roles) =>
        roles.Where(r => r.RequiredFrom != null || r.PasskeyRequiredFrom != null || r.ForbidsTrust);
}
