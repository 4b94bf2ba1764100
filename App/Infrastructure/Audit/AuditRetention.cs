using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>Deletes the oldest events, and keeps where the chain now starts under the encryption key, so that nobody else can move that start.</summary>
internal sealed partial class AuditRetention(Database database, Settings settings, KeyRing keys, AuditLog audit, TimeProvider clock, ILogger<AuditRetention> log)
    : Periodic(TimeSpan.FromHours(6), clock, log)
{
    private const string StartName = "audit-start";
    private const int BatchSize = 2000;

    private readonly ILogger _log = log;

    /// <summary>The last event that was deleted, or null. One that is damaged counts as none, which shows as removed events.</summary>
    public static async Task<ChainHead?> StartAsync(AppDb db, KeyRing keys)
    {
        try
        {
            return await db.StoredKeys.AsNoTracking().SingleOrDefaultAsync(stored => stored.Name == StartName) is { } start
                ? ChainHead.Parse(Encoding.ASCII.GetString(keys.Decrypt(start.EncryptedValue, StoredKey.RowOf(StartName))))
                : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    public override async Task RunOnceAsync()
    {
        for (var more = settings.AuditRetention is not null; more;)
        {
            await database.WriteAndYieldAsync(async db => more = await PruneAsync(db, Now - settings.AuditRetention.GetValueOrDefault()));
        }
    }

    private async Task<bool> PruneAsync(AppDb db, DateTimeOffset before)
    {
        var (start, count) = (await StartAsync(db, keys), 0);
        var oldest = await db.AuditEvents.AsNoTracking().OrderBy(e => e.Sequence).Take(BatchSize).ToListAsync();
        foreach (var e in oldest.TakeWhile(e => e.At < before))
        {
            // Deleting what was tampered with would hide it, and changing an event's date would be a way to have it deleted.
            if (e.Sequence != (start?.Sequence ?? 0) + 1 || audit.HashOf(e, start?.Hash, e.Sequence) != e.Hash)
            {
                LogBroken(_log, e.Sequence);
                break;
            }

            (start, count) = (new ChainHead(e.Sequence, e.Hash), count + 1);
        }

        if (start is not null && count > 0)
        {
            await audit.RecordByAsync(db, AuditKind.AuditPruned, null, null, Origin.Timer, $"Up to event {start.Sequence}");
            await db.AuditEvents.Where(e => e.Sequence <= start.Sequence).ExecuteDeleteAsync();
            await db.StoredKeys.Where(stored => stored.Name == StartName).ExecuteDeleteAsync();
            db.Add(new StoredKey { Name = StartName, EncryptedValue = keys.Encrypt(Encoding.ASCII.GetBytes($"{start}"), StoredKey.RowOf(StartName)) });
        }

        return count == BatchSize;
    }

    [LoggerMessage(LogLevel.Error, "Old audit events are kept, because the chain is broken at event {Sequence}. Run twofactor audit verify.")]
    private static partial void LogBroken(ILogger log, long sequence);
}
