using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Writes a checked file in short transactions, each user whole or not at all. It never touches an account that exists.</summary>
internal sealed class ImportWriter(Database database, Authenticators authenticators, Invitations invitations, AdminRights rights, Links links, AuditLog audit, TimeProvider clock)
{
    private const int BatchSize = 100;

    public static Task<HashSet<string>> ExistingAsync(AppDb db, IEnumerable<Newcomer> users)
    {
        var emails = users.Select(user => user.Email).ToList();
        return db.Users.Where(u => emails.Contains(u.Email)).Select(u => u.Email).ToHashSetAsync();
    }

    /// <param name="actorId">The admin, or null on the command line. The import stops if they stop being one.</param>
    public async Task<ImportOutcome> WriteAsync(ImportPlan plan, Guid? actorId, Origin origin, Action<ImportProgress> report, CancellationToken ct)
    {
        var outcome = new ImportOutcome(0, 0);
        if (!plan.CanRun)
        {
            return outcome with { Failure = plan.Failure ?? "Some rows have problems. Mend them, or skip those rows." };
        }

        await database.WriteAsync(db => audit.RecordByAsync(db, AuditKind.ImportStarted, actorId, null, origin, $"{plan.Kind}: {plan.New} new, {plan.BadRows.Count} skipped"));
        try
        {
            var users = UserFile.Open(plan.Path, plan.Options.Encoding, clock.GetUtcNow()).Read().Where(user => user.Problems.Count == 0 && !plan.BadRows.Contains(user.Row));
            var done = 0;
            foreach (var batch in users.Chunk(BatchSize))
            {
                var arrivals = await PrepareAsync(batch, ct);
                var written = new ImportOutcome(0, 0);
                await database.WriteAndYieldAsync(async db => written = await WriteAsync(db, batch, arrivals, plan.Options, actorId, origin));
                outcome = new ImportOutcome(outcome.Created + written.Created, outcome.Invited + written.Invited);
                report(new ImportProgress(done += batch.Length, plan.Users - plan.BadRows.Count));
            }

            return outcome;
        }
        catch (Exception error) when (error is ImportException or IOException || error.IsOutage())
        {
            return outcome with { Failure = $"{error.GetBaseException().Message} Run the import again to carry on." };
        }
    }

    /// <summary>Hashes the backup codes of those who are new, ahead of the transaction and on one core.</summary>
    private async Task<List<Arrival>> PrepareAsync(Newcomer[] batch, CancellationToken ct)
    {
        await using var db = database.Open();
        var (existing, now) = (await ExistingAsync(db, batch), clock.GetUtcNow());
        return await HashQueue.OffThePoolAsync(() => batch.Where(source => !existing.Contains(source.Email!)).Select(source =>
        {
            ct.ThrowIfCancellationRequested();
            var user = new NewAccount(source.Name ?? source.Email!.Split('@')[0], source.Email!, source.PasswordHash).ToUser(now);
            user.DisabledAt = source.Disabled ? now : null;
            return new Arrival(source, user, source.BackupCodes.Count > 0 ? BackupCodes.Imported(user.Id, source.BackupCodes, now) : null);
        }).ToList());
    }

    private async Task<ImportOutcome> WriteAsync(AppDb db, Newcomer[] batch, List<Arrival> arrivals, ImportOptions options, Guid? actorId, Origin origin)
    {
        if (actorId is not null && !await db.ActiveAdmins().AnyAsync(u => u.Id == actorId))
        {
            throw new ImportException("You are no longer an admin.");
        }

        var existing = await ExistingAsync(db, batch);
        arrivals.RemoveAll(arrival => existing.Contains(arrival.User.Email));
        var roles = await db.Roles.ToDictionaryAsync(role => role.NameKey, role => role.Id);
        foreach (var (source, user, codes) in arrivals)
        {
            foreach (var name in source.Roles)
            {
                if (!roles.TryGetValue(User.KeyOf(name), out var roleId))
                {
                    roleId = roles[User.KeyOf(name)] = (await RolePolicies.AddAsync(db, audit, name, actorId, origin)).ValueOrDefault?.Id
                        ?? throw new ImportException("There are too many roles now.");
                }

                user.Roles.Add(new Membership { RoleId = roleId, JoinedAt = user.CreatedAt });
            }

            db.Add(user);
            db.BackupCodeSets.AddRange(codes is null ? [] : [codes]);
            db.AddRange(source.Authenticators.Select(found => authenticators.New(user.Id, found.Key, provedStep: 0, found.Name)));
            await audit.RecordByAsync(db, AuditKind.UserImported, actorId, user.Id, origin, user.Email);
            if (ImportCheck.IsAdmin(source, options) && !source.Disabled)
            {
                await rights.SetAsync(db, user, isAdmin: true, actorId, origin);
                await FirstAdmin.VoidLinksAsync(db);
            }
        }

        return new ImportOutcome(arrivals.Count, options.Invite ? await InviteAsync(db, batch, actorId, origin) : 0);
    }

    /// <summary>Includes those of an earlier run, so that a team can import first and invite when it is ready.</summary>
    private async Task<int> InviteAsync(AppDb db, Newcomer[] batch, Guid? actorId, Origin origin)
    {
        await db.SaveChangesAsync();
        var emails = batch.Select(user => user.Email).ToList();
        var invited = links.Unexpired(db).Where(l => l.Purpose == LinkPurpose.Invitation);
        var users = await db.Users.Where(u => emails.Contains(u.Email) && u.PasswordHash == User.NoPassword && u.DisabledAt == null && !invited.Any(l => l.UserId == u.Id)).ToListAsync();
        foreach (var user in users)
        {
            await invitations.SendAsync(db, user, isBulk: true);
            await audit.RecordByAsync(db, AuditKind.UserInvited, actorId, user.Id, origin, user.Email);
        }

        return users.Count;
    }

    private sealed record Arrival(Newcomer Source, User User, BackupCodeSet? Codes);
}
