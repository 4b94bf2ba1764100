using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Tells the admins of a user who was sent to sign in again, and whose client did not report that they have.</summary>
internal sealed class MissingAuthTime(Database database, ClientLog log, Throttle throttle, Outbox outbox)
{
    private const string Cause = "A user was sent to sign in again, and came back with no auth_time. Whoever signs in that way cannot set up "
        + "or change a factor. Add that login's route to the adapter's sign-in routes.";

    private static readonly Limit _mails = new("client/no-auth-time", Reason.TooOften, TimeSpan.FromDays(1), ClosesAt: 1);

    public async Task ReportAsync(Client client, Origin origin)
    {
        await log.NoteFaultAsync(client, new BadHandOffException("auth_time", Cause));
        await database.WriteAsync(WriteScope.Of($"no auth_time {client.Id}"), async db =>
        {
            var counted = await throttle.CountAsync(db, [_mails.For(client.Id)], userId: null, origin);
            if (counted.Refusal is not null)
            {
                return;
            }

            foreach (var admin in await db.ActiveAdmins().ToListAsync())
            {
                outbox.Add(db, admin, LetterAbout(client));
            }
        });
    }

    private static Letter LetterAbout(Client client) => new(
        Say("{app} does not report every sign-in", client.Name),
        Say("A user signed in at {app} again, as we asked, but it did not tell us so. Users who sign in that way can't set up or change a second factor. The Apps page says how to mend it.", client.Name),
        new LetterAction(Say("Open the Apps page"), Paths.AdminApps),
        Say("[If this wasn't you:] pass this on to whoever looks after {app}.", client.Name));
}
