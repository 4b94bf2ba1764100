using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Leaving;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// The same note for a number of users, with the first few of them or, where the admin must act on each, all.
/// </summary>
internal sealed class UserNote(string text)
{
    public string Text => text;

    public int Count { get; set; }

    public List<string> First { get; } = [];
}

internal sealed record ImportSample(
    string Email,
    string Name,
    List<string> Roles,
    bool HasPassword,
    bool HasAuthenticator);

/// <summary>What a file holds and what importing it would do. It holds none of the file's secrets.</summary>
internal sealed class ImportPlan(string path, ImportOptions options)
{
    private const int MostSamples = 5;

    private readonly Dictionary<Aspects, int> _updates = [];

    /// <summary>By <c>CLIENT:ID</c>, the bad row that blocks that account.</summary>
    private readonly Dictionary<string, int> _blockingRows = [];

    public string Path => path;

    public ImportOptions Options => options;

    public string Kind { get; set; } = "";

    /// <summary>Why nothing can be imported, whatever rows are skipped.</summary>
    public ImportException? Stop { get; set; }

    public string? Failure => Stop?.Message;

    /// <summary>Null if the file could not be read that far.</summary>
    public ColumnMap? Map { get; set; }

    /// <summary>The columns that stop the import until the admin says what they are.</summary>
    public List<ColumnReading> OpenColumns => Map?.Columns.FindAll(column => column.Doubt is not null) ?? [];

    public List<string> LeftBehind =>
        [.. Map?.Columns.Where(column => column.IsLeftBehind).Select(column => column.Profile.Name) ?? []];

    public List<Finding> Problems { get; } = [];

    public HashSet<int> BadRows { get; } = [];

    public List<string> Notes { get; } = [];

    public List<UserNote> UserNotes { get; } = [];

    public List<string> NewRoles { get; } = [];

    /// <summary>Those that are here, and the new ones.</summary>
    public HashSet<(string? Client, string Key)> KnownRoles { get; } = [];

    /// <summary>Those of an export of ours.</summary>
    public List<ExportedRule> Rules { get; } = [];

    /// <summary>Those whose users the file holds.</summary>
    public SortedSet<string> Clients { get; } = [];

    /// <summary>Bad rows of a client's users who may have a factor, and whom we cannot block for want of an id.</summary>
    public List<int> UnskippableRows { get; } = [];

    /// <summary>Linked accounts, new or not, that get in only after a reset.</summary>
    public int Blocked { get; set; }

    public List<ImportSample> Samples { get; } = [];

    public int Users { get; set; }

    public int Existing { get; set; }

    /// <summary>Imported before, and deleted since.</summary>
    public int Gone { get; set; }

    /// <summary>Linked accounts that are already here, and get the file's factors.</summary>
    public int GivenFactors { get; set; }

    /// <summary>The file is an export of ours.</summary>
    public bool IsOwnExport { get; set; }

    /// <summary>No admin may set a password or an address, choose an account's id, or make a client's accounts.</summary>
    public bool NeedsCommandLine => IsOwnExport || options.Update || options.IsLinking;

    public Shown Shown { get; set; } = Shown.Nothing;

    /// <summary>For an update: rows whose address is another's now. The run may free it, but must do as the report said.</summary>
    public HashSet<int> RowsOfOthers { get; } = [];

    /// <summary>For an update: rows that share only their id with their account.</summary>
    public int Strangers { get; private set; }

    /// <summary>For an update: the accounts that the good rows belong to.</summary>
    public HashSet<Guid> AccountsInFile { get; } = [];

    /// <summary>For an update: the addresses and ids in the other rows.</summary>
    public HashSet<string?> NamesInBadRows { get; } = [];

    public int Updated { get; private set; }

    /// <summary>Imported before, and no longer in the file.</summary>
    public int Missing { get; set; }

    public int WithoutAddress { get; private set; }

    public int New { get; private set; }

    public int WithAuthenticator { get; private set; }

    public int WithPassword { get; private set; }

    public int Disabled { get; private set; }

    public int Admins { get; private set; }

    public int Linked { get; private set; }

    /// <summary>How many users <see cref="Admit"/> lets through.</summary>
    public int Admitted => Users - BadRows.Count + _blockingRows.Count;

    public bool CanSkip => UnskippableRows.Count == 0 && Admitted > 0;

    public bool CanRun => Failure is null && (Problems.Count == 0 || (options.SkipInvalid && CanSkip));

    /// <summary>
    /// What matters most. These are in one place, because the command line and the page must say the same.
    /// </summary>
    public IEnumerable<(string Label, int Count)> Headlines => options.IsLinking ? LinkedHeadlines : OwnHeadlines;

    public IEnumerable<(string Label, int Count)> Figures => (options.IsLinking ? LinkedFigures : OwnFigures).Concat(options.Update ? UpdateFigures : []);

    private IEnumerable<(string Label, int Count)> UpdateFigures =>
    [
        ("Already here, to be updated", Updated),
        .. AspectWords.All.Select(known => ($"Updated, with a changed {known.Name}", _updates.GetValueOrDefault(known.Aspect))),
        ("No longer in the file", Missing),
    ];

    private IEnumerable<(string Label, int Count)> OwnHeadlines =>
    [
        ("New accounts", New),
        ("New, with a password", WithPassword),
        ("New, with an authenticator", WithAuthenticator),
        ("New, disabled", Disabled),
    ];

    private IEnumerable<(string Label, int Count)> OwnFigures =>
    [
        ("Users in the file", Users),
        ("With problems", BadRows.Count),
        ("Already here, left as they are", Existing),
        ("Deleted here, not brought back", Gone),
        (options.Invite ? "New, without a password, to be invited" : "New, without a password", New - WithPassword - Linked),
        ("New admins", Admins),
        .. IsOwnExport ? [("New, linked to a client", Linked), ("Blocked until a reset", Blocked)] : Array.Empty<(string, int)>(),
    ];

    private IEnumerable<(string Label, int Count)> LinkedHeadlines =>
    [
        ($"New accounts linked to {options.Client}", New),
        ("New, with an authenticator", WithAuthenticator),
        ("New, without an address", WithoutAddress),
        ("Already here, getting their authenticator", GivenFactors),
        ("Blocked until a reset", Blocked),
    ];

    private IEnumerable<(string Label, int Count)> LinkedFigures =>
    [
        ("Users in the file", Users),
        ("With problems", BadRows.Count),
        ("Already here, left as they are", Existing),
        ("Deleted here, not brought back", Gone),
    ];

    public void AddProblem(Finding problem)
    {
        Problems.Add(problem);
        BadRows.Add(problem.Row);
    }

    /// <summary>A client's user who is left out would pass as one without a factor.</summary>
    public void AddBadRow(ImportedUser user)
    {
        NamesInBadRows.UnionWith(new[] { user.Email, user.ExternalId, user.LinkedName }.OfType<string>());
        if (user.Client is null || !user.MayHaveFactor)
        {
            return;
        }

        if (user.LinkedName is null)
        {
            UnskippableRows.Add(user.Row);
            return;
        }

        _blockingRows.TryAdd(user.LinkedName, user.Row);
    }

    /// <summary>The user of a good row, a blocked one in place of a bad row's, or null for a row that is skipped.</summary>
    public ImportedUser? Admit(ImportedUser user)
    {
        if (BadRows.Contains(user.Row))
        {
            var blocks = user.LinkedName is { } name && _blockingRows.GetValueOrDefault(name) == user.Row;
            return blocks ? user.AsBlocked() : null;
        }

        return user.Problems.Count == 0 ? user : throw new ImportException("The file has changed since it was checked.");
    }

    public void AddRoles(string? client, IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            var isNew = KnownRoles.Add((client, User.KeyOf(name)));
            if (isNew)
            {
                NewRoles.Add(name);
            }
        }
    }

    public void AddNew(ImportedUser user)
    {
        AddRoles(user.Client, user.Roles);
        var hasAuthenticator = user.Authenticators.Count > 0;
        New++;
        WithAuthenticator += hasAuthenticator ? 1 : 0;
        WithPassword += user.HasPassword ? 1 : 0;
        WithoutAddress += user.Email is null ? 1 : 0;
        Disabled += user.Disabled ? 1 : 0;
        Linked += user.IsLinked ? 1 : 0;
        Admins += options.MakesAdmin(user) ? 1 : 0;
        if (Samples.Count < MostSamples)
        {
            Samples.Add(new ImportSample(NameOf(user), user.Name!, user.Roles, user.HasPassword, hasAuthenticator));
        }

        AddNotesOf(user);
    }

    public void AddNotesOf(ImportedUser user)
    {
        foreach (var text in user.Notes.Distinct())
        {
            AddNote(user, text);
        }
    }

    public void AddUpdate(Drift drift)
    {
        AccountsInFile.Add(drift.Here.User.Id);
        Updated += drift.Taken == Aspects.None ? 0 : 1;
        foreach (var (aspect, _) in AspectWords.All.Where(known => drift.Takes(known.Aspect)))
        {
            _updates[aspect] = _updates.GetValueOrDefault(aspect) + 1;
        }

        var (user, source) = (drift.Here.User, drift.Here.Source);
        Strangers += drift.LooksLikeStranger ? 1 : 0;
        if (drift.Takes(Aspects.Address))
        {
            AddNote($"{user.AdminsLabel} to {source.Email}", "The address changes.", listsAll: true);
        }

        if (drift.Takes(Aspects.Roles))
        {
            AddRoles(source.Client, drift.GainedRoles);
        }

        foreach (var text in drift.Changes.Concat(drift.Left))
        {
            AddNote(user.Email, text, listsAll: true);
        }

        if (drift.Takes(Aspects.Authenticators))
        {
            AddNotesOf(source);
        }
    }

    /// <summary>The name of the column to give in a problem.</summary>
    public string ColumnOf(UserField field) => Map?.NameOf(field) ?? ColumnChoice.NameOf(field);

    public void AddNote(ImportedUser user, string text, bool listsAll = false) => AddNote(NameOf(user), text, listsAll);

    public void AddNote(string name, string text, bool listsAll)
    {
        var note = UserNotes.Find(note => note.Text == text);
        if (note is null)
        {
            note = new UserNote(text);
            UserNotes.Add(note);
        }

        note.Count++;
        if (listsAll || note.Count <= MostSamples)
        {
            note.First.Add(name);
        }
    }

    private static string NameOf(ImportedUser user) => user.Label ?? $"row {user.Row}";
}
