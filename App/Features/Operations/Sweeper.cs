using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>Deletes what has run out. Nothing depends on it: every check looks at the time for itself.</summary>
internal sealed class Sweeper(SessionGuard guard, Database database, MailFiles mailFiles, TimeProvider clock)
    : IPeriodicJob
{
    private const int BatchSize = 2000;

    private static readonly TimeSpan _mailRecordsStay = TimeSpan.FromDays(30);

    // By then a browser has dropped its cookie.
    private static readonly TimeSpan _historyStays = TimeSpan.FromDays(400);

    public static TimeSpan Interval => TimeSpan.FromHours(1);

    public async Task RunOnceAsync()
    {
        var now = clock.GetUtcNow();
        await SweepAsync(DeadSessions);
        await SweepAsync(db => db.SpentHandOffs.Where(h => h.ExpiresAt <= now));
        await SweepAsync(db => db.PendingSignIns.Where(p => p.ExpiresAt <= now));
        await SweepAsync(db => db.PendingAuthenticators.Where(p => p.ExpiresAt <= now));
        await SweepAsync(db => db.Tickets.Where(t => t.ExpiresAt <= now));
        await SweepAsync(db => db.AppTickets.Where(t => t.ExpiresAt <= now));
        await SweepAsync(db => db.Challenges.Where(c => c.ExpiresAt <= now));
        await SweepAsync(db => db.Strikes.Where(s => s.ExpiresAt <= now));
        await SweepAsync(db => DeadLinks(db, now));

        var mailedBy = now - _mailRecordsStay;
        await SweepAsync(db => db.Outbox.Where(m => m.NextAttemptAt == null && (m.AttemptedAt ?? m.QueuedAt) <= mailedBy));
        await SweepAsync(LastMailOfDeletedUsers);
        await SweepAsync(db => db.Reminders.Where(r => r.Deadline <= mailedBy));
        await SweepMailFilesAsync();
        await SweepAsync(NoLongerNamed);
        await SweepAsync(RolesThatNoClientSends);

        var longAgo = now - _historyStays;
        await SweepAsync(db => db.Resets.Where(r => r.ClosedAt <= longAgo));
        await SweepAsync(db => db.FamiliarBrowsers.Where(b => b.LastSignInAt <= longAgo));
        await SweepAsync(db => db.BrowserGrants.Where(g => g.GrantedAt <= longAgo));
    }

    private IQueryable<Session> DeadSessions(AppDb db)
    {
        var live = guard.LiveSessions(db).Select(s => s.Id);
        return db.Sessions.Where(s => !live.Contains(s.Id));
    }

    /// <summary>
    /// A set-up link also says that there is no admin yet, and one whose mail still waits will start afresh.
    /// </summary>
    private static IQueryable<Link> DeadLinks(AppDb db, DateTimeOffset now) => db.Links
        .Where(l => l.ExpiresAt <= now && l.Purpose != LinkPurpose.Setup)
        .Where(l => !db.Outbox.Any(m => m.Id == l.MailId && m.NextAttemptAt != null));

    private static IQueryable<Role> RolesThatNoClientSends(AppDb db) => db.Roles
        .Where(r => r.IsFromHandOff && r.RequiredFrom == null && r.PasskeyRequiredFrom == null && !r.ForbidsTrust)
        .Where(r => !db.Memberships.Any(m => m.RoleId == r.Id));

    /// <summary>It tells them of the deletion, so it could not go with the rest of their mail.</summary>
    private static IQueryable<QueuedMail> LastMailOfDeletedUsers(AppDb db) =>
        db.Outbox.Where(m => m.NextAttemptAt == null && m.UserId != null && !db.Users.Any(u => u.Id == m.UserId));

    /// <summary>A file goes with its record: for its age, or with its account.</summary>
    private async Task SweepMailFilesAsync()
    {
        foreach (var files in mailFiles.List().Chunk(BatchSize))
        {
            var ids = Array.ConvertAll(files, file => file.MailId);
            await using var db = database.Open();
            var recorded = await db.Outbox.Where(m => ids.Contains(m.Id)).Select(m => m.Id).ToHashSetAsync();
            foreach (var file in files.Where(file => !recorded.Contains(file.MailId)))
            {
                File.Delete(file.Path);
            }
        }
    }

    /// <summary>An endpoint that is no longer in the settings counts too, since it may come back.</summary>
    private static IQueryable<DeletedUser> NoLongerNamed(AppDb db) => db.DeletedUsers
        .Where(gone => !db.AuditEvents.Any(e => e.SubjectId == gone.Id && db.WebhookCursors.Any(c => c.Sequence < e.Sequence)));

    private async Task SweepAsync<TRow>(Func<AppDb, IQueryable<TRow>> expired)
    {
        await using var reader = database.Open();
        while (await expired(reader).AnyAsync())
        {
            // Any order will do, but EF Core warns of a Take that has none.
            await database.WriteAndYieldAsync(db => expired(db).OrderBy(_ => 0).Take(BatchSize).ExecuteDeleteAsync());
        }
    }
}
