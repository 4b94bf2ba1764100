using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Keys;

/// <param name="Damaged">Values that no key opens. They are left as they are.</param>
internal sealed record Rotation(string OldKeyId, string NewKeyId, int Rewritten, int Damaged);

/// <summary>
/// Encrypts every value again under a new key, in short transactions. Each value names its key, so any moment is safe
/// to stop at.
/// </summary>
internal sealed class KeyRotation(Settings settings, Database database, KeyRing keys, KeySource source, AuditLog audit)
{
    private const int BatchSize = 200;

    /// <summary>Carries on with a rotation that is under way, or else starts one.</summary>
    public async Task<Rotation> RunAsync(Action<int> report)
    {
        var oldId = await database.WriteAsync(KeyRing.SettledIdAsync) ?? "";
        if (oldId == keys.Current.Id)
        {
            await MakeNewKeyAsync();
        }

        var progress = new Progress(report);
        await RewriteAllAsync<Authenticator>(progress);
        await RewriteAllAsync<PendingAuthenticator>(progress);
        await RewriteAllAsync<BackupCodeSet>(progress);
        await RewriteAllAsync<QueuedMail>(progress);

        // Last, because the key that these name is what says whether a rotation is finished.
        await database.WriteAsync(async db =>
        {
            await db.StoredKeys.Where(stored => stored.Name.StartsWith(KeyRing.MarkPrefix)).ExecuteDeleteAsync();
            var storedKeys = await db.StoredKeys.ToListAsync();
            storedKeys.ForEach(stored => Rewrite(stored, progress));
            await audit.RecordByAsync(
                db,
                AuditKind.KeyRotated,
                actorId: null,
                subjectId: null,
                Origin.CommandLine,
                $"{oldId} to {keys.Current.Id}");
        });
        return new Rotation(oldId, keys.Current.Id, progress.Rewritten, progress.Damaged);
    }

    private Task MakeNewKeyAsync()
    {
        // A new file would reach only this machine, and on PostgreSQL there may be other nodes.
        if (!source.IsFile || !settings.Database.IsSqlite)
        {
            throw new StartupException("Here the new key must come from the settings. Make one (openssl rand -base64 32), add it to TwoFactor:OldEncryptionKeys on every node, and restart them. Then put it in TwoFactor:EncryptionKey and the present key in OldEncryptionKeys, restart them again, and run this with those settings.");
        }

        return keys.ReplaceFileAsync();
    }

    private async Task RewriteAllAsync<TRow>(Progress progress)
        where TRow : class, IEncrypted
    {
        List<Guid> ids;
        await using (var db = database.Open())
        {
            ids = await db.Set<TRow>().Select(row => EF.Property<Guid>(row, "Id")).ToListAsync();
        }

        foreach (var batch in ids.Chunk(BatchSize))
        {
            await database.WriteAndYieldAsync(async db =>
            {
                var rows = await db
                    .Set<TRow>()
                    .Where(row => batch.Contains(EF.Property<Guid>(row, "Id")))
                    .ToListAsync();
                rows.ForEach(row => Rewrite(row, progress));
            });
            progress.Report(progress.Rewritten);
        }
    }

    private void Rewrite(IEncrypted row, Progress progress)
    {
        try
        {
            if (row.Value is { } value && EncryptionKey.IdIn(value) != keys.Current.Id)
            {
                row.Value = keys.Encrypt(keys.Decrypt(value, row.Row), row.Row);
                progress.Rewritten++;
            }
        }
        catch (CryptographicException)
        {
            progress.Damaged++;
        }
    }

    private sealed record Progress(Action<int> Report)
    {
        public int Rewritten { get; set; }

        public int Damaged { get; set; }
    }
}
