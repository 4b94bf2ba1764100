using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>The secrets that Firebase's hashes need, kept encrypted among our own stored keys.</summary>
internal sealed class SignerKeys(Database database, KeyRing keys)
{
    public const string Prefix = "signer/";

    public static string IdOf(byte[] signerKey) => Convert.ToHexStringLower(SHA256.HashData(signerKey), 0, 8);

    public async Task StoreAsync(AppDb db, byte[] signerKey)
    {
        var name = NameOf(IdOf(signerKey));
        if (await db.StoredKeys.AnyAsync(stored => stored.Name == name))
        {
            return;
        }

        db.Add(new StoredKey { Name = name, EncryptedValue = keys.Encrypt(signerKey, StoredKey.RowOf(name)) });
    }

    /// <summary>It blocks, which is fine on the thread of a hash.</summary>
    public byte[]? Find(string id)
    {
        var name = NameOf(id);
        using var db = database.Open();
        var stored = db.StoredKeys.AsNoTracking().SingleOrDefault(key => key.Name == name);
        return stored is null ? null : keys.Decrypt(stored.EncryptedValue, StoredKey.RowOf(name));
    }

    private static string NameOf(string id) => Prefix + id;
}
