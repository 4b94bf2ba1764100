using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Infrastructure.Keys;

/// <summary>Finds the encryption key at start, and holds it with the keys it protects.</summary>
internal sealed class KeyRing(Settings settings, Database database)
{
    public const string FileName = "encryption.key";

    private Unlocked? _unlocked;

    public EncryptionKey Encryption => Keys.Encryption;

    /// <summary>Keys the audit chain. It is stored, not derived, so the chain does not depend on one encryption key.</summary>
    public byte[] AuditKey => Keys.Audit;

    private Unlocked Keys => _unlocked ?? throw new InvalidOperationException("The keys are not unlocked yet.");

    private string FilePath => Path.Combine(settings.DataDirectory, FileName);

    /// <summary>A keyed hash, to count something typed (it may be a password in the wrong field) without storing it.</summary>
    public string Fingerprint(string text) => Convert.ToBase64String(HMACSHA256.HashData(Keys.Fingerprint, Encoding.UTF8.GetBytes(text)));

    public Task UnlockAsync() => database.WriteAsync(async db =>
    {
        var inUse = await db.StoredKeys.OrderBy(stored => stored.Name).Select(stored => stored.EncryptedValue).FirstOrDefaultAsync();
        var key = new EncryptionKey(settings.EncryptionKey ?? ReadFile() ?? (inUse is null ? CreateFile() : throw Missing(inUse)));
        if (inUse is not null && EncryptionKey.IdIn(inUse) != key.Id)
        {
            var source = settings.EncryptionKey is null ? FilePath : "TwoFactor:EncryptionKey";
            throw new StartupException(
                $"The database was encrypted with key {EncryptionKey.IdIn(inUse)}, but {source} holds key {key.Id}. Put the original key back.");
        }

        _unlocked = new Unlocked(key, await OpenOrAddAsync(db, key, "audit"), await OpenOrAddAsync(db, key, "fingerprint"));
    });

    public static string RowOf(string storedKeyName) => $"StoredKeys/{storedKeyName}";

    private static async Task<byte[]> OpenOrAddAsync(AppDb db, EncryptionKey key, string name)
    {
        var stored = await db.StoredKeys.FindAsync(name)
            ?? db.Add(new StoredKey { Name = name, EncryptedValue = key.Encrypt(RandomNumberGenerator.GetBytes(32), RowOf(name)) }).Entity;
        try
        {
            return key.Decrypt(stored.EncryptedValue, RowOf(name));
        }
        catch (CryptographicException error)
        {
            throw new StartupException($"The database's {name} key is damaged. Restore the database from a backup.", error);
        }
    }

    private StartupException Missing(string inUse) => new(
        $"The database needs encryption key {EncryptionKey.IdIn(inUse)}, but {FilePath} is missing and TwoFactor:EncryptionKey is not set. "
        + "Put the key file back, or set the key. No new key was made, because it could not read your users' authenticators.");

    private byte[]? ReadFile() =>
        !File.Exists(FilePath)
            ? null
            : EncryptionKey.ParseMaterial(File.ReadAllText(FilePath))
                ?? throw new StartupException($"{FilePath} does not hold a key (32 bytes in Base64). Put the original file back.");

    private byte[] CreateFile()
    {
        var material = RandomNumberGenerator.GetBytes(EncryptionKey.Size);
        OwnerOnly.CreateFile(FilePath, file => file.Write(Encoding.ASCII.GetBytes(Convert.ToBase64String(material) + "\n")));
        return material;
    }

    private sealed record Unlocked(EncryptionKey Encryption, byte[] Audit, byte[] Fingerprint);
}
