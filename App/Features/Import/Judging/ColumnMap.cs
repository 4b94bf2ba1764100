namespace TwoFactorBlazor.Features.Import;

/// <summary>One column of a file, and what becomes of it.</summary>
/// <param name="Doubt">Set while the admin has yet to say. The choice is then our guess.</param>
internal sealed record ColumnReading(ColumnProfile Profile, ColumnChoice Choice, Doubt? Doubt = null)
{
    public bool IsLeftBehind =>
        Doubt is null && Choice.Field == UserField.Ignore && (Profile.Filled > 0 || Profile.IsUnmatched);
}

/// <summary>What each column means: as the admin says, else as the format says, else as its heading says.</summary>
internal sealed class ColumnMap
{
    private readonly Dictionary<string, ColumnReading> _readings = [];
    private readonly Survey _file;
    private readonly IReadOnlyList<ColumnChoice> _choices;

    public ColumnMap(Survey file, ImportOptions options)
    {
        _file = file;
        _choices = options.Columns;
        Client = options.Client;
        TakeChoices();
        AskAboutUnmatched();
        TakeMeanings();
        TakeHeadings();
        AskForAddress();
        LookHarderForConfirmation();
        JudgeTheRest();
        LeavePasswordsWithClient();
        ListingActive = ChoicesOf(UserField.Active).FindAll(choice => choice.When is not null);
    }

    /// <summary>Set if the rows are read as that client's users.</summary>
    public string? Client { get; }

    /// <summary>The columns for which the admin has listed the values that mean active.</summary>
    public List<ColumnChoice> ListingActive { get; }

    /// <summary>In the file's order.</summary>
    public List<ColumnReading> Columns => [.. _file.Columns.Select(column => _readings[column.Name])];

    private IEnumerable<ColumnProfile> Undecided => _file.Columns.Where(column => !_readings.ContainsKey(column.Name));

    /// <summary>Null for a column that the file did not have when it was surveyed.</summary>
    public ColumnChoice? Find(string column) =>
        _readings.GetValueOrDefault(column)?.Choice ?? _choices.FirstOrDefault(choice => choice.IgnoresWithin(column));

    public List<ColumnChoice> ChoicesOf(UserField field) =>
        [.. _readings.Values.Select(reading => reading.Choice).Where(choice => choice.Field == field)];

    public bool Has(params UserField[] fields) =>
        _readings.Values.Any(reading => fields.Contains(reading.Choice.Field));

    /// <summary>The name to give in a problem about a field that is missing.</summary>
    public string NameOf(UserField field) => ChoicesOf(field).FirstOrDefault()?.Column ?? ColumnChoice.NameOf(field);

    private void TakeChoices()
    {
        foreach (var choice in _choices)
        {
            var column = _file.Columns.FirstOrDefault(column => column.Name == choice.Column)
                ?? _file.Columns.FirstOrDefault(column => column.Key == ColumnName.KeyOf(choice.Column));
            if (column is null && _file.Columns.Any(nested => choice.IgnoresWithin(nested.Name)))
            {
                continue;
            }

            if (column is null)
            {
                var names = string.Join(", ", _file.Columns.Select(known => known.Name));
                throw new ImportException($"The file has no column '{choice.Column}'. It has: {names}.");
            }

            _readings[column.Name] = new ColumnReading(column, choice with { Column = column.Name });
        }
    }

    private void AskAboutUnmatched()
    {
        foreach (var part in _file.Columns.Where(column => column.IsUnmatched))
        {
            var isIgnored = _readings.GetValueOrDefault(part.Name)?.Choice.Field == UserField.Ignore;
            if (!isIgnored)
            {
                Ask(
                    part,
                    new Doubt(
                        "is another part of the file, which may tell of second factors or bans. We cannot match it to the users, so join it to them first, or else ignore it",
                        UserField.Ignore));
            }
        }
    }

    /// <summary>An empty cell among cells that say "active" could mean either.</summary>
    private void TakeAnother(ColumnProfile column, UserField field)
    {
        var saysActive = field is UserField.Active or UserField.Status && column.Has(Shape.Yes, Shape.GoodStatus);
        if (saysActive && column.Filled < _file.Sound)
        {
            Ask(
                column,
                new Doubt(
                    "is empty for some users. They arrive enabled, unless you map it to active with the values that mean so",
                    UserField.Active));
            return;
        }

        Decide(column, field);
    }

    private void TakeMeanings()
    {
        foreach (var column in Undecided.ToList())
        {
            if (column.Meaning is { } meaning)
            {
                Decide(column, meaning);
            }
        }
    }

    private void TakeHeadings()
    {
        var taken = _choices.Select(choice => choice.Field).ToHashSet();
        foreach (var (field, fitting) in KnownHeadings.Fitting(_file))
        {
            var columns = fitting.FindAll(column => !_readings.ContainsKey(column.Name));
            if (KnownHeadings.TakesMany(field))
            {
                columns.ForEach(column => TakeAnother(column, field));
            }
            else if (columns.Count > 0 && taken.Add(field))
            {
                TakeOne(columns, field);
            }
        }
    }

    /// <summary>A wrong address or id would give the account to someone else, so between two of those we ask.</summary>
    private void TakeOne(List<ColumnProfile> columns, UserField field)
    {
        if (field is UserField.Email or UserField.Id && columns is [var first, var second, ..])
        {
            Ask(first, new Doubt($"could mean the same as '{second.Name}'", field));
            columns[1..].ForEach(other =>
                Ask(other, new Doubt($"could mean the same as '{first.Name}'", UserField.Ignore)));
            return;
        }

        Decide(columns[0], field);
    }

    private void AskForAddress()
    {
        var usernames = _readings.Values.Where(reading => reading.Choice.Field == UserField.Username);
        if (Has(UserField.Email) || usernames.Any(reading => reading.Profile.Has(Shape.Address)))
        {
            return;
        }

        if (Undecided.FirstOrDefault(column => column.IsMostly(Shape.Address)) is { } likely)
        {
            Ask(likely, new Doubt("may hold the users' addresses", UserField.Email));
        }
    }

    /// <summary>For a client's users it decides where a reset is mailed, and a wrong guess costs only the address.</summary>
    private void LookHarderForConfirmation()
    {
        if (Client is null || Has(UserField.EmailVerified))
        {
            return;
        }

        if (Undecided.FirstOrDefault(KnownHeadings.MayConfirmAddress) is { } column)
        {
            Decide(column, UserField.EmailVerified);
        }
    }

    private void JudgeTheRest()
    {
        var hasSecrets = Has(UserField.TotpSecret, UserField.TotpSecretHex)
            || Undecided.Any(column => column.Has(Shape.Secret));
        foreach (var column in Undecided.ToList())
        {
            var doubt = Doubts.About(column, _file, hasSecrets);
            _readings[column.Name] = new ColumnReading(
                column,
                new ColumnChoice(column.Name, doubt?.Guess ?? UserField.Ignore),
                doubt);
        }
    }

    private void LeavePasswordsWithClient()
    {
        if (Client is null)
        {
            return;
        }

        var passwords = Columns
            .Where(reading => reading.Choice.Field is UserField.PasswordHash or UserField.PlainPassword)
            .Where(reading => reading.Doubt is null || !Doubts.MayAlsoHoldFactors(reading.Profile));
        foreach (var reading in passwords)
        {
            Decide(reading.Profile, UserField.Ignore);
        }
    }

    private void Decide(ColumnProfile column, UserField field) =>
        _readings[column.Name] = new ColumnReading(column, new ColumnChoice(column.Name, field));

    private void Ask(ColumnProfile column, Doubt doubt) =>
        _readings[column.Name] = new ColumnReading(column, new ColumnChoice(column.Name, doubt.Guess), doubt);
}
