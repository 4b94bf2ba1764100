namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>One column of a file, and what becomes of it.</summary>
/// <param name="ColumnQuestion">Set while the admin has yet to say. The choice is then our guess, if it has one.</param>
internal sealed record ColumnReading(ColumnProfile Profile, ColumnChoice Choice, ColumnQuestion? Question = null)
{
    public bool IsLeftBehind =>
        Question is null && Choice.Field == UserField.Ignore && (Profile.Filled > 0 || Profile.IsUnmatched);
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
        RefuseToIgnoreClientsFactors();
        AskAboutUnmatched();
        Take(column => column.Meaning);
        TakeHeadings();
        Take(column => VendorColumns.FieldOf(column, this));
        FindEmail();
        JudgeTheRest();
        AskAboutSwitchesThatAreNeverOn();
        LeavePasswordsWithClient();
        StandInForEmail = FindStandInForEmail();
        ListingActive = ChoicesOf(UserField.Active).FindAll(choice => choice.When is not null);
    }

    /// <summary>Set if the rows are read as that client's users.</summary>
    public string? Client { get; }

    /// <summary>All of them, whatever the rows say.</summary>
    public bool EmailsAreUnconfirmed { get; set; }

    /// <summary>The columns for which the admin has listed the values that mean active.</summary>
    public List<ColumnChoice> ListingActive { get; }

    /// <summary>Where a user's address is looked for if they have none under <see cref="UserField.Email"/>.</summary>
    public UserField StandInForEmail { get; }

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

    private static bool HoldsOwnEmails(ColumnProfile column) =>
        column.IsMostly(Shape.Email) && !GuessSigns.OtherEmail().IsMatch(ColumnName.WordsOf(column.Name));

    private void TakeChoices()
    {
        foreach (var choice in _choices)
        {
            var column = _file.Columns.FirstOrDefault(column => column.Name == choice.Column)
                ?? _file.Columns.FirstOrDefault(column => column.Key == ColumnName.KeyOf(choice.Column));
            if (column is not null)
            {
                _readings[column.Name] = new ColumnReading(column, choice with { Column = column.Name });
            }
            else if (!_file.Names.Exists(choice.IgnoresWithin))
            {
                throw new ImportException(ProblemCode.NoSuchColumn, choice.Column, _file.Names);
            }
        }
    }

    /// <summary>Those who have a value there would pass at their client with no factor at all.</summary>
    private void RefuseToIgnoreClientsFactors()
    {
        if (Client is not null && _file.Columns.Where(IsIgnored).FirstOrDefault(TellsOfFactors) is { } column)
        {
            throw new ImportException(ProblemCode.FactorsIgnored, column.Name);
        }
    }

    private bool TellsOfFactors(ColumnProfile column)
    {
        var field = column.Meaning ?? KnownHeadings.FieldOf(column, _file);
        return field switch
        {
            UserField.TwoFactor => column.SaysYesOfSome,
            UserField.TotpSecret or UserField.TotpSecretHex or UserField.OtherFactor => !column.IsAll(Shape.No),
            _ => ColumnQuestions.HoldsFactorSecrets(column),
        };
    }

    private void AskAboutUnmatched()
    {
        foreach (var part in _file.Columns.Where(column => column.IsUnmatched && !IsIgnored(column)))
        {
            Ask(part, new ColumnQuestion(ProblemCode.UnmatchedPart));
        }
    }

    private bool IsIgnored(ColumnProfile column) => _readings.GetValueOrDefault(column.Name)?.Choice.Field == UserField.Ignore;

    /// <summary>An empty cell among cells that say "active" could mean either.</summary>
    private void TakeAnother(ColumnProfile column, UserField field)
    {
        var saysActive = field is UserField.Active or UserField.Status && column.Has(Shape.Yes, Shape.GoodStatus);
        if (saysActive && column.Filled < _file.SoundRows)
        {
            Ask(
                column,
                new ColumnQuestion(ProblemCode.EmptyForSome, Guesses.IfItSaysNo(column, UserField.Active, _file)));
            return;
        }

        Decide(column, field);
    }

    private void Take(Func<ColumnProfile, UserField?> fieldOf)
    {
        foreach (var column in Undecided.ToList())
        {
            if (fieldOf(column) is { } field)
            {
                Decide(column, field);
            }
        }
    }

    private void TakeHeadings()
    {
        var taken = _choices.Select(choice => choice.Field).ToHashSet();
        foreach (var (field, fitting) in KnownHeadings.Fitting(_file))
        {
            var columns = fitting.FindAll(column => !_readings.ContainsKey(column.Name));
            if (field == UserField.Email && Undecided.Any(HoldsOwnEmails))
            {
                columns.RemoveAll(column => !column.Has(Shape.Email));
            }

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
        if (field is UserField.Email or UserField.Id && columns.Count > 1)
        {
            columns.ForEach(column => Ask(column, new ColumnQuestion(ProblemCode.HasRival) { Rival = columns.First(other => other != column).Name }));
            return;
        }

        Decide(columns[0], field);
    }

    /// <summary>Where no heading names it, the only column that holds addresses is the address.</summary>
    private void FindEmail()
    {
        var isSettled = _readings.Values.Any(reading =>
            reading.Profile.Has(Shape.Email) && (reading.Question is not null || reading.Choice.Field == UserField.Username));
        if (Has(UserField.Email) || isSettled)
        {
            return;
        }

        var columns = Undecided.Where(column => column.IsMostly(Shape.Email)).ToList();
        var own = columns.FindAll(HoldsOwnEmails);
        var named = own.FindAll(column => KnownHeadings.FieldOf(column.Name.Split('.')[^1]) is UserField.Email);
        if ((named.Count > 0 ? named : own) is not [var likeliest])
        {
            columns.ForEach(column => Ask(column, new ColumnQuestion(ProblemCode.MayHoldEmails)));
        }
        else if (columns.Count > 1)
        {
            Ask(likeliest, new ColumnQuestion(ProblemCode.MayHoldEmails, UserField.Email));
        }
        else
        {
            Decide(likeliest, UserField.Email);
        }
    }

    private UserField FindStandInForEmail() =>
        Client is null && Columns.FindAll(reading => reading.Profile.Has(Shape.Email)) is [{ Choice.Field: UserField.Id or UserField.Name } only]
            ? only.Choice.Field
            : UserField.Username;

    private void JudgeTheRest()
    {
        var questions = new ColumnQuestions(_file, new Guesses(_file, _readings.Values));
        foreach (var column in Undecided.ToList())
        {
            if (questions.About(column) is { } question)
            {
                Ask(column, question);
            }
            else
            {
                Decide(column, UserField.Ignore);
            }
        }
    }

    /// <summary>An empty switch means off, but an app that does not use the column leaves it empty for all.</summary>
    private void AskAboutSwitchesThatAreNeverOn()
    {
        var hasSecrets = Columns.Exists(reading =>
            reading is { Choice.Field: UserField.TotpSecret or UserField.TotpSecretHex, Profile.Filled: > 0 });
        var switches = Columns.FindAll(reading => reading.Choice.Field == UserField.TwoFactor);
        var isClear = switches.Exists(reading => reading.Profile.SaysYesOfSome || reading.Profile.Filled == _file.SoundRows);
        var isSaid = _choices.Any(choice => choice.Field == UserField.TwoFactor)
            || switches.Exists(reading => reading.Profile.Meaning is not null);
        if (!hasSecrets || isClear || isSaid)
        {
            return;
        }

        var question = new ColumnQuestion(ProblemCode.OnForNobody);
        switches.ForEach(reading => Ask(reading.Profile, question));
    }

    private void LeavePasswordsWithClient()
    {
        if (Client is null)
        {
            return;
        }

        var passwords = Columns
            .Where(reading => reading.Question is null
                ? reading.Choice.Field is UserField.PasswordHash or UserField.PlainPassword
                : reading.Question.IsAboutPasswords && !ColumnQuestions.MayAlsoHoldFactors(reading.Profile));
        foreach (var reading in passwords)
        {
            Decide(reading.Profile, UserField.Ignore);
        }
    }

    private void Decide(ColumnProfile column, UserField field) =>
        _readings[column.Name] = new ColumnReading(column, new ColumnChoice(column.Name, field));

    private void Ask(ColumnProfile column, ColumnQuestion question)
    {
        var choice = new ColumnChoice(column.Name, question.Guess ?? UserField.Ignore);
        _readings[column.Name] = new ColumnReading(column, choice, question);
    }
}
