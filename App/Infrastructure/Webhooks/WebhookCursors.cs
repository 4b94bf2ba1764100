using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Webhooks;

/// <summary>Where each endpoint is in the audit log, and which node's turn it is to send to it.</summary>
internal sealed class WebhookCursors(Settings settings, Database database, TimeProvider clock)
{
    // Longer than an attempt. A node that dies holds its endpoints up for this long.
    private static readonly TimeSpan _turnLasts = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan _firstWait = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan _longestWait = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan _gapIsShownFor = TimeSpan.FromDays(7);

    /// <summary>Starts each new endpoint from now. One that is told to wait is tried again, since it may have been mended.</summary>
    public Task AddNewAsync() => settings.Webhooks.Count == 0 ? Task.CompletedTask : database.WriteAsync(async db =>
    {
        var now = clock.GetUtcNow();
        var beyondAnyTurn = now + _longestWait;
        await db.WebhookCursors.Where(c => c.FreeAt > beyondAnyTurn).ExecuteUpdateAsync(set => set.SetProperty(c => c.FreeAt, now));

        var known = await db.WebhookCursors.Select(cursor => cursor.Endpoint).ToListAsync();
        var newest = await NewestAsync(db);
        db.AddRange(settings.Webhooks
            .Where(endpoint => !known.Contains(endpoint.Key))
            .Select(endpoint => new WebhookCursor { Endpoint = endpoint.Key, Sequence = newest, FreeAt = now }));
    });

    /// <summary>The last event that every endpoint is done with. Later ones must be kept.</summary>
    public async Task<long> LastSentToAllAsync(AppDb db)
    {
        var keys = settings.Webhooks.Select(endpoint => endpoint.Key).ToList();
        return await db.WebhookCursors.Where(c => keys.Contains(c.Endpoint)).MinAsync(c => (long?)c.Sequence) ?? long.MaxValue;
    }

    /// <summary>A sentence for each endpoint that an admin should look at.</summary>
    public async Task<List<string>> TroublesAsync(AppDb db)
    {
        List<string> troubles = [];
        foreach (var endpoint in settings.Webhooks)
        {
            var cursor = await db.WebhookCursors.AsNoTracking().SingleOrDefaultAsync(c => c.Endpoint == endpoint.Key);
            if (cursor is { FailingSince: { } since })
            {
                var behind = await NewestAsync(db) - cursor.Sequence;
                troubles.Add(
                    $"{endpoint.Name} has been failing since {since:u}: {cursor.LastError} Events that are kept for it: {behind}.");
            }

            if (cursor?.MissedAt > clock.GetUtcNow() - _gapIsShownFor)
            {
                troubles.Add($"{endpoint.Name} has missed events, which were deleted while it was not in the settings.");
            }
        }

        return troubles;
    }

    /// <summary>Null if there is nothing new, or it is too soon, or another node is at it.</summary>
    public async Task<WebhookCursor?> TryTakeTurnAsync(AppDb db, WebhookEndpoint endpoint)
    {
        var now = clock.GetUtcNow();
        var free = db.WebhookCursors.Where(c => c.Endpoint == endpoint.Key && c.FreeAt <= now);
        if (!await free.AnyAsync(c => db.AuditEvents.Any(e => e.Sequence > c.Sequence)))
        {
            return null;
        }

        var turn = Guid.NewGuid();
        await database.WriteAsideAsync(db, () => free.ExecuteUpdateAsync(set => set
            .SetProperty(c => c.Turn, turn)
            .SetProperty(c => c.FreeAt, now + _turnLasts)));
        return await db.WebhookCursors.AsNoTracking().SingleOrDefaultAsync(c => c.Turn == turn);
    }

    /// <summary>Stores how far it has come, and prolongs the turn. False if another node has taken over.</summary>
    public Task<bool> TryAdvanceAsync(AppDb db, WebhookCursor cursor) => TrySaveAsync(db, cursor, clock.GetUtcNow() + _turnLasts);

    /// <summary>After failures the next turn waits, twice as long for each, or as long as the endpoint has asked.</summary>
    public Task<bool> EndTurnAsync(AppDb db, WebhookCursor cursor, DateTimeOffset? notBefore)
    {
        var seconds = cursor.Failures == 0 ? 0 : _firstWait.TotalSeconds * Math.Pow(2, cursor.Failures - 1);
        var backOff = clock.GetUtcNow().AddSeconds(Math.Min(seconds, _longestWait.TotalSeconds));
        return TrySaveAsync(db, cursor, notBefore is { } asked && asked > backOff ? asked : backOff);
    }

    private static async Task<long> NewestAsync(AppDb db) => await db.AuditEvents.MaxAsync(e => (long?)e.Sequence) ?? 0;

    private async Task<bool> TrySaveAsync(AppDb db, WebhookCursor cursor, DateTimeOffset freeAt)
    {
        var ours = db.WebhookCursors.Where(c => c.Endpoint == cursor.Endpoint && c.Turn == cursor.Turn);
        var saved = await database.WriteAsideAsync(db, () => ours.ExecuteUpdateAsync(set => set
            .SetProperty(c => c.Sequence, cursor.Sequence)
            .SetProperty(c => c.FreeAt, freeAt)
            .SetProperty(c => c.Failures, cursor.Failures)
            .SetProperty(c => c.FailingSince, cursor.FailingSince)
            .SetProperty(c => c.LastError, cursor.LastError)
            .SetProperty(c => c.MissedAt, cursor.MissedAt)));
        return saved == 1;
    }
}
