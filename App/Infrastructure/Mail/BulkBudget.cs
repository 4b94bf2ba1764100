using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>
/// Keeps invitations and reminders from spending the relay's quota, which password resets need. It is counted in the
/// outbox, so all nodes share it; each may go over by the one mail that it starts at the same moment as another.
/// </summary>
internal sealed class BulkBudget(Settings settings, TimeProvider clock)
{
    public async Task<bool> HasRoomAsync(AppDb db)
    {
        if (settings.Smtp is not { } smtp)
        {
            return true;
        }

        var inLastMinute = await AttemptedWithin(db, TimeSpan.FromMinutes(1)).CountAsync();
        return inLastMinute < smtp.BulkPerMinute && !await IsDaySpentAsync(db, smtp);
    }

    /// <summary>How many mails wait because the day's budget is spent, which an admin should hear of.</summary>
    public async Task<int> CountHeldBackAsync(AppDb db)
    {
        var isSpent = settings.Smtp is { } smtp && await IsDaySpentAsync(db, smtp);
        return isSpent ? await db.Outbox.CountAsync(m => m.IsBulk && m.NextAttemptAt != null) : 0;
    }

    private async Task<bool> IsDaySpentAsync(AppDb db, SmtpSettings smtp) =>
        await AttemptedWithin(db, TimeSpan.FromDays(1)).CountAsync() >= smtp.BulkPerDay;

    private IQueryable<QueuedMail> AttemptedWithin(AppDb db, TimeSpan time)
    {
        // As a parameter, since SQLite uses no index for a flag that stands alone.
        var isBulk = true;
        var since = clock.GetUtcNow() - time;
        return db.Outbox.Where(m => m.IsBulk == isBulk && m.AttemptedAt > since);
    }
}
