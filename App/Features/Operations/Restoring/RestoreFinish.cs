using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <summary>Makes a restored database safe to serve from, in one transaction.</summary>
internal sealed class RestoreFinish(
    Database database,
    Settings settings,
    KeyRing keys,
    KeptHead head,
    HeadFile headFile,
    Revocation revocation,
    ClientConnections clients,
    Outbox outbox,
    AuditLog audit)
{
    private const int BatchSize = 1000;

    /// <param name="gap">Why there is no database to keep anything from.</param>
    public Task<RestoreReport> AloneAsync(string gap, bool isInPlace) => database.WriteAsync(async db =>
    {
        var backup = isInPlace ? await BackupsEndAsync(db, replacedEnd: null) : await db.AuditEvents.NewestAsync();
        return await ConcludeAsync(db, backup, replacedEnd: headFile.Read(), kept: [], gap);
    });

    public async Task<RestoreReport> WithAsync(ReplacedDatabase replaced, bool isInPlace)
    {
        await using var later = replaced.Open();
        var replacedEnd = await later.AuditEvents.NewestAsync();
        await using var reader = database.Open();
        var restoredEnd = await reader.AuditEvents.NewestAsync();
        if (isInPlace && replacedEnd == restoredEnd)
        {
            throw new StartupException("--replaced has just what the restored database has. Name the one that was in use, or leave it out.");
        }

        var backup = isInPlace ? await BackupsEndAsync(reader, replacedEnd) : restoredEnd;
        var gap = await replaced.FindGapAsync(backup, shouldHoldHead: await head.FindLostAsync(reader) is not null);
        return await database.WriteAsync(async db =>
        {
            db.Database.SetCommandTimeout(TimeSpan.FromHours(1));
            var isOutdated = replacedEnd?.At < backup?.At;
            var kept = isOutdated ? [] : await new LaterChanges(db, later, keys).KeepAsync();
            return await ConcludeAsync(db, backup, replacedEnd, kept, gap);
        });
    }

    /// <summary>The server or a command may have appended to a backup that was put in place without us.</summary>
    private async Task<SeenEvent?> BackupsEndAsync(AppDb db, SeenEvent? replacedEnd)
    {
        var found = (await db.UnexplainedLossAsync())?.Sequence ?? long.MaxValue;
        var lostEnd = (await head.FindLostAsync(db) ?? replacedEnd)?.At ?? DateTimeOffset.MaxValue;
        return await db.AuditEvents.Where(e => e.Sequence < found && e.At <= lostEnd).NewestAsync();
    }

    private async Task<RestoreReport> ConcludeAsync(AppDb db, SeenEvent? backup, SeenEvent? replacedEnd, List<Kept> kept, string? gap)
    {
        var restoredTo = backup?.At ?? DateTimeOffset.UnixEpoch;
        var reach = replacedEnd is null ? "" : $" It had reached event {replacedEnd.Head.Sequence}.";
        await revocation.RunAsync(db, AuditKind.Restored, $"A restore to {restoredTo:u}.{reach} {gap}".TrimEnd());
        foreach (var item in kept)
        {
            await RecordKeptAsync(db, item.UserId, item.What);
        }

        if (gap is null)
        {
            await RecordKeptAsync(db, userId: null, Kept.Everything);
        }

        var clientIds = settings.Clients.Select(client => client.Id);
        await clients.DisconnectAllAsync(db, clientIds, new Setback(restoredTo, KeptChanges: gap is null), Initiator.CommandLine);
        await db.SaveChangesAsync();

        var mailed = gap is null ? 0 : await TellUsersAsync(db, restoredTo);
        await ChainEnd.AppendAsync(db);
        return new RestoreReport(restoredTo, kept, gap, mailed, SeenEvent.Of(db.NewEvents[^1]));
    }

    private Task RecordKeptAsync(AppDb db, Guid? userId, string what) =>
        audit.RecordByAsync(db, AuditKind.KeptAtRestore, actorId: null, userId, Origin.CommandLine, what);

    private async Task<int> TellUsersAsync(AppDb db, DateTimeOffset restoredTo)
    {
        var reachable = db.Users.Active().Where(u => u.Email != null);
        var ids = await reachable.Select(u => u.Id).ToListAsync();
        foreach (var batch in ids.Chunk(BatchSize))
        {
            var users = await db.Users.Where(u => batch.Contains(u.Id)).ToListAsync();
            users.ForEach(user => outbox.Add(db, user, RestoreLetters.ChangesMayBeLost(user, restoredTo), isBulk: true));
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }

        return ids.Count;
    }
}
