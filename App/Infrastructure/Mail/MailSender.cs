using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>
/// Empties the outbox, trying a failed mail again after 30 seconds, then twice as long each time.
/// Mails go one by one, since relays limit connections, but the next does not wait for one that is slow.
/// </summary>
internal sealed partial class MailSender(
    Settings settings,
    Database database,
    Outbox outbox,
    MailClaims claims,
    MailTransport transport,
    Telemetry telemetry,
    TimeProvider clock,
    ILogger<MailSender> log,
    IHostApplicationLifetime? lifetime = null) : BackgroundService
{
    private const int FirstWaitSeconds = 30;
    private const int LongestWaitSeconds = 30 * 60;

    // Bulk mail may have waited for its budget all the time that others are tried for.
    private const int FewestAttemptsForBulk = 10;

    // Microsoft 365 takes no more connections than this from one mailbox.
    private const int MostAtOnce = 3;

    // Slow bulk mail leaves room for the mail that a person is waiting for.
    private const int MostWithBulk = 2;

    private static readonly TimeSpan _pollInterval = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan _slowAfter = TimeSpan.FromSeconds(3);

    /// <summary>One round, to the end of its last mail.</summary>
    public async Task SendDueAsync(CancellationToken ct)
    {
        List<Task> underWay = [];
        await StartDueAsync(underWay, ct);
        await Task.WhenAll(underWay);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // The public URL may be the address we listen on, which is known only once the server is up.
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lifetime?.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        List<Task> underWay = [];
        while (!stoppingToken.IsCancellationRequested)
        {
            using var poll = new CancellationTokenSource(_pollInterval, clock);
            using var wake = CancellationTokenSource.CreateLinkedTokenSource(poll.Token, stoppingToken);
            try
            {
                await StartDueAsync(underWay, stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogOutboxFailed(error);
            }

            var arrival = outbox.Arrivals.WaitToReadAsync(wake.Token).AsTask();
            await Task.WhenAny([arrival, .. underWay]);
            await wake.CancelAsync();
            outbox.Arrivals.TryRead(out _);
        }

        await Task.WhenAll(underWay);
    }

    private async Task StartDueAsync(List<Task> underWay, CancellationToken ct)
    {
        while (true)
        {
            underWay.RemoveAll(sending => sending.IsCompleted);
            if (underWay.Count >= MostAtOnce || ct.IsCancellationRequested)
            {
                return;
            }

            if (await claims.TryClaimAsync(bulkToo: underWay.Count < MostWithBulk) is not { } mail)
            {
                return;
            }

            var isSlow = Task.Delay(_slowAfter, clock, ct);
            underWay.Add(SendAsync(mail, ct));
            await Task.WhenAny(underWay[^1], isSlow);
        }
    }

    /// <summary>If the outcome cannot be stored, the claim runs out and the mail is sent again.</summary>
    private async Task SendAsync(QueuedMail mail, CancellationToken ct)
    {
        try
        {
            var delivery = DeliverAsync(mail, ct);
            await claims.HoldAsync(mail, delivery);
            await (await delivery is { } error ? NoteFailureAsync(mail, error, ct) : NoteSentAsync(mail));
        }
        catch (Exception error)
        {
            LogOutboxFailed(error);
        }
    }

    /// <summary>Returns what went wrong, or null.</summary>
    private async Task<Exception?> DeliverAsync(QueuedMail mail, CancellationToken ct)
    {
        try
        {
            await transport.DeliverAsync(mail, outbox.Read(mail), ct);
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private async Task NoteSentAsync(QueuedMail mail)
    {
        var scope = mail.UserId is null ? WriteScope.Email(mail.Recipient) : WriteScope.Accounts(mail.UserId);
        await database.WriteAsync(scope, async db =>
        {
            var now = clock.GetUtcNow();
            await db.Outbox.Where(m => m.Id == mail.Id).ExecuteUpdateAsync(set => set
                .SetProperty(m => m.SentAt, now)
                .SetProperty(m => m.WentToFile, settings.Smtp is null)
                .SetProperty(m => m.NextAttemptAt, (DateTimeOffset?)null)
                .SetProperty(m => m.LastError, (string?)null)
                .SetProperty(m => m.EncryptedContent, (string?)null));
            await MailedLinks.StartLifetimesAsync(db, mail.Id, now);
        });
        telemetry.MailAttempted("sent");
    }

    /// <summary>A mail that is given up has its content erased.</summary>
    private async Task NoteFailureAsync(QueuedMail mail, Exception error, CancellationToken ct)
    {
        var retryAt = ct.IsCancellationRequested ? clock.GetUtcNow() : RetryTime(mail, error);
        await using var db = database.Open();
        var unsent = db.Outbox.Where(m => m.Id == mail.Id && m.SentAt == null);
        await database.WriteAsideAsync(db, () => unsent.ExecuteUpdateAsync(
            set => set
                .SetProperty(m => m.NextAttemptAt, retryAt)
                .SetProperty(m => m.LastError, error.Message)
                .SetProperty(m => m.EncryptedContent, m => retryAt == null ? null : m.EncryptedContent),
            CancellationToken.None));
        if (!ct.IsCancellationRequested)
        {
            telemetry.MailAttempted(retryAt is null ? "given_up" : "failed");
            LogNotSent(mail.Id, mail.Attempts, error.Message, retryAt?.ToString("u") ?? "never");
        }
    }

    /// <summary>Null when the mail is given up.</summary>
    private DateTimeOffset? RetryTime(QueuedMail mail, Exception error)
    {
        var now = clock.GetUtcNow();
        var isOld = now - mail.QueuedAt >= QueuedMail.GiveUpAfter;
        var hasHadItsChance = !mail.IsBulk || mail.Attempts >= FewestAttemptsForBulk;
        if (SmtpReplies.IsNoSuchMailbox(error) || (isOld && hasHadItsChance))
        {
            return null;
        }

        var seconds = FirstWaitSeconds * Math.Pow(2, mail.Attempts - 1);
        return now + TimeSpan.FromSeconds(Math.Min(seconds, LongestWaitSeconds));
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Mail {MailId} was not sent on attempt {Attempt}: {Cause} Next attempt: {NextAttempt}.")]
    private partial void LogNotSent(Guid mailId, int attempt, string cause, string nextAttempt);

    [LoggerMessage(LogLevel.Error, "The outbox could not be read or written. Trying again shortly.")]
    private partial void LogOutboxFailed(Exception error);
}
