using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration;

/// <summary>
/// A form sends along what it showed. If that is no longer so, saving would silently undo another admin's change.
/// A caller that showed nothing passes null.
/// </summary>
internal static class StaleForms
{
    public static bool RuleChanged(Role? seen, Role now) => seen is not null && RoleRules.Of(seen) != RoleRules.Of(now);

    public static bool RolesChanged(User? seen, User now) =>
        seen is not null
        && (seen.IsAdmin != now.IsAdmin || seen.IsHelpDesk != now.IsHelpDesk || !RoleIdsOf(seen).SetEquals(RoleIdsOf(now)));

    public static bool ExtensionChanged(User? seen, User now) =>
        seen is not null && seen.ExtensionUntil != now.ExtensionUntil;

    public static bool DisablingChanged(User? seen, User now) => seen is not null && seen.DisabledAt != now.DisabledAt;

    public static bool AnythingChanged(User? seen, User now) =>
        RolesChanged(seen, now) || ExtensionChanged(seen, now) || DisablingChanged(seen, now);

    public static HashSet<Guid> RoleIdsOf(User user) => [.. user.Memberships.Select(membership => membership.RoleId)];
}
