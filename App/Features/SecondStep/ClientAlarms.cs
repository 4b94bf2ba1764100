using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Tells the admins, once a day, of a fault at a client that its users feel.</summary>
internal sealed class ClientAlarms(Database database, ClientLog log, Throttle throttle, Outbox outbox, TimeProvider clock)
{
    private static readonly TimeSpan _oldestRoster = TimeSpan.FromMinutes(5);
    private static readonly Limit _mails = new("client/alarm", Reason.TooOften, TimeSpan.FromDays(1), ClosesAt: 1);

    /// <summary>A user was sent to sign in again, and their client did not report that they have.</summary>
    public Task ReportMissingAuthTimeAsync(Client client, Origin origin)
    {
        const string Cause = "A user was sent to sign in again, and came back with no auth_time. Whoever signs in that way cannot set up "
            + "or change a factor. Add that login's route to the adapter's sign-in routes.";
        var letter = LetterAbout(
            client,
            Say("{app} does not report every sign-in", client.Name),
            Say("A user signed in at {app} again, as we asked, but it did not tell us so. Users who sign in that way can't set up or change a second factor. The Apps page says how to mend it.", client.Name));
        return ReportAsync(client, new BadTokenException("auth_time", Cause), FaultKind.PartOfApp, letter, origin);
    }

    public async Task CheckRosterAgeAsync(HandOff handOff, ClientRecord record, Origin origin)
    {
        if (clock.GetUtcNow() - handOff.RosterAt <= _oldestRoster)
        {
            return;
        }

        var copy = handOff.RosterAt is { } time ? $"a roster from {time:u}" : "no roster";
        var cause = $"A hand-off came from a process with {copy}, so new factors, rules and endings do not reach it. "
            + "The adapter's log says why. The app's servers must be able to reach our PublicUrl.";
        var letter = LetterAbout(
            handOff.Client,
            Say("{app} is not getting our updates", handOff.Client.Name),
            Say("{app} has not learnt for over five minutes who needs a second factor, or whose sessions were ended. The Apps page says how to mend it.", handOff.Client.Name));
        var othersHaveOne = clock.GetUtcNow() - record.LastRosterAt <= _oldestRoster;
        var kind = othersHaveOne ? FaultKind.PartOfApp : FaultKind.Connection;
        await ReportAsync(handOff.Client, new BadTokenException("roster_at", cause), kind, letter, origin);
    }

    private static Letter LetterAbout(Client client, Phrase subject, Phrase text) => new(
        subject,
        text,
        new LetterAction(Say("Open the Apps page"), Paths.AdminApps),
        Say("[If this wasn't you:] pass this on to whoever looks after {app}.", client.Name));

    private async Task ReportAsync(Client client, BadTokenException fault, FaultKind kind, Letter letter, Origin origin)
    {
        var isNews = await log.NoteFaultAsync(client, fault, kind);
        if (isNews)
        {
            await database.WriteAsync(WriteScope.Of($"alarm {client.Id}"), db => MailAsync(db, $"{client.Id}/{fault.Topic}", letter, origin));
        }
    }

    private async Task MailAsync(AppDb db, string topic, Letter letter, Origin origin)
    {
        var counted = await throttle.CountAsync(db, [_mails.For(topic)], userId: null, origin);
        if (counted.Refusal is not null)
        {
            return;
        }

        foreach (var admin in await db.ActiveAdmins().ToListAsync())
        {
            outbox.Add(db, admin, letter);
        }
    }
}
