using System.Globalization;
using TwoFactorBlazor.Components.Common.Tabs;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Components.Pages.Admin.Rules;

/// <summary>The fields of a role's rule as they are typed, and the rule that they started from.</summary>
internal sealed class RuleForm(Role seen, BrowserCalendar calendar, DateTimeOffset now)
{
    public Role Seen => seen;

    public DemandFields AnyFactor { get; private init; } = new(seen.RequiredFrom, calendar, now);

    public DemandFields Passkey { get; private init; } = new(seen.PasskeyRequiredFrom, calendar, now);

    public string Grace { get; set; } = GraceOf(seen);

    public bool ForbidsTrust { get; set; } = seen.ForbidsTrust;

    public RuleDraft Draft => new(
        AnyFactor.Requirement,
        AnyFactor.Deadline,
        int.TryParse(Grace, CultureInfo.InvariantCulture, out var days) ? days : null,
        Passkey.Requirement,
        Passkey.Deadline,
        ForbidsTrust);

    /// <summary>
    /// The form on top of another admin's change. What was entered stays; the other fields show that change.
    /// </summary>
    public RuleForm OnTopOf(Role fresh, DateTimeOffset time) => new(fresh, calendar, time)
    {
        AnyFactor = AnyFactor.IsEdited ? AnyFactor : new DemandFields(fresh.RequiredFrom, calendar, time),
        Passkey = Passkey.IsEdited ? Passkey : new DemandFields(fresh.PasskeyRequiredFrom, calendar, time),
        Grace = OtherAdminsChange.Merge(GraceOf(seen), Grace, GraceOf(fresh)),
        ForbidsTrust = OtherAdminsChange.Merge(seen.ForbidsTrust, ForbidsTrust, fresh.ForbidsTrust),
    };

    private static string GraceOf(Role role) => role.GraceDays.ToString(CultureInfo.InvariantCulture);
}
