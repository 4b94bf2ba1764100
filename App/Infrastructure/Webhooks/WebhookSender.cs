using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Webhooks;

/// <summary>Sends the audit log to each endpoint, in order and at least once. Each has a loop of its own.</summary>
internal sealed partial class WebhookSender(
    Settings settings,
    Database database,
    WebhookCursors cursors,
    WebhookClient client,
    TimeProvider clock,
    ILogger<WebhookSender> log) : BackgroundService
{
    private const int BatchSize = 500;

    private static readonly TimeSpan _pollInterval = TimeSpan.FromSeconds(1);

    /// <summary>Until the endpoint has all, or fails.</summary>
    public async Task SendDueAsync(WebhookEndpoint endpoint, CancellationToken ct)
    {
        await using var db = database.Open();
        if (await cursors.TryTakeTurnAsync(db, endpoint) is not { } cursor)
        {
            return;
        }

        var turn = new Turn(endpoint, cursor);
        try
        {
            var goesOn = true;
            while (goesOn)
            {
                goesOn = await SendBatchAsync(db, turn, ct);
            }
        }
        finally
        {
            await cursors.EndTurnAsync(db, cursor, turn.NotBefore);
        }
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(settings.Webhooks.Select(endpoint => FollowAsync(endpoint, stoppingToken)));

    private async Task FollowAsync(WebhookEndpoint endpoint, CancellationToken ct)
    {
        while (!ct.IsCancellationRequested)
        {
            var pause = _pollInterval;
            try
            {
                await SendDueAsync(endpoint, ct);
            }
            catch (Exception error) when (!ct.IsCancellationRequested)
            {
                LogLogUnread(error, endpoint.Name);
                pause = WebhookClient.Patience;
            }

            await Task.Delay(pause, clock, ct).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>True if there may be more to send now.</summary>
    private async Task<bool> SendBatchAsync(AppDb db, Turn turn, CancellationToken ct)
    {
        var (endpoint, cursor) = turn;
        var after = cursor.Sequence;
        var events = await db.AuditEvents
            .AsNoTracking()
            .Where(e => e.Sequence > after)
            .OrderBy(e => e.Sequence)
            .Take(BatchSize)
            .ToListAsync(ct);
        if (events is [var first, ..] && first.Sequence != after + 1)
        {
            cursor.MissedAt = clock.GetUtcNow();
            LogGap(endpoint.Name, after + 1, first.Sequence - 1);
        }

        foreach (var e in events)
        {
            var isDone = !endpoint.Wants(e) || await TryDeliverAsync(db, turn, e, ct);
            if (!isDone)
            {
                return false;
            }

            cursor.Sequence = e.Sequence;
        }

        return events.Count == BatchSize;
    }

    private async Task<bool> TryDeliverAsync(AppDb db, Turn turn, AuditEvent e, CancellationToken ct)
    {
        var (endpoint, cursor) = turn;
        var isStillOurTurn = await cursors.TryAdvanceAsync(db, cursor);
        if (!isStillOurTurn)
        {
            return false;
        }

        var body = await WebhookPayload.OfAsync(db, e);
        var notTaken = await client.PostAsync(endpoint, WebhookPayload.IdOf(e), body, ct);
        cursor.LastError = notTaken?.Cause;
        if (notTaken is null)
        {
            cursor.Failures = 0;
            cursor.FailingSince = null;
            return true;
        }

        cursor.Failures++;
        cursor.FailingSince ??= clock.GetUtcNow();
        turn.NotBefore = notTaken.NotBefore;
        LogNotTaken(endpoint.Name, e.Sequence, notTaken.Cause);
        return false;
    }

    [LoggerMessage(LogLevel.Warning, "{Endpoint} did not take event {Sequence}: {Cause} The event is kept.")]
    private partial void LogNotTaken(string endpoint, long sequence, string cause);

    [LoggerMessage(LogLevel.Warning, "{Endpoint} misses events {First} to {Last}, which are no longer in the audit log.")]
    private partial void LogGap(string endpoint, long first, long last);

    [LoggerMessage(LogLevel.Error, "The audit log could not be read for {Endpoint}. Trying again shortly.")]
    private partial void LogLogUnread(Exception error, string endpoint);

    private sealed record Turn(WebhookEndpoint Endpoint, WebhookCursor Cursor)
    {
        /// <inheritdoc cref="NotTaken.NotBefore"/>
        public DateTimeOffset? NotBefore { get; set; }
    }
}
