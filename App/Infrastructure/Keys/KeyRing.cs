using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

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
    private (byte[] Audit, byte[] Fingerprint)? _inner;

    /// <summary>
    /// The key for new values. The file is watched, because <c>keys rotate</c> replaces it while we serve.
    /// </summary>
    public EncryptionKey Current
    {
        get
        {
            if (source.IsFile && File.Exists(source.FilePath) && File.GetLastWriteTimeUtc(source.FilePath) != _fileWrittenAt)
            {
                Load();
            }

            return _current ?? throw Locked();
        }
    }

    /// <summary>
    /// Keys the audit chain. It is stored, not derived, so the chain does not depend on one encryption key.
    /// </summary>
    public byte[] AuditKey => _inner?.Audit ?? throw Locked();

    /// <summary>
    /// A keyed hash, to count something typed (it may be a password in the wrong field) without storing it.
    /// </summary>
    public string Fingerprint(string text) => Convert.ToBase64String(HMACSHA256.HashData(_inner?.Fingerprint ?? throw Locked(), Encoding.UTF8.GetBytes(text)));

    public string Encrypt(ReadOnlySpan<byte> plain, string row) => Current.Encrypt(plain, row);

    /// <inheritdoc cref="EncryptionKey.Decrypt"/>
    public byte[] Decrypt(string value, string row) => (_known.GetValueOrDefault(EncryptionKey.IdIn(value) ?? "") ?? Current).Decrypt(value, row);

    /// <summary>
    /// Finds the keys, and refuses to go on unless they include all that the database needs. It writes nothing.
    /// </summary>
    public async Task CheckAsync(AppDb db)
    {
        Load();
        var ours = await db.StoredKeys.Where(stored => !stored.Name.StartsWith(DataProtectionKeys.Prefix)).ToListAsync();
        if (ours.Select(stored => EncryptionKey.IdIn(stored.EncryptedValue)).OfType<string>().FirstOrDefault(id => _current is null || !_known.ContainsKey(id)) is { } missing)
        {
            throw new StartupException(_current is null
                ? $"The database needs encryption key {missing}, but {source.FilePath} is missing and TwoFactor:EncryptionKey is not set. "
                    + "Put the key file back, or set the key. No new key was made, because it could not read your users' authenticators."
                : $"The database was encrypted with key {missing}, but {source.Name} holds key {_current.Id}. Put the original key back, or add it to TwoFactor:OldEncryptionKeys.");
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

        _inner = (await OpenOrAddAsync(db, AuditKeyName), await OpenOrAddAsync(db, "fingerprint"));
        await MarkAsync(db);
    });

    /// <summary>Makes a new key file as the writer, so that no value is written under the old key afterwards.</summary>
    public Task ReplaceFileAsync() => database.WriteAsync(async db =>
    {
        source.Create();
        Load();
        await MarkAsync(db);
    });

    public static async Task<string?> SettledIdAsync(AppDb db) => EncryptionKey.IdIn((await db.StoredKeys.FindAsync(AuditKeyName))?.EncryptedValue ?? "");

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

    private async Task<byte[]> OpenOrAddAsync(AppDb db, string name) => Open(await db.StoredKeys.FindAsync(name)
        ?? db.Add(new StoredKey { Name = name, EncryptedValue = Encrypt(RandomNumberGenerator.GetBytes(32), StoredKey.RowOf(name)) }).Entity);

    private byte[] Open(StoredKey stored)
    {
        try
        {
            return Decrypt(stored.EncryptedValue, StoredKey.RowOf(stored.Name));
        }
        catch (CryptographicException error)
        {
            throw new StartupException($"The database's {stored.Name} key is damaged. Restore the database from a backup.", error);
        }
    }
}
