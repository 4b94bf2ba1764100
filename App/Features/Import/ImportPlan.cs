using TwoFactorBlazor.Features.Import.Exporting;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Placing;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// The same note for a number of users, with the first few of them or, where the admin must act on each, all.
/// </summary>
internal sealed class UserNote(Note note)
{
    public Note Note => note;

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

    /// <summary>By <c>CLIENT:ID</c>, the bad row that blocks that account.</summary>
    private readonly Dictionary<string, int> _blockingRows = [];

    public string Path => path;

    public ImportOptions Options => options;

    public string Kind { get; set; } = "";

    /// <summary>Why nothing can be imported, whatever rows are skipped.</summary>
    public ImportException? Stop { get; set; }

    /// <summary>Null if the file could not be read that far.</summary>
    public ColumnMap? Map { get; set; }

    /// <summary>The columns that stop the import until the admin says what they are.</summary>
    public List<ColumnReading> OpenColumns => Map?.Columns.FindAll(column => column.Question is not null) ?? [];

    public List<string> LeftBehind =>
        [.. Map?.Columns.Where(column => column.IsLeftBehind).Select(column => column.Profile.Name) ?? []];

    public List<RowProblem> Problems { get; } = [];

    public HashSet<int> BadRows { get; } = [];

    public List<Note> Notes { get; } = [];

    public List<UserNote> UserNotes { get; } = [];

    public List<string> NewRoles { get; } = [];

    /// <summary>Those that are here, and the new ones.</summary>
    public HashSet<(string? Client, string Key)> KnownRoles { get; } = [];

    /// <summary>Those of an export of ours.</summary>
    public List<ExportedRule> Rules { get; } = [];

    /// <inheritdoc cref="Rules"/>
    public List<ExportedClient> EndedClients { get; } = [];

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
    public int Deleted { get; set; }

    /// <summary>Linked accounts that are already here, and get the file's factors.</summary>
    public int GivenFactors { get; set; }

    /// <summary>The file is an export of ours.</summary>
    public bool IsOwnExport { get; set; }

    /// <summary>No admin may set a password or an address, choose an account's id, or make a client's accounts.</summary>
    public bool NeedsCommandLine => IsOwnExport || options.Update || options.IsLinking;

    public FileCoverage Coverage { get; set; } = FileCoverage.Nothing;

    /// <summary>For an update: rows whose address is another's now. The run may free it, but must do as the report said.</summary>
    public HashSet<int> RowsOfOthers { get; } = [];

    /// <summary>For an update: rows that share only their id with their account.</summary>
    public int UnlikeTheirAccounts { get; private set; }

    /// <summary>For an update: the accounts that the good rows belong to.</summary>
    public HashSet<Guid> AccountsInFile { get; } = [];

    /// <summary>For an update: the addresses and ids in the other rows.</summary>
    public HashSet<string?> NamesInBadRows { get; } = [];

    public int Updated { get; private set; }

    public Dictionary<Aspects, int> UpdatedByAspect { get; } = [];

    /// <summary>Imported before, and no longer in the file.</summary>
    public int Missing { get; set; }

    public int WithoutEmail { get; private set; }

    public int New { get; private set; }

    public int WithAuthenticator { get; private set; }

    public int WithPassword { get; private set; }

    public int Disabled { get; private set; }

    public int Admins { get; private set; }

    public int Linked { get; private set; }

    /// <summary>How many users <see cref="Admit"/> lets through.</summary>
    public int Admitted => Users - BadRows.Count + _blockingRows.Count;

    public bool CanSkip => UnskippableRows.Count == 0 && Admitted > 0;

    public bool CanRun => Stop is null && (Problems.Count == 0 || (options.SkipInvalid && CanSkip));

    public void AddProblem(int row, string? label, string column, Problem problem)
    {
        Problems.Add(new RowProblem(row, label, column, problem));
        BadRows.Add(row);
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

        return user.Problems.Count == 0 ? user : throw new ImportException(ProblemCode.FileChanged);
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

    /// <param name="updated">What an update takes from the file.</param>
    public void Add(Placement placement, Aspects updated)
    {
        var user = placement.Source;
        if (user.Client is { } client)
        {
            Clients.Add(client);
        }

        foreach (var (_, code) in placement.Notes.Where(note => note.Applies))
        {
            AddNote(user, code, listsAll: code is not (NoteCode.IdNotGiven or NoteCode.HasOtherEmail));
        }

        if (placement.EndsBlocked)
        {
            Blocked++;
            AddNote(user, NoteCode.Blocked, listsAll: true);
        }

        var staysAsItIs = placement.Kind is PlacementKind.Present or PlacementKind.NotTheirs or PlacementKind.LostFactor && updated == Aspects.None;
        Existing += staysAsItIs ? 1 : 0;
        Deleted += placement.Kind == PlacementKind.Deleted ? 1 : 0;
        switch (placement.Kind)
        {
            case PlacementKind.New:
                AddNew(user);
                break;
            case PlacementKind.IdTaken:
                AddProblem(user.Row, user.Label, ColumnOf(UserField.Id), ProblemCode.IdTaken);
                break;
            case PlacementKind.NotTheirs:
                RowsOfOthers.Add(user.Row);
                break;
            case PlacementKind.GetsFactors:
                GivenFactors++;
                AddNotesOf(user);
                break;
            case PlacementKind.LostFactor when !updated.HasFlag(Aspects.Authenticators):
                AddNote(user, NoteCode.LostFactor, listsAll: true);
                break;
        }
    }

    public void AddUpdate(AccountDiff diff)
    {
        AccountsInFile.Add(diff.Stored.User.Id);
        Updated += diff.Taken == Aspects.None ? 0 : 1;
        foreach (var aspect in Enum.GetValues<Aspects>().Where(diff.Takes))
        {
            UpdatedByAspect[aspect] = UpdatedByAspect.GetValueOrDefault(aspect) + 1;
        }

        var (user, source) = (diff.Stored.User, diff.Stored.Source);
        UnlikeTheirAccounts += diff.LooksLikeAnotherPerson ? 1 : 0;
        if (diff.Takes(Aspects.Email))
        {
            AddNote($"{user.Email ?? user.LoginName} to {source.Email}", NoteCode.EmailChanges, listsAll: true);
        }

        if (diff.Takes(Aspects.Roles))
        {
            AddRoles(source.Client, diff.GainedRoles);
        }

        foreach (var note in diff.Changes.Concat(diff.Left))
        {
            AddNote(user.LoginName, note, listsAll: true);
        }

        if (diff.Takes(Aspects.Authenticators))
        {
            AddNotesOf(source);
        }
    }

    /// <summary>The name of the column to give in a problem.</summary>
    public string ColumnOf(UserField field) => Map?.NameOf(field) ?? ColumnChoice.NameOf(field);

    public void AddNote(string name, Note note, bool listsAll)
    {
        var same = UserNotes.Find(known => known.Note == note);
        if (same is null)
        {
            same = new UserNote(note);
            UserNotes.Add(same);
        }

        same.Count++;
        if (listsAll || same.Count <= MostSamples)
        {
            same.First.Add(name);
        }
    }

    private static string NameOf(ImportedUser user) => user.Label ?? $"row {user.Row}";

    private void AddNew(ImportedUser user)
    {
        AddRoles(user.Client, user.Roles);
        var hasAuthenticator = user.Authenticators.Count > 0;
        New++;
        WithAuthenticator += hasAuthenticator ? 1 : 0;
        WithPassword += user.HasPassword ? 1 : 0;
        WithoutEmail += user.Email is null ? 1 : 0;
        Disabled += user.Disabled ? 1 : 0;
        Linked += user.Client is null ? 0 : 1;
        Admins += options.MakesAdmin(user) ? 1 : 0;
        if (Samples.Count < MostSamples)
        {
            Samples.Add(new ImportSample(NameOf(user), user.Name!, user.Roles, user.HasPassword, hasAuthenticator));
        }

        AddNotesOf(user);
    }

    private void AddNotesOf(ImportedUser user)
    {
        foreach (var note in user.Notes.Distinct())
        {
            AddNote(user, note);
        }
    }

    private void AddNote(ImportedUser user, Note note, bool listsAll = false) => AddNote(NameOf(user), note, listsAll);
}
