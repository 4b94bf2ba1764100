using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Leaving;
using TwoFactorBlazor.Features.Import.Linked;
using TwoFactorBlazor.Features.Import.Sources;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Reads a whole file and says what importing it would do. It changes no account.</summary>
internal sealed class ImportCheck(
    Database database, ImportMemory memory, LinkedCheck linked, UpdateCheck updates, Settings settings, PublicUrl publicUrl, TimeProvider clock)
{
    private const int BatchSize = 500;

    public async Task<ImportPlan> PlanAsync(
        string path, ImportOptions options, Action<ImportProgress> report, CancellationToken ct)
    {
        var plan = new ImportPlan(path, options);
        try
        {
            linked.CheckOptions(options);
            await AskWhomAsync(path, options);
            using var file = FileKinds.Open(path, options);
            MapColumns(plan, file, Meter(ImportStage.Read, total: null));
            var users = file.Judge(plan, clock.GetUtcNow());
            FindProblems(plan, users, Meter(ImportStage.Checked, plan.Users));
            await CompareAsync(plan, users, Meter(ImportStage.Compared, plan.Users));
            if (options.Invite && publicUrl.RootIfKnown is null)
            {
                throw new ImportException(ProblemCode.NoPublicUrl);
            }
        }
        catch (ImportException stop)
        {
            plan.Stop = stop;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            plan.Stop = new ImportException(ProblemCode.Unreadable, error.Message);
        }

        plan.Problems.Sort((a, b) => (a.Row, a.Column).CompareTo((b.Row, b.Column)));
        return plan;

        ProgressMeter Meter(ImportStage stage, int? total) => new(stage, total, clock, report, ct);
    }

    /// <summary>A client's users who came in as ours would be twins here, and strangers at the client.</summary>
    private async Task AskWhomAsync(string path, ImportOptions options)
    {
        if (options.IsLinking || options.IsForOwnAccounts || FileKinds.IsOwnExport(path))
        {
            return;
        }

        // A command may have been given the server's data, but not its settings.
        await using var db = database.Open();
        var withAccounts = await db.ClientLogins.Select(login => login.ClientId).Distinct().ToListAsync();
        var clients = settings.Clients.Select(client => client.Id).Union(withAccounts).ToList();
        if (clients.Count > 0)
        {
            throw new ImportException(ProblemCode.WhomNotSaid, clients) { Need = ImportNeed.Whom };
        }
    }

    private void FindProblems(ImportPlan plan, IEnumerable<ImportedUser> users, ProgressMeter meter)
    {
        var addresses = new Twins(plan, plan.ColumnOf(UserField.Email), ProblemCode.SameEmail);
        var ids = new Twins(
            plan,
            plan.ColumnOf(UserField.Id),
            plan.Options.IsLinking || plan.IsOwnExport ? ProblemCode.SameId : ProblemCode.SameOldId);
        var ownIds = new Twins(plan, "id", ProblemCode.SameId);
        var passkeys = new Twins(plan, "passkeys", ProblemCode.SamePasskey);
        var adminRoleSeen = false;
        foreach (var user in users)
        {
            var isLinked = user.Client is not null;
            linked.CheckClient(user);
            user.Problems.ForEach(plan.AddProblem);
            addresses.Check(user, isLinked ? null : user.Email);
            ids.Check(user, isLinked ? user.LinkedName : CanonicalId(user));
            ownIds.Check(user, user.Exported?.Id.ToString());
            user.Exported?.Passkeys.ForEach(passkey => passkeys.Check(user, passkey?.CredentialId));
            adminRoleSeen |= user.Roles.Exists(plan.Options.IsAdminRole);
            meter.CountOne();
        }

        if (plan.Options.AdminRole is { } role && !adminRoleSeen)
        {
            throw new ImportException(ProblemCode.NoAdminRole, role);
        }
    }

    private static string? CanonicalId(ImportedUser user) => user.ExternalId is null ? null : OldIds.Canonical(user.ExternalId);

    private static void Count(ImportPlan plan, Placement placement, Aspects? updated)
    {
        var user = placement.Source;
        switch (placement.Fate)
        {
            case Fate.New:
                plan.AddNew(user);
                break;
            case Fate.Gone:
                plan.Gone++;
                plan.AddNote(user, NoteCode.Deleted, listsAll: true);
                break;
            case Fate.IdTaken:
                plan.AddProblem(new RowProblem(user.Row, user.Email, plan.ColumnOf(UserField.Id), ProblemCode.IdTaken));
                break;
            default:
                CountPresent(plan, placement, updated);
                break;
        }
    }

    /// <param name="updated">Null unless an update has compared the account, and has listed what it leaves.</param>
    private static void CountPresent(ImportPlan plan, Placement placement, Aspects? updated)
    {
        var user = placement.Source;
        plan.Existing += updated > Aspects.None ? 0 : 1;
        if (placement.IsFromThisRow && placement.LacksFilesId)
        {
            plan.AddNote(user, NoteCode.HasNoOldId, listsAll: true);
        }

        if (updated is not null)
        {
            return;
        }

        if (plan.Options.Update)
        {
            plan.RowsOfOthers.Add(user.Row);
            plan.AddNote(user, NoteCode.NotFromThisRow, listsAll: true);
        }

        if (placement.IsLessProtected)
        {
            plan.AddNote(user, NoteCode.LessProtected, listsAll: true);
        }

        if (placement.HasOtherId || (placement.LacksFilesId && !placement.IsFromThisRow))
        {
            plan.AddNote(user, NoteCode.IdNotGiven);
        }

        if (placement.Account?.User.LoginName != user.Email)
        {
            plan.AddNote(user, NoteCode.HasOtherEmail);
        }
    }

    /// <summary>Finds what each column means, and stops at any that we dare not pass over.</summary>
    private void MapColumns(ImportPlan plan, UserFile file, ProgressMeter meter)
    {
        var survey = Survey.Of(file, plan.Options.Columns, clock.GetUtcNow(), meter.CountOne);
        plan.Kind = file.Kind;
        plan.Users = survey.Users;
        plan.Notes.AddRange(file.Notes);
        if (survey.Users == 0)
        {
            throw new ImportException(ProblemCode.NoUsers);
        }

        if (file is OwnExportFile export)
        {
            plan.IsOwnExport = true;
            plan.Rules.AddRange(export.Rules());
            return;
        }

        var map = new ColumnMap(survey, plan.Options);
        plan.Map = map;
        plan.Shown = Shown.By(file, map);
        if (plan.OpenColumns.Count > 0)
        {
            throw new ImportException(ProblemCode.OpenColumns, plan.OpenColumns);
        }

        if (plan.Options.IsLinking && !map.Has(UserField.Id))
        {
            throw LinkedCheck.NoIdColumn(survey);
        }

        if (file is FirebaseFile { HasHashConfig: false } && map.Has(UserField.PasswordHash))
        {
            throw new ImportException(ProblemCode.NoHashConfig) { Need = ImportNeed.HashConfig };
        }

        AskWhatIsNotShown(plan, file, survey, map);
    }

    private static void AskWhatIsNotShown(ImportPlan plan, UserFile file, Survey survey, ColumnMap map)
    {
        if (!plan.Options.NoneMissing && KnownExports.BlindSpotOf(file, survey, map) is { } blindSpot)
        {
            throw new ImportException(blindSpot) { Need = ImportNeed.NoneMissing };
        }

        plan.Notes.AddRange(KnownExports.NotesOn(file, survey, map));
        map.AddressesAreUnconfirmed = plan.Options.Addresses == Addresses.Unconfirmed;
        if (plan.Options.Addresses is not null || KnownExports.HiddenConfirmationOf(file, survey, map) is not { } hidden)
        {
            return;
        }

        // A whole database is read without a question, and so gets the safe answer.
        if (file is not SqliteFile)
        {
            throw new ImportException(ProblemCode.ConfirmationNotSaid, hidden) { Need = ImportNeed.Addresses };
        }

        map.AddressesAreUnconfirmed = true;
        plan.Notes.Add(new Note(NoteCode.EmailsCountAsUnconfirmed, hidden));
    }

    private async Task CompareAsync(ImportPlan plan, IEnumerable<ImportedUser> users, ProgressMeter meter)
    {
        await using var db = database.Open();
        var roles = await db.Roles.Select(role => new { role.ClientId, role.NameKey }).ToListAsync();
        plan.KnownRoles.UnionWith(roles.Select(role => (role.ClientId, role.NameKey)));
        foreach (var batch in users.Chunk(BatchSize))
        {
            foreach (var user in batch.Where(user => plan.BadRows.Contains(user.Row)))
            {
                plan.AddBadRow(user);
            }

            var admitted = batch.Select(plan.Admit).OfType<ImportedUser>().ToLookup(user => user.IsLinked);
            await CountOwnAsync(db, plan, [.. admitted[false]]);
            await linked.CountAsync(db, plan, [.. admitted[true]]);
            db.ChangeTracker.Clear();
            meter.CountBatch(batch.Length);
        }

        if (plan.Options.Update)
        {
            UpdateCheck.RefuseAnotherSystemsFile(plan);
            await UpdateCheck.ListMissingAsync(db, plan);
        }

        await RuleImport.CheckAsync(db, plan);
    }

    private async Task CountOwnAsync(AppDb db, ImportPlan plan, ImportedUser[] batch)
    {
        if (batch.Length == 0)
        {
            return;
        }

        var placements = await memory.PlaceAsync(db, batch, plan.Options);
        var updated = await updates.CountAsync(db, plan, UpdateCheck.PairingsIn(placements, plan));
        foreach (var placement in placements)
        {
            Count(plan, placement, updated.TryGetValue(placement.Source, out var taken) ? taken : null);
        }
    }

    /// <summary>
    /// Of two rows with one address or id neither is taken, because the one without the second factor might win.
    /// </summary>
    private sealed class Twins(ImportPlan plan, string column, ProblemCode code)
    {
        private readonly Dictionary<string, (int Row, string? Label)> _first = [];
        private readonly HashSet<int> _reported = [];

        public void Check(ImportedUser user, string? value)
        {
            if (value is null || _first.TryAdd(value, (user.Row, user.Label)))
            {
                return;
            }

            var (firstRow, firstLabel) = _first[value];
            plan.AddProblem(new RowProblem(user.Row, user.Label, column, new Problem(code, firstRow)));
            if (_reported.Add(firstRow))
            {
                plan.AddProblem(new RowProblem(firstRow, firstLabel, column, new Problem(code, user.Row)));
            }
        }
    }
}
