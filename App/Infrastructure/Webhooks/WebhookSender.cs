using System.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Infrastructure.Webhooks;

/// <summary>Sends the audit log to each endpoint, in order and at least once. Each has a loop of its own.</summary>
internal sealed partial class WebhookSender(
    Settings settings,
    Database database,
    WebhookCursors cursors,
    TimeProvider clock,
    ILogger<WebhookSender> log) : BackgroundService
{
    private const int BatchSize = 500;

    private static readonly TimeSpan _pollInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(15);

    private readonly HttpClient _client = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
    });

    /// <summary>Until the endpoint has all, or fails.</summary>
    public async Task SendDueAsync(WebhookEndpoint endpoint, CancellationToken ct)
    {
        await using var db = database.Open();
        if (await cursors.TryTakeTurnAsync(db, endpoint) is not { } cursor)
        {
            return;
        }

        try
        {
            var goesOn = true;
            while (goesOn)
            {
                goesOn = await SendBatchAsync(db, endpoint, cursor, ct);
            }
        }
        finally
        {
            await cursors.EndTurnAsync(db, cursor);
        }
    }

    public override void Dispose()
    {
        _client.Dispose();
        base.Dispose();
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
                pause = _patience;
            }

            await Task.Delay(pause, clock, ct).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>True if there may be more to send now.</summary>
    private async Task<bool> SendBatchAsync(AppDb db, WebhookEndpoint endpoint, WebhookCursor cursor, CancellationToken ct)
    {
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
            if (endpoint.Wants(e) && !await TryDeliverAsync(db, endpoint, cursor, e, ct))
            {
                return false;
            }

            cursor.Sequence = e.Sequence;
        }

        return events.Count == BatchSize;
    }

    private async Task<bool> TryDeliverAsync(
        AppDb db, WebhookEndpoint endpoint, WebhookCursor cursor, AuditEvent e, CancellationToken ct)
    {
        var isStillOurTurn = await cursors.TryAdvanceAsync(db, cursor);
        if (!isStillOurTurn)
        {
            return false;
        }

        var body = await WebhookPayload.OfAsync(db, e);
        cursor.LastError = await PostAsync(endpoint, WebhookPayload.IdOf(e), body, ct);
        if (cursor.LastError is null)
        {
            cursor.Failures = 0;
            cursor.FailingSince = null;
            return true;
        }

        cursor.Failures++;
        cursor.FailingSince ??= clock.GetUtcNow();
        LogNotTaken(endpoint.Name, e.Sequence, cursor.LastError);
        return false;
    }

    /// <summary>Returns why it was not taken, or null.</summary>
    private async Task<string?> PostAsync(WebhookEndpoint endpoint, string id, string body, CancellationToken ct)
    {
        var timestamp = clock.GetUtcNow().ToUnixTimeSeconds();
        using var request = new HttpRequestMessage(HttpMethod.Post, endpoint.Url)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
            Headers =
            {
                { "User-Agent", "TwoFactorBlazor" },
                { "webhook-id", id },
                { "webhook-timestamp", $"{timestamp}" },
                { "webhook-signature", endpoint.Sign(id, timestamp, body) },
            },
        };
        using var timeout = new CancellationTokenSource(_patience, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, ct);
        try
        {
            using var response = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, either.Token);
            return (int)response.StatusCode switch
            {
                >= 200 and < 300 => null,
                >= 300 and < 400 and var status => $"It answered {status}, and we follow no redirect.",
                var status => $"It answered {status}.",
            };
        }
        catch (HttpRequestException error)
        {
            return $"{error.GetBaseException().Message.TrimEnd('.')}.";
        }
        catch (OperationCanceledException) when (!ct.IsCancellationRequested)
        {
            return $"It did not answer within {_patience.TotalSeconds} seconds.";
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Endpoint} did not take event {Sequence}: {Cause} It is sent again.")]
    private partial void LogNotTaken(string endpoint, long sequence, string cause);

    [LoggerMessage(LogLevel.Warning, "{Endpoint} misses events {First} to {Last}, which are no longer in the audit log.")]
    private partial void LogGap(string endpoint, long first, long last);

    [LoggerMessage(LogLevel.Error, "The audit log could not be read for {Endpoint}. Trying again shortly.")]
    private partial void LogLogUnread(Exception error, string endpoint);
}
