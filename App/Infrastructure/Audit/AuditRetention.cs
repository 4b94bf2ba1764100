using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Webhooks;

namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>
/// Deletes the oldest events, and keeps where the chain now starts under the encryption key,
/// so that nobody else can move that start.
/// </summary>
internal sealed partial class AuditRetention(
    Database database,
    Settings settings,
    KeyRing keys,
    AuditLog audit,
    WebhookCursors webhooks,
    TimeProvider clock,
    ILogger<AuditRetention> log) : IPeriodicJob
{
    private const string StartName = "audit-start";
    private const int BatchSize = 2000;

    public static TimeSpan Interval => TimeSpan.FromHours(6);

    /// <summary>
    /// The last event that was deleted, or null. One that is damaged counts as none, which shows as removed events.
    /// </summary>
    public static async Task<ChainHead?> StartAsync(AppDb db, KeyRing keys)
    {
        var stored = await db.StoredKeys.AsNoTracking().SingleOrDefaultAsync(key => key.Name == StartName);
        if (stored is null)
        {
            return null;
        }

        try
        {
            var start = keys.Decrypt(stored.EncryptedValue, StoredKey.RowOf(StartName));
            return ChainHead.Parse(Encoding.ASCII.GetString(start));
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    public async Task RunOnceAsync()
    {
        if (settings.AuditRetention is not { } retention)
        {
            return;
        }

        int deleted;
        do
        {
            deleted = await database.WriteAndYieldAsync(db => PruneAsync(db, clock.GetUtcNow() - retention));
        }
        while (deleted == BatchSize);
    }

    private async Task<int> PruneAsync(AppDb db, DateTimeOffset before)
    {
        var start = await StartAsync(db, keys);
        var oldest = await db.AuditEvents.AsNoTracking().OrderBy(e => e.Sequence).Take(BatchSize).ToListAsync();
        var disguised = await DisguisedEvents.FirstAsync(db, last: oldest.LastOrDefault()?.Sequence ?? 0);
        var count = 0;
        var lastSent = await webhooks.LastSentToAllAsync(db);
        foreach (var e in oldest.TakeWhile(e => e.At < before && e.Sequence <= lastSent))
        {
            // Deleting what was tampered with would hide it, and changing an event's date would be a way to have it
            // deleted.
            if (e.Sequence == disguised || !Follows(e, start))
            {
                LogBroken(log, e.Sequence);
                break;
            }

            start = new ChainHead(e.Sequence, e.Hash);
            count++;
        }

        if (start is not null && count > 0)
        {
            await DeleteUpToAsync(db, start);
        }

        return count;
    }

    private bool Follows(AuditEvent e, ChainHead? previous) =>
        e.Sequence == (previous?.Sequence ?? 0) + 1 && audit.HashOf(e, previous?.Hash, e.Sequence) == e.Hash;

    private async Task DeleteUpToAsync(AppDb db, ChainHead start)
    {
        // First, because an event is chained to the newest, which may be among those that go.
        await audit.RecordByAsync(
            db,
            AuditKind.AuditPruned,
            actorId: null,
            subjectId: null,
            Origin.Timer,
            $"Up to event {start.Sequence}");
        await ChainEnd.AppendAsync(db);
        await db.AuditEvents.Where(e => e.Sequence <= start.Sequence).ExecuteDeleteAsync();

        var encrypted = keys.Encrypt(Encoding.ASCII.GetBytes(start.ToString()), StoredKey.RowOf(StartName));
        await db.StoredKeys.Where(stored => stored.Name == StartName).ExecuteDeleteAsync();
        db.Add(new StoredKey { Name = StartName, EncryptedValue = encrypted });
    }

    [LoggerMessage(
        LogLevel.Error,
        "Old audit events are kept, because the chain is broken at event {Sequence}. Run twofactor audit verify.")]
    private static partial void LogBroken(ILogger log, long sequence);
}
