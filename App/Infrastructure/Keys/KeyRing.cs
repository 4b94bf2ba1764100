using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Keys;

/// <summary>Finds the encryption keys at start, and holds them with the keys that they protect.</summary>
internal sealed class KeyRing(KeySource source, Database database)
{
    public const string AuditKeyName = "audit";

    /// <summary>
    /// A stored key of this name marks a key that some values already need, although the other stored keys do not.
    /// </summary>
    public const string MarkPrefix = "in-use/";

    private readonly ConcurrentDictionary<string, EncryptionKey> _known = new();
    private EncryptionKey? _current;
    private DateTime _fileWrittenAt;
    private byte[]? _auditKey;
    private byte[]? _fingerprintKey;

    /// <summary>
    /// The key for new values. The file is watched, because <c>keys rotate</c> replaces it while we serve.
    /// </summary>
    public EncryptionKey Current
    {
        get
        {
            if (source.IsFile
                && File.Exists(source.FilePath)
                && File.GetLastWriteTimeUtc(source.FilePath) != _fileWrittenAt)
            {
                Load();
            }

            return _current ?? throw Locked();
        }
    }

    public bool AreLoaded => _current is not null;

    /// <summary>
    /// Keys the audit chain. It is stored, not derived, so the chain does not depend on one encryption key.
    /// </summary>
    public byte[] AuditKey => _auditKey ?? throw Locked();

    /// <summary>
    /// A keyed hash, to count something typed (it may be a password in the wrong field) without storing it.
    /// </summary>
    public string Fingerprint(string text)
    {
        var key = _fingerprintKey ?? throw Locked();
        return Convert.ToBase64String(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(text)));
    }

    public string Encrypt(ReadOnlySpan<byte> plain, string row) => Current.Encrypt(plain, row);

    /// <inheritdoc cref="EncryptionKey.Decrypt"/>
    public byte[] Decrypt(string value, string row)
    {
        var key = _known.GetValueOrDefault(EncryptionKey.IdIn(value) ?? "") ?? Current;
        return key.Decrypt(value, row);
    }

    /// <summary>
    /// Finds the keys, and refuses to go on unless they include all that the database needs. It writes nothing.
    /// </summary>
    public async Task CheckAsync(AppDb db)
    {
        Load();
        var ours = await db.StoredKeys
            .Where(stored => !stored.Name.StartsWith(DataProtectionKeys.Prefix))
            .ToListAsync();
        var needed = ours.Select(stored => EncryptionKey.IdIn(stored.EncryptedValue)).OfType<string>();
        foreach (var id in needed)
        {
            RequireKey(id);
        }

        ours.ForEach(stored => Open(stored));
    }

    public Task UnlockAsync() => database.WriteAsync(async db =>
    {
        await CheckAsync(db);
        if (_current is null)
        {
            source.Create();
            Load();
        }

        _auditKey = await OpenOrAddAsync(db, AuditKeyName);
        _fingerprintKey = await OpenOrAddAsync(db, "fingerprint");
        await MarkAsync(db);
    });

    /// <summary>Makes a new key file as the writer, so that no value is written under the old key afterwards.</summary>
    public Task ReplaceFileAsync() => database.WriteAsync(async db =>
    {
        source.Create();
        Load();
        await MarkAsync(db);
    });

    /// <summary>The key that all values were under when the last rotation finished. Null in a new database.</summary>
    public static async Task<string?> SettledIdAsync(AppDb db)
    {
        var auditKey = await db.StoredKeys.FindAsync(AuditKeyName);
        return auditKey is null ? null : EncryptionKey.IdIn(auditKey.EncryptedValue);
    }

    private static InvalidOperationException Locked() => new("The keys are not unlocked yet.");

    private async Task MarkAsync(AppDb db)
    {
        if (await SettledIdAsync(db) != Current.Id)
        {
            await OpenOrAddAsync(db, MarkPrefix + Current.Id);
        }
    }

    private void Load()
    {
        var writtenAt = File.GetLastWriteTimeUtc(source.FilePath);
        var current = source.ReadCurrent();
        foreach (var key in source.ReadOld().Append(current).OfType<EncryptionKey>())
        {
            _known[key.Id] = key;
        }

        _current = current;
        _fileWrittenAt = writtenAt;
    }

    private void RequireKey(string id)
    {
        if (_current is null)
        {
            throw new StartupException($"The database needs encryption key {id}, but {source.FilePath} is missing and TwoFactor:EncryptionKey is not set. Put the key file back, or set the key. No new key was made, because it could not read your users' authenticators.");
        }

        if (!_known.ContainsKey(id))
        {
            throw new StartupException($"The database was encrypted with key {id}, but {source.Name} holds key {_current.Id}. Put the original key back, or add it to TwoFactor:OldEncryptionKeys.");
        }
    }

    private async Task<byte[]> OpenOrAddAsync(AppDb db, string name)
    {
        var stored = await db.StoredKeys.FindAsync(name);
        if (stored is not null)
        {
            return Open(stored);
        }

        var key = RandomNumberGenerator.GetBytes(EncryptionKey.Size);
        db.Add(new StoredKey { Name = name, EncryptedValue = Encrypt(key, StoredKey.RowOf(name)) });
        return key;
    }

    private byte[] Open(StoredKey stored)
    {
        try
        {
            return Decrypt(stored.EncryptedValue, StoredKey.RowOf(stored.Name));
        }
        catch (CryptographicException error)
        {
            throw new StartupException(
                $"The database's {stored.Name} key is damaged. Restore the database from a backup.",
                error);
        }
    }
}
