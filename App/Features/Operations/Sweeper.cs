using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>Deletes rows that have run out. Nothing depends on it: every check looks at the time for itself.</summary>
internal sealed class Sweeper(Database database, Settings settings, TimeProvider clock, ILogger<Sweeper> log) : Periodic(TimeSpan.FromHours(1), clock, log)
{
    private const int BatchSize = 2000;

    public override async Task RunOnceAsync()
    {
        var now = Now;
        var (idle, old, monthAgo, longAgo) = (now - settings.SessionIdleLimit, now - settings.SessionLifetime, now.AddDays(-30), now.AddDays(-400));
        await SweepAsync(db => db.Sessions.Where(s => s.LastSeenAt <= idle || s.CreatedAt <= old));
        await SweepAsync(db => db.PendingSignIns.Where(p => p.ExpiresAt <= now));
        await SweepAsync(db => db.PendingAuthenticators.Where(p => p.ExpiresAt <= now));
        await SweepAsync(db => db.Tickets.Where(t => t.ExpiresAt <= now));
        await SweepAsync(db => db.AppTickets.Where(t => t.ExpiresAt <= now));
        await SweepAsync(db => db.Challenges.Where(c => c.ExpiresAt <= now));
        await SweepAsync(db => db.Strikes.Where(s => s.ExpiresAt <= now));

        // A set-up link also says that there is no admin yet.
        await SweepAsync(db => db.Links.Where(l => l.ExpiresAt <= now && l.Purpose != LinkPurpose.Setup));
        await SweepAsync(db => db.Outbox.Where(m => m.NextAttemptAt == null && m.QueuedAt <= monthAgo));
        await SweepAsync(db => db.Reminders.Where(r => r.Deadline <= monthAgo));
        await SweepAsync(db => db.Resets.Where(r => r.ClosedAt <= longAgo));

        // By then the browser has dropped its cookie.
        await SweepAsync(db => db.FamiliarBrowsers.Where(b => b.LastSignInAt <= longAgo));
    }

    private async Task SweepAsync<TRow>(Func<AppDb, IQueryable<TRow>> expired)
    {
        for (var deleted = BatchSize; deleted == BatchSize;)
        {
            await database.WriteAndYieldAsync(async db => deleted = await expired(db).OrderBy(_ => 0).Take(BatchSize).ExecuteDeleteAsync());
        }
    }
}
