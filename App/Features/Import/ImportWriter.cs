using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Import.Exporting;
using TwoFactorBlazor.Features.Import.Placing;
using TwoFactorBlazor.Features.Import.Sources;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// Writes a checked file in short transactions, each user whole or not at all.
/// Without an update, an account that exists changes only if it is linked, and gets its first factors or a block.
/// </summary>
internal sealed class ImportWriter(
    Database database,
    ImportHistory history,
    AccountWriter accountWriter,
    Baselines baselines,
    UpdateCheck updateCheck,
    UpdateWriter updates,
    RuleImport rules,
    ClientConnections connections,
    Invitations invitations,
    ResetSteps steps,
    Links links,
    Outbox outbox,
    AuditLog audit,
    TimeProvider clock)
{
    private const int BatchSize = 100;
    private const int AdminsNamedInMail = 10;

    /// <param name="actorId">The admin, or null on the command line. The import stops if they stop being one.</param>
    public async Task<ImportOutcome> WriteAsync(
        ImportPlan plan, Guid? actorId, Origin origin, Action<ImportProgress> report, CancellationToken ct)
    {
        var run = new ImportRun(plan, new Initiator(origin, actorId));
        if (!plan.CanRun)
        {
            return run.Outcome with { Stop = plan.Stop?.Problem ?? ProblemCode.BadRows };
        }

        if (plan.NeedsCommandLine && actorId is not null)
        {
            return run.Outcome with { Stop = ProblemCode.OnlyOnCommandLine };
        }

        var toUpdate = plan.Options.Update ? $", {plan.Updated} to update" : "";
        var summary = $"{plan.Kind}: {plan.New} new{toUpdate}, {plan.BadRows.Count} skipped";
        await database.WriteAsync(db =>
            accountWriter.RecordAsync(db, run, AuditKind.ImportStarted, subjectId: null, summary));
        try
        {
            var meter = new ProgressMeter(ImportStage.Imported, plan.Admitted, clock, report, ct);
            await database.WriteAsync(db => rules.WriteAsync(db, run));
            await WriteBatchesAsync(run, meter, ct);
            return await database.WriteAsync(db => FinishAsync(db, run));
        }
        catch (Exception error) when (error is ImportException or IOException || error.IsOutage())
        {
            object cause = error is ImportException stop ? stop.Problem : error.GetBaseException().Message;
            return run.Outcome with { Stop = new Problem(ProblemCode.Interrupted, cause) };
        }
    }

    /// <summary>Only now may a client be told that a user has no factor.</summary>
    private async Task<ImportOutcome> FinishAsync(AppDb db, ImportRun run)
    {
        var hasConnected = false;
        if (run.Plan.Options.Client is { } client)
        {
            hasConnected = await connections.ConnectIfNewAsync(db, client, run.By);
            await db.SaveChangesAsync();
        }

        var connected = await db.ClientRecords.Where(record => record.ConnectedAt != null).Select(record => record.ClientId).ToListAsync();
        return run.Outcome with { HasConnected = hasConnected, Unconnected = [.. run.Plan.Clients.Except(connected)] };
    }

    private async Task WriteBatchesAsync(ImportRun run, ProgressMeter meter, CancellationToken ct)
    {
        var plan = run.Plan;
        using var file = FileKinds.Open(plan.Path, plan.Options);
        var users = file.Judge(plan, clock.GetUtcNow())
            .Where(user => !plan.RowsOfOthers.Contains(user.Row))
            .Select(plan.Admit)
            .OfType<ImportedUser>();
        foreach (var batch in users.Chunk(BatchSize))
        {
            await HashAsync(plan, batch, ct);
            var written = await database.WriteAndYieldAsync(db => WriteBatchAsync(db, run, batch));
            run.Outcome = run.Outcome.Plus(written);
            meter.Count(batch.Length);
        }
    }

    /// <summary>Ahead of the transaction, on one core, for those whose passwords or backup codes will be written.</summary>
    private async Task HashAsync(ImportPlan plan, ImportedUser[] batch, CancellationToken ct)
    {
        await using var db = database.Open();
        var placements = await history.PlaceAsync(db, batch, plan);
        var diffs = await updateCheck.HashAndCompareAsync(db, plan, placements, ct);
        var getCodes = diffs.Where(diff => diff.Takes(Aspects.BackupCodes)).Select(diff => diff.Stored.Source).ToHashSet();
        var wanted = placements.FindAll(placement => placement.Kind is PlacementKind.New or PlacementKind.GetsFactors || getCodes.Contains(placement.Source));
        await HashQueue.OffThePoolAsync(() =>
        {
            foreach (var (source, _, account, _) in wanted)
            {
                ct.ThrowIfCancellationRequested();
                accountWriter.Hash(source, account?.User.Id ?? source.NewId);
            }

            return wanted;
        });
    }

    private async Task<ImportOutcome> WriteBatchAsync(AppDb db, ImportRun run, ImportedUser[] batch)
    {
        if (run.By.UserId is { } adminId && !await db.ActiveAdmins().AnyAsync(u => u.Id == adminId))
        {
            throw new ImportException(ProblemCode.NoLongerAdmin);
        }

        // Asked again as the writer: since the batch was hashed, someone may have signed up, enrolled or run the same file.
        var placements = await history.PlaceAsync(db, batch, run.Plan);
        var roleNames = batch.SelectMany(user => user.Roles.Concat(user.Exported?.FormerRoles.Keys.ToList() ?? []));
        var roles = await BatchRoles.LoadAsync(db, audit, run.By, roleNames);
        var diffs = await updateCheck.CompareAsync(db, run.Plan, placements);
        await updates.WriteAsync(db, run, diffs, roles);
        await baselines.RememberFactorsAsync(db, placements.FindAll(placement => placement is { Kind: PlacementKind.GetsFactors, CanUpdate: true }));

        List<(ImportedUser Source, User User)> added = [];
        foreach (var placement in placements)
        {
            var user = placement.Account?.User;
            switch (placement.Kind)
            {
                case PlacementKind.New:
                    user = await accountWriter.AddAsync(db, run, placement.Source, roles);
                    added.Add((placement.Source, user));
                    break;
                case PlacementKind.GetsFactors:
                    await accountWriter.GiveFactorsAsync(db, run, placement.Source, user!);
                    break;
                case PlacementKind.GetsBlocked:
                    await accountWriter.BlockAsync(db, run, user!);
                    break;
            }

            if (user is not null)
            {
                history.Remember(db, placement, user);
            }
        }

        await MakeAdminsAsync(db, run, [.. added.Where(one => run.Plan.Options.MakesAdmin(one.Source)).Select(one => one.User)]);
        foreach (var (_, user) in added.Where(one => one.Source.Exported is { HelpDesk: true }))
        {
            user.IsHelpDesk = true;
            await accountWriter.RecordAsync(db, run, AuditKind.HelpDeskGranted, user.Id);
        }

        var invited = run.Plan.Options.Invite ? await InviteAsync(db, run, batch) : 0;
        return new ImportOutcome(added.Count, invited)
        {
            GivenFactors = placements.Count(placement => placement.Kind == PlacementKind.GetsFactors),
            Updated = diffs.Count(diff => diff.Taken != Aspects.None),
            Blocked = placements.Count(placement => placement.EndsBlocked),
        };
    }

    /// <summary>Those who were admins before get one mail for the whole import, with the first that it makes.</summary>
    private async Task MakeAdminsAsync(AppDb db, ImportRun run, List<User> users)
    {
        if (users.Count == 0)
        {
            return;
        }

        if (!run.HasAnnouncedAdmins)
        {
            var first = users.Take(AdminsNamedInMail).Select(user => user.Label);
            var letter = AdminLetters.ImportAddsAdmins(Math.Max(run.Plan.Admins, users.Count), first, run.By.Origin);
            await steps.MailAsync(db, db.Users.Where(u => u.IsAdmin && u.DisabledAt == null), letter);
            await FirstAdmin.VoidLinksAsync(db);
            run.HasAnnouncedAdmins = true;
        }

        foreach (var user in users)
        {
            user.IsAdmin = true;
            outbox.Add(db, user, AdminLetters.NewAdmin(user.Label, run.By.Origin), isBulk: true);
            await accountWriter.RecordAsync(db, run, AuditKind.AdminGranted, user.Id);
        }
    }

    /// <summary>
    /// Includes those of an earlier run, so that a team can import first and invite when it is ready.
    /// </summary>
    private async Task<int> InviteAsync(AppDb db, ImportRun run, ImportedUser[] batch)
    {
        await db.SaveChangesAsync();
        var emails = batch.Select(user => user.LoginName).ToList();
        var invited = links.Unexpired(db).Where(l => l.Purpose == LinkPurpose.Invitation);
        var users = await db.Users
            .Invited()
            .Where(u => emails.Contains(u.Email!) && u.DisabledAt == null)
            .Where(u => !invited.Any(l => l.UserId == u.Id))
            .ToListAsync();
        foreach (var user in users)
        {
            await invitations.SendAsync(db, user, isBulk: true);
            await accountWriter.RecordAsync(db, run, AuditKind.UserInvited, user.Id, user.Email);
        }

        return users.Count;
    }
}
