using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// Writes a checked file in short transactions, each user whole or not at all. It never touches an account that exists.
/// </summary>
internal sealed class ImportWriter(
    Database database,
    Authenticators authenticators,
    Invitations invitations,
    ResetSteps steps,
    Links links,
    Outbox outbox,
    AuditLog audit,
    TimeProvider clock)
{
    private const int BatchSize = 100;
    private const int AdminsNamedInMail = 10;

    public static Task<HashSet<string>> ExistingAsync(AppDb db, IEnumerable<ImportedUser> users)
    {
        var emails = users.Select(user => user.Email).ToList();
        return db.Users.Where(u => emails.Contains(u.Email)).Select(u => u.Email).ToHashSetAsync();
    }

    /// <param name="actorId">The admin, or null on the command line. The import stops if they stop being one.</param>
    public async Task<ImportOutcome> WriteAsync(
        ImportPlan plan, Guid? actorId, Origin origin, Action<ImportProgress> report, CancellationToken ct)
    {
        var run = new Run(plan, new Initiator(origin, actorId));
        if (!plan.CanRun)
        {
            return run.Outcome with
            {
                Failure = plan.Failure ?? "Some rows have problems. Mend them, or skip those rows.",
            };
        }

        var summary = $"{plan.Kind}: {plan.New} new, {plan.BadRows.Count} skipped";
        await database.WriteAsync(db => RecordAsync(db, run, AuditKind.ImportStarted, subjectId: null, summary));
        try
        {
            await WriteBatchesAsync(run, report, ct);
            return run.Outcome;
        }
        catch (Exception error) when (error is ImportException or IOException || error.IsOutage())
        {
            return run.Outcome with
            {
                Failure = $"{error.GetBaseException().Message} Run the import again to carry on.",
            };
        }
    }

    private async Task WriteBatchesAsync(Run run, Action<ImportProgress> report, CancellationToken ct)
    {
        var plan = run.Plan;
        var file = UserFile.Open(plan.Path, plan.Options.Encoding, clock.GetUtcNow());
        var users = file.Read().Where(user => user.Problems.Count == 0 && !plan.BadRows.Contains(user.Row));
        var done = 0;
        foreach (var batch in users.Chunk(BatchSize))
        {
            var arrivals = await PrepareAsync(batch, ct);
            var written = await database.WriteAndYieldAsync(db => WriteBatchAsync(db, run, batch, arrivals));
            run.Outcome = new ImportOutcome(
                run.Outcome.Created + written.Created,
                run.Outcome.Invited + written.Invited);
            done += batch.Length;
            report(new ImportProgress(done, plan.Users - plan.BadRows.Count));
        }
    }

    /// <summary>Hashes the backup codes of those who are new, ahead of the transaction and on one core.</summary>
    private async Task<List<Arrival>> PrepareAsync(ImportedUser[] batch, CancellationToken ct)
    {
        await using var db = database.Open();
        var existing = await ExistingAsync(db, batch);
        var sources = batch.Where(source => !existing.Contains(source.Email!));
        var now = clock.GetUtcNow();
        return await HashQueue.OffThePoolAsync(() => sources.Select(source => Prepare(source, now, ct)).ToList());
    }

    private static Arrival Prepare(ImportedUser source, DateTimeOffset now, CancellationToken ct)
    {
        ct.ThrowIfCancellationRequested();
        var name = source.Name ?? source.Email!.Split('@')[0];
        var user = new NewAccount(name, source.Email!, source.PasswordHash).ToUser(now);
        user.DisabledAt = source.Disabled ? now : null;
        var codes = source.BackupCodes.Count > 0 ? BackupCodes.Imported(user.Id, source.BackupCodes, now) : null;
        return new Arrival(source, user, codes);
    }

    private async Task<ImportOutcome> WriteBatchAsync(AppDb db, Run run, ImportedUser[] batch, List<Arrival> arrivals)
    {
        if (run.By.UserId is { } adminId && !await db.ActiveAdmins().AnyAsync(u => u.Id == adminId))
        {
            throw new ImportException("You are no longer an admin.");
        }

        // Someone may have signed up since the batch was prepared.
        var existing = await ExistingAsync(db, batch);
        arrivals.RemoveAll(arrival => existing.Contains(arrival.User.Email));

        var roles = await db.Roles.ToDictionaryAsync(role => role.NameKey);
        foreach (var arrival in arrivals)
        {
            await AddAsync(db, run, arrival, roles);
        }

        var admins = arrivals.Where(arrival =>
            ImportCheck.IsAdmin(arrival.Source, run.Plan.Options) && !arrival.Source.Disabled);
        await MakeAdminsAsync(db, run, [.. admins.Select(arrival => arrival.User)]);

        var invited = run.Plan.Options.Invite ? await InviteAsync(db, run, batch) : 0;
        return new ImportOutcome(arrivals.Count, invited);
    }

    private async Task AddAsync(AppDb db, Run run, Arrival arrival, Dictionary<string, Role> knownRoles)
    {
        var (source, user, codes) = arrival;
        List<Role> roles = [];
        foreach (var name in source.Roles)
        {
            roles.Add(await FindOrAddRoleAsync(db, run, name, knownRoles));
        }

        user.Memberships.AddRange(roles.Select(role => new Membership { RoleId = role.Id, JoinedAt = user.CreatedAt }));
        db.Add(user);
        db.AddRange(
            source.Authenticators.Select(found => authenticators.New(user.Id, found.Key, provedStep: 0, found.Name)));
        if (codes is not null)
        {
            db.Add(codes);
        }

        await RecordAsync(db, run, AuditKind.UserImported, user.Id, user.Email);
        if (roles.Count > 0)
        {
            await RecordAsync(db, run, AuditKind.RolesChanged, user.Id, RolePolicies.AuditDetailOf(roles));
        }
    }

    private async Task<Role> FindOrAddRoleAsync(AppDb db, Run run, string name, Dictionary<string, Role> knownRoles)
    {
        if (knownRoles.TryGetValue(User.KeyOf(name), out var known))
        {
            return known;
        }

        var added = await RolePolicies.AddAsync(db, audit, name, run.By);
        if (added.IsRefused(out _, out var role))
        {
            throw new ImportException("There are too many roles now.");
        }

        knownRoles.Add(role.NameKey, role);
        return role;
    }

    /// <summary>Those who were admins before get one mail for the whole import, with the first that it makes.</summary>
    private async Task MakeAdminsAsync(AppDb db, Run run, List<User> users)
    {
        if (users.Count == 0)
        {
            return;
        }

        if (!run.HasAnnouncedAdmins)
        {
            var first = users.Take(AdminsNamedInMail).Select(user => user.Email);
            var letter = AdminLetters.ImportAddsAdmins(Math.Max(run.Plan.Admins, users.Count), first, run.By.Origin);
            await steps.MailAsync(db, db.Users.Where(u => u.IsAdmin && u.DisabledAt == null), letter);
            await FirstAdmin.VoidLinksAsync(db);
            run.HasAnnouncedAdmins = true;
        }

        foreach (var user in users)
        {
            user.IsAdmin = true;
            outbox.Add(db, user, AdminLetters.NewAdmin(user.Email, run.By.Origin), isBulk: true);
            await RecordAsync(db, run, AuditKind.AdminGranted, user.Id);
        }
    }

    /// <summary>
    /// Includes those of an earlier run, so that a team can import first and invite when it is ready.
    /// </summary>
    private async Task<int> InviteAsync(AppDb db, Run run, ImportedUser[] batch)
    {
        await db.SaveChangesAsync();
        var emails = batch.Select(user => user.Email).ToList();
        var invited = links.Unexpired(db).Where(l => l.Purpose == LinkPurpose.Invitation);
        var users = await db.Users
            .Where(u => emails.Contains(u.Email) && u.PasswordHash == User.NoPassword && u.DisabledAt == null)
            .Where(u => !invited.Any(l => l.UserId == u.Id))
            .ToListAsync();
        foreach (var user in users)
        {
            await invitations.SendAsync(db, user, isBulk: true);
            await RecordAsync(db, run, AuditKind.UserInvited, user.Id, user.Email);
        }

        return users.Count;
    }

    private Task RecordAsync(AppDb db, Run run, AuditKind kind, Guid? subjectId, string? detail = null) =>
        audit.RecordByAsync(db, kind, run.By.UserId, subjectId, run.By.Origin, detail);

    private sealed record Arrival(ImportedUser Source, User User, BackupCodeSet? Codes);

    /// <summary>One import, and how far it has come.</summary>
    private sealed record Run(ImportPlan Plan, Initiator By)
    {
        public ImportOutcome Outcome { get; set; } = new(Created: 0, Invited: 0);

        public bool HasAnnouncedAdmins { get; set; }
    }
}
