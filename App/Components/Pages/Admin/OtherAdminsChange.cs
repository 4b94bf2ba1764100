using TwoFactorBlazor.Components.Common.Tabs;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Components.Pages.Admin;

/// <summary>Puts into words how something differs from what a form showed, a line for each difference.</summary>
internal static class OtherAdminsChange
{
    public static List<string> Between(Role seen, Role now, BrowserCalendar calendar)
    {
        return Differences(
            ("Two-factor sign-in", Demand(seen.RequiredFrom), Demand(now.RequiredFrom)),
            ("Passkey", Demand(seen.PasskeyRequiredFrom), Demand(now.PasskeyRequiredFrom)),
            ("Grace period", Days(seen), Days(now)),
            ("Trusted browsers", Trust(seen), Trust(now)));

        string Demand(DateTimeOffset? from) =>
            from is null ? "optional" : $"required from {calendar.Describe(from.Value)}";

        static string Days(Role role) => AdminWording.Count(role.GraceDays, "day", "days");

        static string Trust(Role role) => role.ForbidsTrust ? "forbidden" : "allowed";
    }

    public static List<string> Between(User seen, User now, BrowserCalendar calendar)
    {
        return Differences(
            ("Roles", Roles(seen), Roles(now)),
            ("Extension", Extension(seen), Extension(now)),
            ("Account", Account(seen), Account(now)));

        string Extension(User user) => user.ExtensionUntil is { } until ? $"until {calendar.Describe(until)}" : "none";

        string Account(User user) =>
            user.DisabledAt is { } since ? $"disabled since {calendar.Describe(since)}" : "enabled";

        static string Roles(User user)
        {
            IEnumerable<string> names = user.Memberships
                .Select(membership => membership.Role.Name)
                .Order(StringComparer.OrdinalIgnoreCase);
            return string.Join(", ", AdminWording.RightsAnd(user, names).DefaultIfEmpty("none"));
        }
    }

    public static List<string> Between(ResetState seen, ResetState now) =>
        Differences(("The reset", AdminWording.Of(seen).Text, AdminWording.Of(now).Text));

    /// <summary>
    /// What a field should hold now: what the admin entered, or if they left it alone, the other admin's value.
    /// </summary>
    public static T Merge<T>(T seen, T entered, T now) =>
        EqualityComparer<T>.Default.Equals(seen, entered) ? now : entered;

    private static List<string> Differences(params (string What, string Seen, string Now)[] values) =>
        [
            .. values
            .Where(value => value.Seen != value.Now)
            .Select(value => $"{value.What}: {value.Now} (was {value.Seen})"),
        ];
}
