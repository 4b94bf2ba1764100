using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Import.Exporting;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Placing;
using TwoFactorBlazor.Features.Import.Sources;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Reads a whole file and says what importing it would do. It changes no account.</summary>
internal sealed class ImportCheck(
    Database database, ImportHistory history, UpdateCheck updates, Settings settings, PublicUrl publicUrl, TimeProvider clock)
{
    private const int BatchSize = 500;

    public async Task<ImportPlan> PlanAsync(
        string path, ImportOptions options, Action<ImportProgress> report, CancellationToken ct)
    {
        var plan = new ImportPlan(path, options);
        try
        {
            CheckClient(options);
            await AskWhomAsync(path, options);
            using var file = FileKinds.Open(path, options);
            MapColumns(plan, file, Meter(ImportStage.Read, total: null));
            var users = file.Judge(plan, clock.GetUtcNow());
            FindProblems(plan, users, Meter(ImportStage.Checked, plan.Users));
            await CompareAsync(plan, users, Meter(ImportStage.Compared, plan.Users), ct);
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

    private void CheckClient(ImportOptions options)
    {
        ProblemCode? objection = options switch
        {
            { Client: null } => null,
            _ when settings.FindClient(options.Client) is null => ProblemCode.UnknownClient,
            { IsForOwnAccounts: true } => ProblemCode.OwnAccountsWithClient,
            { Invite: true } => ProblemCode.InviteWithClient,
            { HashConfig: not null } => ProblemCode.HashConfigWithClient,
            { AdminRole: not null } => ProblemCode.AdminRoleWithClient,
            _ => null,
        };
        if (objection is not null)
        {
            throw new ImportException(objection.Value, options.Client!, settings.Clients.Select(client => client.Id));
        }
    }

    /// <summary>A client's users who came in as ours would have two accounts here, and no factor at the client.</summary>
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
        var emails = new DuplicateRows(plan, plan.ColumnOf(UserField.Email), ProblemCode.SameEmail);
        var ids = new DuplicateRows(
            plan,
            plan.ColumnOf(UserField.Id),
            plan.Options.IsLinking || plan.IsOwnExport ? ProblemCode.SameId : ProblemCode.SameOldId);
        var ownIds = new DuplicateRows(plan, "id", ProblemCode.SameId);
        var passkeys = new DuplicateRows(plan, "passkeys", ProblemCode.SamePasskey);
        var adminRoleSeen = false;
        foreach (var user in users)
        {
            // The server would not start with such an account, and without it its user would pass with no factor.
            if (user.Exported?.Client is { } client && settings.FindClient(client)?.Id != client)
            {
                throw new ImportException(ProblemCode.UnknownClientInExport, user.Row);
            }

            user.Problems.ForEach(found => plan.AddProblem(user.Row, user.Label, found.Column, found.Problem));
            emails.Check(user, user.Client is null ? user.Email : null);
            ids.Check(user, user is { Client: null, ExternalId: { } oldId } ? OldIds.Canonical(oldId) : user.LinkedName);
            ownIds.Check(user, user.Exported?.Id.ToString());
            user.Exported?.Passkeys.ForEach(passkey => passkeys.Check(user, passkey?.CredentialId));
            adminRoleSeen |= user.Roles.Exists(plan.Options.IsAdminRole);
            meter.Count();
        }

        if (plan.Options.AdminRole is { } role && !adminRoleSeen)
        {
            throw new ImportException(ProblemCode.NoAdminRole, role);
        }
    }

    /// <summary>Finds what each column means, and stops at any that we dare not pass over.</summary>
    private void MapColumns(ImportPlan plan, UserFile file, ProgressMeter meter)
    {
        var survey = Survey.Of(file, plan.Options.Columns, clock.GetUtcNow(), () => meter.Count());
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
            plan.EndedClients.AddRange(export.Clients());
            return;
        }

        var map = new ColumnMap(survey, plan.Options);
        plan.Map = map;
        plan.Coverage = FileCoverage.By(file, map);
        if (plan.OpenColumns.Count > 0)
        {
            throw new ImportException(ProblemCode.OpenColumns, plan.OpenColumns);
        }

        if (plan.Options.IsLinking && !map.Has(UserField.Id))
        {
            throw new ImportException(ProblemCode.NoIdColumn, survey.Names);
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
        map.EmailsAreUnconfirmed = plan.Options.EmailStatus == EmailStatus.Unconfirmed;
        if (plan.Options.EmailStatus is not null || KnownExports.HiddenConfirmationOf(file, survey, map) is not { } hidden)
        {
            return;
        }

        // A whole database is read without a question, and so gets the safe answer.
        if (file is not SqliteFile)
        {
            throw new ImportException(ProblemCode.ConfirmationNotSaid, hidden) { Need = ImportNeed.EmailStatus };
        }

        map.EmailsAreUnconfirmed = true;
        plan.Notes.Add(new Note(NoteCode.EmailsCountAsUnconfirmed, hidden));
    }

    private async Task CompareAsync(ImportPlan plan, IEnumerable<ImportedUser> users, ProgressMeter meter, CancellationToken ct)
    {
        await using var db = database.Open();
        var roles = await db.Roles.Select(role => new { role.ClientId, role.NameKey }).ToListAsync(ct);
        plan.KnownRoles.UnionWith(roles.Select(role => (role.ClientId, role.NameKey)));
        foreach (var batch in users.Chunk(BatchSize))
        {
            foreach (var user in batch.Where(user => plan.BadRows.Contains(user.Row)))
            {
                plan.AddBadRow(user);
            }

            var placements = await history.PlaceAsync(db, [.. batch.Select(plan.Admit).OfType<ImportedUser>()], plan);
            var diffs = await updates.HashAndCompareAsync(db, plan, placements, ct);
            diffs.ForEach(plan.AddUpdate);
            var taken = diffs.ToDictionary(diff => diff.Stored.Source, diff => diff.Taken);
            placements.ForEach(placement => plan.Add(placement, taken.GetValueOrDefault(placement.Source)));
            db.ChangeTracker.Clear();
            meter.Count(batch.Length);
        }

        if (plan.Options.Update)
        {
            UpdateCheck.RefuseAnotherSystemsFile(plan);
            await UpdateCheck.ListMissingAsync(db, plan);
        }

        await RuleImport.CheckAsync(db, plan);
    }

    /// <summary>
    /// Of two rows with one address or id neither is taken, because the one without the second factor might win.
    /// </summary>
    private sealed class DuplicateRows(ImportPlan plan, string column, ProblemCode code)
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
            plan.AddProblem(user.Row, user.Label, column, new Problem(code, firstRow));
            if (_reported.Add(firstRow))
            {
                plan.AddProblem(firstRow, firstLabel, column, new Problem(code, user.Row));
            }
        }
    }
}
