using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Reads a whole file and says what importing it would do. It changes no account.</summary>
internal sealed class ImportCheck(
    Database database, ImportMemory memory, LinkedCheck linked, PublicUrl publicUrl, TimeProvider clock)
{
    private const int BatchSize = 500;

    public async Task<ImportPlan> PlanAsync(
        string path, ImportOptions options, Action<ImportProgress> report, CancellationToken ct)
    {
        var plan = new ImportPlan(path, options);
        try
        {
            linked.CheckOptions(options);
            using var file = FileKinds.Open(path, options);
            var map = MapColumns(plan, file, Meter(ImportStage.Read, total: null));
            var now = clock.GetUtcNow();
            var users = file.Read().Select(row => RowJudge.Judge(row, map, now));
            FindProblems(plan, users, Meter(ImportStage.Checked, plan.Users));
            await CompareAsync(plan, users, Meter(ImportStage.Compared, plan.Users - plan.BadRows.Count));
            if (options.Invite && publicUrl.RootIfKnown is null)
            {
                throw new ImportException(
                    "Invitations need TwoFactor:PublicUrl, the address that their links lead to.");
            }
        }
        catch (ImportException stop)
        {
            plan.Stop = stop;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            plan.Stop = new ImportException($"The file cannot be read: {error.Message}", error);
        }

        plan.Problems.Sort((a, b) => (a.Row, a.Column).CompareTo((b.Row, b.Column)));
        return plan;

        ProgressMeter Meter(ImportStage stage, int? total) => new(stage, total, clock, report, ct);
    }

    private static void FindProblems(ImportPlan plan, IEnumerable<ImportedUser> users, ProgressMeter meter)
    {
        var addresses = new Twins(plan, plan.Map!.NameOf(UserField.Email), "has the same address.");
        var ids = new Twins(
            plan,
            plan.Map.NameOf(UserField.Id),
            plan.Options.IsLinking ? "has the same id." : "has the same id. If this column is not the users' id, ignore it.");
        var adminRoleSeen = false;
        foreach (var user in users)
        {
            user.Problems.ForEach(plan.AddProblem);
            addresses.Check(user, plan.Options.IsLinking ? null : user.Email);
            ids.Check(user, plan.Options.IsLinking ? user.LinkedName : CanonicalId(user));
            adminRoleSeen |= user.Roles.Exists(plan.Options.IsAdminRole);
            meter.CountOne();
        }

        if (plan.Options.AdminRole is { } role && !adminRoleSeen)
        {
            throw new ImportException(
                $"Nobody in the file has the role '{role}', whose members were to become admins.");
        }
    }

    private static string? CanonicalId(ImportedUser user) => user.ExternalId is null ? null : OldIds.Canonical(user.ExternalId);

    private static void Count(ImportPlan plan, Placement placement, RoleBudget roles)
    {
        var user = placement.Source;
        switch (placement.Fate)
        {
            case Fate.New:
                plan.AddNew(user);
                roles.Count(user);
                break;
            case Fate.Gone:
                plan.Gone++;
                plan.AddNote(
                    user,
                    "The account was imported before and has been deleted, so it is not brought back.",
                    listsAll: true);
                break;
            case Fate.IdTaken:
                plan.AddProblem(new Finding(
                    user.Row,
                    user.Email,
                    plan.Map!.NameOf(UserField.Id),
                    "This id was imported before with another address, and stays that account's for good. If it is the same person, skip the row. Only if the file is from another system, ignore this column."));
                break;
            default:
                CountPresent(plan, placement);
                break;
        }
    }

    private static void CountPresent(ImportPlan plan, Placement placement)
    {
        var user = placement.Source;
        plan.FilledIn += placement.FillsAccount ? 1 : 0;
        plan.Existing += placement.FillsAccount ? 0 : 1;
        if (placement.IsLessProtected)
        {
            plan.AddNote(
                user,
                "The account is already here and stays as it is, although only the file gives it an authenticator or disables it. Disable it here, or have it enrol.",
                listsAll: true);
        }

        if (placement.HasOtherId)
        {
            plan.AddNote(user, "The account does not get the file's id: it has another, or was not imported from this row.");
        }

        if (placement.Account?.User.Email != user.Email)
        {
            plan.AddNote(user, "The account was imported before, and has another address now.");
        }
    }

    /// <summary>Finds what each column means, and stops at any that we dare not pass over.</summary>
    private ColumnMap MapColumns(ImportPlan plan, UserFile file, ProgressMeter meter)
    {
        var survey = Survey.Of(file, plan.Options.Columns, clock.GetUtcNow(), meter.CountOne);
        plan.Kind = file.Kind;
        plan.Users = survey.Users;
        plan.Notes.AddRange(file.Notes);
        if (survey.Users == 0)
        {
            throw new ImportException("The file has no users.");
        }

        var map = new ColumnMap(survey, plan.Options);
        plan.Map = map;
        if (plan.OpenColumns.Count > 0)
        {
            var doubts = plan.OpenColumns.Select(column => $"Column '{column.Profile.Name}' {column.Doubt!.Why}.");
            throw new ImportException(string.Join(' ', doubts));
        }

        if (plan.Options.IsLinking && !map.Has(UserField.Id))
        {
            throw LinkedCheck.NoIdColumn(survey);
        }

        if (file is FirebaseFile { HasHashConfig: false } && map.Has(UserField.PasswordHash))
        {
            throw new ImportException("Firebase's passwords need the project's hash parameters. Its console shows them under Authentication, Users, Password hash parameters.") { Need = ImportNeed.HashConfig };
        }

        plan.Notes.AddRange(KnownExports.WhatIsNotShown(survey, map));
        return map;
    }

    private async Task CompareAsync(ImportPlan plan, IEnumerable<ImportedUser> users, ProgressMeter meter)
    {
        await memory.CatchUpAsync();
        await using var db = database.Open();
        var roles = new RoleBudget(await db.Roles.Select(role => role.NameKey).ToHashSetAsync());
        var good = users.Where(user => user.Problems.Count == 0 && !plan.BadRows.Contains(user.Row));
        foreach (var batch in good.Chunk(BatchSize))
        {
            await CountAsync(db, plan, batch, roles);
            db.ChangeTracker.Clear();
            meter.CountBatch(batch.Length);
        }

        roles.Settle(plan);
        LinkedCheck.WarnOfSkippedRows(plan);
    }

    private async Task CountAsync(AppDb db, ImportPlan plan, ImportedUser[] batch, RoleBudget roles)
    {
        if (plan.Options.IsLinking)
        {
            await linked.CountAsync(db, plan, batch, roles);
            return;
        }

        var placements = await memory.PlaceAsync(db, batch);
        placements.ForEach(placement => Count(plan, placement, roles));
    }

    /// <summary>
    /// Of two rows with one address or id neither is taken, because the one without the second factor might win.
    /// </summary>
    private sealed class Twins(ImportPlan plan, string column, string cause)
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
            plan.AddProblem(new Finding(user.Row, user.Label, column, $"Row {firstRow} {cause}"));
            if (_reported.Add(firstRow))
            {
                plan.AddProblem(new Finding(firstRow, firstLabel, column, $"Row {user.Row} {cause}"));
            }
        }
    }
}
