using MailKit.Net.Smtp;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>Empties the outbox, trying a failed mail again after 30 seconds, then twice as long each time.</summary>
internal sealed partial class MailSender(
    Database database,
    Outbox outbox,
    MailTransport transport,
    Telemetry telemetry,
    TimeProvider clock,
    ILogger<MailSender> log,
    IHostApplicationLifetime? lifetime = null) : BackgroundService
{
    private const int FirstWaitSeconds = 30;
    private const int LongestWaitSeconds = 30 * 60;

    private static readonly TimeSpan _pollInterval = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan _claim = TimeSpan.FromMinutes(5);

    public async Task SendDueAsync(CancellationToken ct)
    {
        while (true)
        {
            var mail = await ClaimNextAsync();
            if (mail is null)
            {
                return;
            }

            await SendAsync(mail, ct);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // The public URL may be the address we listen on, which is known only once the server is up.
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lifetime?.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        while (!stoppingToken.IsCancellationRequested)
        {
            using var poll = new CancellationTokenSource(_pollInterval, clock);
            using var wake = CancellationTokenSource.CreateLinkedTokenSource(poll.Token, stoppingToken);
            try
            {
                await SendDueAsync(stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogOutboxFailed(error);
            }

            Task arrival = outbox.Arrivals.ReadAsync(wake.Token).AsTask();
            await arrival.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>
    /// Takes a due mail by moving its next attempt ahead: no other sender gets it, and a crash only delays it.
    /// </summary>
    private Task<QueuedMail?> ClaimNextAsync() => database.WriteAsync(async db =>
    {
        var now = clock.GetUtcNow();
        var due = db.Outbox.Where(m => m.NextAttemptAt <= now).OrderBy(m => m.NextAttemptAt);
        var mail = await FirstAsync(bulk: false) ?? await FirstAsync(bulk: true);
        if (mail is not null)
        {
            mail.NextAttemptAt = now + _claim;
            mail.Attempts++;
        }

        return mail;

        Task<QueuedMail?> FirstAsync(bool bulk) => due.FirstOrDefaultAsync(m => m.IsBulk == bulk);
    });

    private async Task SendAsync(QueuedMail mail, CancellationToken ct)
    {
        try
        {
            await transport.DeliverAsync(mail, outbox.Read(mail), ct);
            await MarkSentAsync(mail);
            telemetry.MailAttempted("sent");
        }
        catch (Exception error)
        {
            var retryAt = ct.IsCancellationRequested ? clock.GetUtcNow() : RetryTime(mail, error);
            await MarkFailedAsync(mail, retryAt, error.Message);
            ct.ThrowIfCancellationRequested();
            telemetry.MailAttempted(retryAt is null ? "given_up" : "failed");
            LogNotSent(mail.Id, mail.Attempts, error.Message, retryAt?.ToString("u") ?? "never");
        }
    }

    /// <summary>Null when the mail is given up.</summary>
    private DateTimeOffset? RetryTime(QueuedMail mail, Exception error)
    {
        var now = clock.GetUtcNow();
        if (IsNoSuchMailbox(error) || now - mail.QueuedAt >= QueuedMail.GiveUpAfter)
        {
            return null;
        }

        var seconds = FirstWaitSeconds * Math.Pow(2, mail.Attempts - 1);
        return now + TimeSpan.FromSeconds(Math.Min(seconds, LongestWaitSeconds));
    }

    /// <summary>
    /// Only this is final (RFC 3463). The same 550 also says "relaying denied", which the operator can mend.
    /// </summary>
    private static bool IsNoSuchMailbox(Exception error) =>
        error is SmtpCommandException { ErrorCode: SmtpErrorCode.RecipientNotAccepted }
        && error.Message.Contains("5.1.1", StringComparison.Ordinal);

    private Task MarkSentAsync(QueuedMail mail) => database.WriteAsync(async db =>
    {
        var now = clock.GetUtcNow();
        await db.Outbox.Where(m => m.Id == mail.Id).ExecuteUpdateAsync(set => set
            .SetProperty(m => m.SentAt, now)
            .SetProperty(m => m.NextAttemptAt, (DateTimeOffset?)null)
            .SetProperty(m => m.LastError, (string?)null)
            .SetProperty(m => m.EncryptedContent, (string?)null));
        await MailedLinks.StartLifetimesAsync(db, mail.Id, now);
    });

    /// <param name="retryAt">Null gives the mail up, and erases its content.</param>
    private Task<int> MarkFailedAsync(QueuedMail mail, DateTimeOffset? retryAt, string error) =>
        database.WriteAsync(db => db.Outbox.Where(m => m.Id == mail.Id).ExecuteUpdateAsync(set => set
            .SetProperty(m => m.NextAttemptAt, retryAt)
            .SetProperty(m => m.LastError, error)
            .SetProperty(m => m.EncryptedContent, m => retryAt == null ? null : m.EncryptedContent)));

    [LoggerMessage(
        LogLevel.Warning,
        "Mail {MailId} was not sent on attempt {Attempt}: {Cause} Next attempt: {NextAttempt}.")]
    private partial void LogNotSent(Guid mailId, int attempt, string cause, string nextAttempt);

    [LoggerMessage(LogLevel.Error, "The outbox could not be read. Trying again shortly.")]
    private partial void LogOutboxFailed(Exception error);
}
