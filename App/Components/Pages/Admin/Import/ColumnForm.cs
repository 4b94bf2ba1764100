using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Components.Pages.Admin.Import;

/// <summary>
/// What an admin says that the columns of a file mean, starting from what we took or guessed them to.
/// </summary>
internal sealed class ColumnForm(ImportPlan plan, ColumnMap map)
{
    public int Users => plan.Users;

    public List<Line> Lines { get; } = map.Columns.ConvertAll(reading => new Line(reading));

    /// <summary>The earlier choices, and then what the admin has changed.</summary>
    /// <param name="withGuesses">The admin accepts our guesses for the columns that we asked about.</param>
    public List<ColumnChoice> Choices(bool withGuesses)
    {
        var said = Lines.FindAll(line => line.HasMeaning && (withGuesses ? line.IsSaid : line.IsEdited));
        var earlier = plan.Options.Columns.Where(choice => !said.Exists(line => line.Name == choice.Column));
        return [.. earlier, .. said.Select(line => line.Choice)];
    }

    public static IEnumerable<(string Value, string Text)> Fields =>
        Enum.GetValues<UserField>().Select(option => (option.ToString(), WordsFor(option)));

    private static string WordsFor(UserField field) => field switch
    {
        UserField.Ignore => "Leave behind",
        UserField.Email => "Email address",
        UserField.EmailVerified => "Address is confirmed",
        UserField.Id => "Old id",
        UserField.Username => "Old user name",
        UserField.FirstName => "First name",
        UserField.LastName => "Last name",
        UserField.PasswordHash => "Password hash",
        UserField.PlainPassword => "Password in plain text",
        UserField.TotpSecret => "Authenticator secret",
        UserField.TotpSecretHex => "Authenticator secret in hex",
        UserField.TotpAlgorithm => "Authenticator's algorithm",
        UserField.TotpDigits => "Authenticator's digits",
        UserField.TotpPeriod => "Authenticator's period",
        UserField.BackupCodes => "Backup codes",
        UserField.TwoFactor => "Two-factor sign-in is on",
        UserField.OtherFactor => "A second factor that we can't carry",
        UserField.Disabled => "Account is disabled",
        UserField.DisabledUntil => "End of a ban",
        UserField.LockoutEnabled => "Bans count for this account",
        UserField.Active => "Account is active",
        UserField.Status => "Status, such as suspended",
        _ => field.ToString(),
    };

    internal sealed class Line(ColumnReading reading)
    {
        public string Name => reading.Profile.Name;

        public ColumnProfile Profile => reading.Profile;

        public ColumnQuestion? Question => reading.Question;

        /// <summary>Empty until the admin chooses, where we have no guess.</summary>
        public string Meaning { get; set; } = reading.Question is { Guess: null } ? "" : reading.Choice.Field.ToString();

        public bool HasMeaning => Meaning.Length > 0;

        public bool LacksGuess => Question is { Guess: null };

        public string When { get; set; } = reading.Choice.When ?? "";

        public bool TakesValues => ColumnChoice.TakesValues(Chosen) && !IsPlainYesOrNo;

        public ColumnChoice Choice => new(Name, Chosen, TakesValues && When.Trim().Length > 0 ? When.Trim() : null);

        public bool IsEdited => LacksGuess ? HasMeaning : Choice != reading.Choice;

        public bool IsSaid => Question is not null || IsEdited;

        private bool IsPlainYesOrNo => Profile.IsFlags && reading is { Question: null, Choice.When: null };

        private UserField Chosen => Enum.TryParse<UserField>(Meaning, out var chosen) ? chosen : reading.Choice.Field;
    }
}
