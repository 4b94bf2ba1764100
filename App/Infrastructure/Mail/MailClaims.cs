using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>Takes a mail by moving its next attempt ahead: no other sender gets it, and a crash only delays it.</summary>
internal sealed class MailClaims(Database database, BulkBudget budget, TimeProvider clock)
{
    private static readonly TimeSpan _lasts = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan _renewEvery = TimeSpan.FromMinutes(1);

    /// <summary>Null when none is due.</summary>
    public async Task<QueuedMail?> TryClaimAsync(bool bulkToo)
    {
        await using var db = database.Open();
        while (true)
        {
            var now = clock.GetUtcNow();
            var due = db.Outbox.AsNoTracking().Where(m => m.NextAttemptAt <= now);
            var mail = await FirstAsync(due, bulk: false) ?? (bulkToo ? await FirstBulkAsync(db, due) : null);
            if (mail is null)
            {
                return null;
            }

            var claimed = await database.WriteAsideAsync(db, () => due.Where(m => m.Id == mail.Id).ExecuteUpdateAsync(set => set
                .SetProperty(m => m.NextAttemptAt, now + _lasts)
                .SetProperty(m => m.AttemptedAt, now)
                .SetProperty(m => m.Attempts, m => m.Attempts + 1)));
            if (claimed == 1)
            {
                mail.Attempts++;
                return mail;
            }
        }
    }

    /// <summary>Renews the claim for as long as a slow server takes.</summary>
    public async Task HoldAsync(QueuedMail mail, Task delivery)
    {
        while (true)
        {
            await delivery.WaitAsync(_renewEvery, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (delivery.IsCompleted)
            {
                return;
            }

            // If the database is away, the mail goes on all the same.
            await RenewAsync(mail).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static Task<QueuedMail?> FirstAsync(IQueryable<QueuedMail> due, bool bulk) =>
        due.Where(m => m.IsBulk == bulk).OrderBy(m => m.NextAttemptAt).FirstOrDefaultAsync();

    private async Task<QueuedMail?> FirstBulkAsync(AppDb db, IQueryable<QueuedMail> due)
    {
        var mail = await FirstAsync(due, bulk: true);
        return mail is not null && await budget.HasRoomAsync(db) ? mail : null;
    }

    private async Task RenewAsync(QueuedMail mail)
    {
        await using var db = database.Open();
        var until = clock.GetUtcNow() + _lasts;
        var waiting = db.Outbox.Where(m => m.Id == mail.Id && m.NextAttemptAt != null);
        await database.WriteAsideAsync(db, () => waiting.ExecuteUpdateAsync(set => set.SetProperty(m => m.NextAttemptAt, until)));
    }
}
