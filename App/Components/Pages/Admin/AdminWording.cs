using System.Globalization;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Components.Pages.Admin;

internal static class AdminWording
{
    public static string Number(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(int count, string one, string many) => $"{Number(count)} {(count == 1 ? one : many)}";

    public static string People(int count) => Count(count, "person", "people");

    public static IEnumerable<(string Value, string Text)> OptionsOf(IEnumerable<Role> roles) =>
        roles.Select(role => (role.Id.ToString(), role.Label));

    /// <summary>Rights first, and then the roles.</summary>
    public static IEnumerable<string> RightsAnd(User user, IEnumerable<string> roles)
    {
        (bool Has, string Name)[] rights = [(user.IsAdmin, "Admin"), (user.IsHelpDesk, "Help desk")];
        return rights.Where(right => right.Has).Select(right => right.Name).Concat(roles);
    }

    public static string Of(Impact impact)
    {
        if (impact.Affected == 0)
        {
            return "This changes nobody's deadline.";
        }

        (int Count, string Text)[] groups =
        [
            (impact.AtOnce, "must set it up before they can do anything else"),
            (impact.Later, "will have a new deadline"),
            (impact.LoseApp, "will have to use their passkey instead of their app"),
            (impact.Released, "will no longer have a deadline"),
        ];
        var parts = groups.Where(group => group.Count > 0).Select(group => $"{Number(group.Count)} {group.Text}");
        var who = impact.Affected == impact.Members ? People(impact.Members) : $"{Number(impact.Affected)} of {People(impact.Members)}";
        return $"This affects {who}: {string.Join(", ", parts)}.";
    }

    /// <summary>What follows a count of people.</summary>
    public static string Of(BulkSkip why) => why switch
    {
        BulkSkip.RolesAreTheClients => "whose roles are set in their own app",
        BulkSkip.HasRole => "with the role already",
        BulkSkip.LacksRole => "without the role",
        BulkSkip.IsStaff => "on the staff",
        BulkSkip.NothingToSetUp => "with no deadline to meet",
        BulkSkip.DeadlineIsLater => "whose deadline is later anyway",
        BulkSkip.Inactive => "disabled, invited or gone",
        BulkSkip.NoAddress => "with no address",
        _ => "with no open invitation",
    };

    /// <summary>What a list has beyond the active users whom a share counts.</summary>
    public static string InactiveIn(Share share) => share.Inactive == 0 ? "" : $", and {Number(share.Inactive)} inactive";

    public static string Of(UserGroup group) => group switch
    {
        UserGroup.Enrolled => "Two-factor on",
        UserGroup.NotEnrolled => "Two-factor off",
        UserGroup.LowOnBackupCodes => "Low on backup codes",
        UserGroup.BeingGuessed => "Codes being guessed",
        UserGroup.HelpDesk => "Help desk",
        UserGroup.NoSpare => "No spare factor",
        UserGroup.OneLossFromLockout => "A lost phone locks out",
        _ => group.ToString(),
    };

    /// <returns>The text, and the class of its badge.</returns>
    public static (string Text, string Tone) Of(Standing standing) => standing switch
    {
        Standing.Enrolled => ("Two-factor on", "good"),
        Standing.Optional => ("Two-factor off", ""),
        Standing.Due => ("Deadline ahead", "caution"),
        Standing.Overdue => ("Overdue", "bad"),
        Standing.Blocked => ("Blocked", "bad"),
        _ => (standing.ToString(), ""),
    };

    /// <inheritdoc cref="Of(Standing)"/>
    public static (string Text, string Tone) Of(ResetState state) => state switch
    {
        ResetState.Asked => ("Asked", "caution"),
        ResetState.AwaitingApproval => ("Awaiting approval", "caution"),
        ResetState.AwaitingUser => ("Awaiting the user", "info"),
        ResetState.Done => ("Done", "good"),
        _ => (state.ToString(), ""),
    };

    public static string Of(ResetEnding? ending) => ending switch
    {
        ResetEnding.Confirmed => "The user confirmed it",
        ResetEnding.DoneOnServer => "Done on the server's command line",
        ResetEnding.Contested => "The user said \"This wasn't me\"",
        ResetEnding.Withdrawn => "The user no longer needs it",
        ResetEnding.FactorPassed => "The user gave a second factor",
        ResetEnding.CancelledByAdmin => "An admin cancelled it",
        ResetEnding.PasswordChanged => "The password changed",
        ResetEnding.EmailChanged => "The address changed",
        ResetEnding.AccessChanged => "The user's access changed",
        ResetEnding.StarterRemoved => "An admin behind it lost their rights",
        _ => "Nobody acted in time",
    };
}
