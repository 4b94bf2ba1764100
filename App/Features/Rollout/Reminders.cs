using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>
/// Mails users 14, 3 and 1 days before their deadline: to set something up, or that their authenticator will retire.
/// A reminder that is already past is skipped, not sent late.
/// </summary>
internal sealed class Reminders(Database database, Outbox outbox, TimeProvider clock) : IPeriodicJob
{
    private const int BatchSize = 100;

    private static readonly int[] _daysAhead = [1, 3, 14];

    public static TimeSpan Interval => TimeSpan.FromMinutes(10);

    public async Task RunOnceAsync()
    {
        var candidates = await FindCandidatesAsync();
        foreach (var batch in candidates.Chunk(BatchSize))
        {
            // Most rounds find everybody reminded, and those keep no writer waiting.
            await using var reader = database.Open();
            var due = await DueAsync(reader, batch);
            if (due.Count > 0)
            {
                await database.WriteAndYieldAsync(db => RemindAsync(db, batch));
            }
        }
    }

    private async Task<List<Guid>> FindCandidatesAsync()
    {
        await using var db = database.Open();
        var policy = await Policy.LoadAsync(db);
        var horizon = clock.GetUtcNow().AddDays(_daysAhead[^1]);
        var withBoth = policy.WhoNeedsPasskey(db, horizon).Where(u => u.Authenticators.Any() && u.Passkeys.Any());

        var lacking = await policy.DueBy(db, horizon).Select(u => u.Id).ToListAsync();
        var losingApp = await withBoth.Select(u => u.Id).ToListAsync();
        return [.. lacking, .. losingApp];
    }

    private async Task RemindAsync(AppDb db, Guid[] userIds)
    {
        foreach (var (user, reminder, letter) in await DueAsync(db, userIds))
        {
            db.Add(reminder);
            outbox.Add(db, user, letter, isBulk: true);
        }
    }

    private async Task<List<Due>> DueAsync(AppDb db, Guid[] userIds)
    {
        var now = clock.GetUtcNow();
        var policy = await Policy.LoadAsync(db);
        var users = await db.Users
            .AsNoTracking()
            .Active()
            .Where(u => userIds.Contains(u.Id))
            .WithFactors()
            .ToListAsync();
        var sent = await db.Reminders.AsNoTracking().Where(r => userIds.Contains(r.UserId)).ToListAsync();
        return
        [
            .. users
                .Select(factors => DueFor(factors, policy, now))
                .OfType<Due>()
                .Where(due => !sent.Exists(earlier => IsSame(earlier, due.Reminder))),
        ];
    }

    private static Due? DueFor(UserFactors factors, Policy policy, DateTimeOffset now)
    {
        var demand = policy.UnmetBy(factors, now);
        var retirement = factors is { HasAuthenticator: true, HasPasskey: true }
            ? policy.PasskeyDeadlineFor(factors.User)
            : null;
        if ((demand?.Deadline ?? retirement) is not { } deadline || deadline <= now)
        {
            return null;
        }

        var daysLeft = (int)Math.Ceiling((deadline - now).TotalDays);
        if (daysLeft > _daysAhead[^1])
        {
            return null;
        }

        var daysAhead = _daysAhead.First(days => daysLeft <= days);
        var reminder = new Reminder { UserId = factors.User.Id, Deadline = deadline, DaysAhead = daysAhead };
        var letter = demand is null
            ? ReminderLetters.AppRetires(deadline, daysLeft)
            : ReminderLetters.SetUp(demand, daysLeft);
        return new Due(factors.User, reminder, letter);
    }

    private static bool IsSame(Reminder a, Reminder b) =>
        a.UserId == b.UserId && a.Deadline == b.Deadline && a.DaysAhead == b.DaysAhead;

    private sealed record Due(User User, Reminder Reminder, Letter Letter);
}
