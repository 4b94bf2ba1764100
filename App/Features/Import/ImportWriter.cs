using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Import.Leaving;
using TwoFactorBlazor.Features.Import.Linked;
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
/// Without an update, it changes no account of our own that exists.
/// </summary>
internal sealed class ImportWriter(
    Database database,
    ImportMemory memory,
    Arrivals arrivals,
    LinkedWriter linked,
    UpdateWriter updates,
    RuleImport rules,
    ClientConnections connections,
    Invitations invitations,
    ResetSteps steps,
    Links links,
    Outbox outbox,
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
            arrivals.RecordAsync(db, run, AuditKind.ImportStarted, subjectId: null, summary));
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
            foreach (var kind in batch.GroupBy(user => user.IsLinked))
            {
                var written = kind.Key ? await linked.WriteAsync(run, [.. kind], ct) : await WriteOwnAsync(run, [.. kind], ct);
                run.Outcome = run.Outcome.Plus(written);
            }

            meter.CountBatch(batch.Length);
        }
    }

    private async Task<ImportOutcome> WriteOwnAsync(ImportRun run, ImportedUser[] batch, CancellationToken ct)
    {
        var prepared = await PrepareAsync(run, batch, ct);
        return await database.WriteAndYieldAsync(db => WriteBatchAsync(db, run, batch, prepared));
    }

    /// <summary>Hashes for those who are new, on one core.</summary>
    private async Task<List<Arrival>> PrepareAsync(ImportRun run, ImportedUser[] batch, CancellationToken ct)
    {
        await using var db = database.Open();
        var placements = await memory.PlaceAsync(db, batch, run.Plan.Options);
        await updates.PrepareAsync(db, run, UpdateCheck.PairingsIn(placements, run.Plan), ct);
        return await HashQueue.OffThePoolAsync(() =>
            placements.FindAll(placement => placement.Fate == Fate.New).ConvertAll(Prepare));

        Arrival Prepare(Placement placement)
        {
            ct.ThrowIfCancellationRequested();
            return arrivals.Prepare(placement.Source);
        }
    }

    private async Task<ImportOutcome> WriteBatchAsync(
        AppDb db, ImportRun run, ImportedUser[] batch, List<Arrival> prepared)
    {
        if (run.By.UserId is { } adminId && !await db.ActiveAdmins().AnyAsync(u => u.Id == adminId))
        {
            throw new ImportException(ProblemCode.NoLongerAdmin);
        }

        // Asked again as the writer: someone may have signed up, or run the same file, since the batch was prepared.
        var placements = await memory.PlaceAsync(db, batch, run.Plan.Options);
        var stillNew = placements
            .Where(placement => placement.Fate == Fate.New)
            .Select(placement => placement.Source)
            .ToHashSet();
        var added = prepared.FindAll(arrival => stillNew.Contains(arrival.Source));

        var roles = await arrivals.RolesForAsync(db, run, batch);
        var updated = await updates.WriteAsync(db, run, UpdateCheck.PairingsIn(placements, run.Plan), roles);
        foreach (var arrival in added)
        {
            await arrivals.AddAsync(db, run, arrival, roles);
            memory.Remember(db, arrival.User);
        }

        var admins = added.Where(arrival => run.Plan.Options.MakesAdmin(arrival.Source));
        await MakeAdminsAsync(db, run, [.. admins.Select(arrival => arrival.User)]);
        foreach (var arrival in added.Where(arrival => arrival.Source.Exported is { HelpDesk: true }))
        {
            arrival.User.IsHelpDesk = true;
            await arrivals.RecordAsync(db, run, AuditKind.HelpDeskGranted, arrival.User.Id);
        }

        var invited = run.Plan.Options.Invite ? await InviteAsync(db, run, batch) : 0;
        return new ImportOutcome(added.Count, invited) { Updated = updated };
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
            await arrivals.RecordAsync(db, run, AuditKind.AdminGranted, user.Id);
        }
    }

    /// <summary>
    /// Includes those of an earlier run, so that a team can import first and invite when it is ready.
    /// </summary>
    private async Task<int> InviteAsync(AppDb db, ImportRun run, ImportedUser[] batch)
    {
        await db.SaveChangesAsync();
        var emails = batch.Select(user => user.Email).ToList();
        var invited = links.Unexpired(db).Where(l => l.Purpose == LinkPurpose.Invitation);
        var users = await db.Users
            .Invited()
            .Where(u => emails.Contains(u.Email) && u.DisabledAt == null)
            .Where(u => !invited.Any(l => l.UserId == u.Id))
            .ToListAsync();
        foreach (var user in users)
        {
            await invitations.SendAsync(db, user, isBulk: true);
            await arrivals.RecordAsync(db, run, AuditKind.UserInvited, user.Id, user.Email);
        }

        return users.Count;
    }
}
