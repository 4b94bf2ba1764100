using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>
/// Decides whether a user is disabled. One column that says so is enough, and one that is unclear is a problem.
/// </summary>
internal static class BanJudge
{
    /// <summary>A lockout that ends sooner is only the old system's throttle.</summary>
    private static readonly TimeSpan _shortestBan = TimeSpan.FromDays(1);

    public static bool IsBanningRole(string role) => User.KeyOf(role) is "banned" or "blocked" or "suspended" or "disabled";

    public static void Read(JudgedRow row, DateTimeOffset now)
    {
        var user = row.User;
        row.Read(UserField.Disabled, cell => user.Disabled |= IsListed(row, cell) ?? SaysDisabled(cell.Value));
        row.Read(UserField.Active, cell => user.Disabled |= !(IsListed(row, cell) ?? SaysActive(cell.Value)));
        row.Read(UserField.Status, cell => user.Disabled |= !LetsIn(cell.Value));
        user.Disabled |= LacksListedValue(row);

        if (user.Roles.Exists(IsBanningRole))
        {
            user.Disabled = true;
            user.Notes.Add(NoteCode.BannedByRole);
        }

        var lockoutCounts = row.First(UserField.LockoutEnabled) is not { } enabled
            || CellText.Flag(enabled.Value) != false;
        if (lockoutCounts)
        {
            row.Read(UserField.DisabledUntil, cell => user.Disabled |= EndsAfter(cell.Value, now + _shortestBan));
        }
    }

    /// <summary>Null unless the admin has listed values for this column.</summary>
    private static bool? IsListed(JudgedRow row, Cell cell) =>
        row.Map.Find(cell.Column) is { When: not null } choice ? choice.Lists(cell.Value) : null;

    /// <summary>Where only listed values mean active, an empty cell does not.</summary>
    private static bool LacksListedValue(JudgedRow row) => row.Map.ListingActive
        .Any(choice => !row.Cells(UserField.Active).Any(cell => cell.Column == choice.Column));

    private static bool SaysDisabled(string text) => CellText.FlagOrDate(text) ?? !CellText.LetsIn(text) ?? throw Unclear();

    private static bool SaysActive(string text) => CellText.Flag(text) ?? CellText.LetsIn(text) ?? throw Unclear();

    private static bool LetsIn(string status) => CellText.LetsIn(status) ?? throw new BadValueException(ProblemCode.UnknownStatus);

    private static bool EndsAfter(string text, DateTimeOffset time)
    {
        if (text == "0" || DateText.IsNone(text))
        {
            return false;
        }

        var end = DateText.Read(text)
            ?? throw new BadValueException(ProblemCode.BadDate);
        return end > time;
    }

    private static BadValueException Unclear() => new(ProblemCode.UnclearBan);
}
