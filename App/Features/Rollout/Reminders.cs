using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>Mails users 14, 3 and 1 days before their deadline. One that is already past is skipped, not sent late.</summary>
internal sealed class Reminders(Database database, Outbox outbox, TimeProvider clock, ILogger<Reminders> log) : Periodic(TimeSpan.FromMinutes(10), clock, log)
{
    private const int BatchSize = 200;

    private static readonly int[] _daysAhead = [1, 3, 14];

    public override async Task RunOnceAsync()
    {
        List<Guid> candidates;
        await using (var db = database.Open())
        {
            candidates = await (await Policy.LoadAsync(db)).DueBy(db, Now.AddDays(_daysAhead[^1])).Select(u => u.Id).ToListAsync();
        }

        // Short transactions, so that sign-ins get their turn between them.
        foreach (var batch in candidates.Chunk(BatchSize))
        {
            await database.WriteAsync(db => RemindAsync(db, batch));
        }
    }

    private async Task RemindAsync(AppDb db, Guid[] userIds)
    {
        var (now, policy) = (Now, await Policy.LoadAsync(db));
        var sent = await db.Reminders.AsNoTracking().Where(r => userIds.Contains(r.UserId)).ToListAsync();
        foreach (var user in await db.Users.AsNoTracking().Active().WithoutSecondFactor().Where(u => userIds.Contains(u.Id)).Include(u => u.Roles).ToListAsync())
        {
            if (policy.DeadlineFor(user) is { } deadline && deadline > now
                && Array.Find(_daysAhead, days => deadline <= now.AddDays(days)) is > 0 and var daysAhead
                && !sent.Exists(r => r.UserId == user.Id && r.Deadline == deadline && r.DaysAhead == daysAhead))
            {
                db.Add(new Reminder { UserId = user.Id, Deadline = deadline, DaysAhead = daysAhead });
                outbox.Add(db, user.Email, Letter(deadline, (int)Math.Ceiling((deadline - now).TotalDays)), isBulk: true);
            }
        }
    }

    private static Letter Letter(DateTimeOffset deadline, int daysLeft) => new(
        $"Set up two-factor sign-in within {(daysLeft == 1 ? "a day" : $"{daysLeft} days")}",
        $"From {MailLayout.Time(deadline)}, your account needs an authenticator app. Setting one up takes about two minutes. "
        + "After that time you can still sign in, but you will have to set it up before anything else.",
        new LetterAction("Set up authenticator app", Paths.Authenticator),
        "if you don't know this account, tell your administrator.");
}
