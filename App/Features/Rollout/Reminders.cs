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
        foreach (var holder in await db.Users.AsNoTracking().Active().Where(u => userIds.Contains(u.Id)).Holders().ToListAsync())
        {
            var user = holder.User;
            if (policy.UnmetBy(holder, now) is { Deadline: var deadline } demand && deadline > now
                && Array.Find(_daysAhead, days => deadline <= now.AddDays(days)) is > 0 and var daysAhead
                && !sent.Exists(r => r.UserId == user.Id && r.Deadline == deadline && r.DaysAhead == daysAhead))
            {
                db.Add(new Reminder { UserId = user.Id, Deadline = deadline, DaysAhead = daysAhead });
                outbox.Add(db, user.Email, Letter(demand, (int)Math.Ceiling((deadline - now).TotalDays)), isBulk: true);
            }
        }
    }

    private static Letter Letter(Demand demand, int daysLeft) => new(
        $"Set up {(demand.Passkey ? "a passkey" : "two-factor sign-in")} within {(daysLeft == 1 ? "a day" : $"{daysLeft} days")}",
        $"From {MailLayout.Time(demand.Deadline)}, your account needs {(demand.Passkey ? "a passkey" : "a second factor, such as an authenticator app")}. Setting one up takes about two minutes. "
        + "After that time you can still sign in, but you will have to set it up before anything else.",
        new LetterAction("Set it up now", demand.Path),
        "if you don't know this account, tell your administrator.");
}
