using System.Security.Cryptography;
using System.Text;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// Imported backup codes may be short enough to try them all. So their salt is stored encrypted, and their hashes
/// without it. Our own need no key.
/// </summary>
internal static class CodeSalts
{
    /// <summary>Of the start of a bcrypt hash, which holds its version, cost and salt.</summary>
    public const int Length = 29;

    /// <param name="hashes">Whole bcrypt hashes with one salt.</param>
    public static BackupCodeSet SetOf(Guid userId, List<string> hashes, bool isImported, DateTimeOffset now, KeyRing keys)
    {
        var set = new BackupCodeSet
        {
            UserId = userId,
            Salt = hashes[0][..Length],
            CreatedAt = now,
            SavedAt = now,
            IsImported = isImported,
        };
        if (isImported)
        {
            Encrypt(set, keys);
        }

        set.Codes.AddRange(hashes.Select(hash => new BackupCode { Hash = StoredPart(set, hash) }));
        return set;
    }

    /// <summary>The caller takes the salt off the set's hashes.</summary>
    public static void Encrypt(BackupCodeSet set, KeyRing keys)
    {
        set.EncryptedSalt = keys.Encrypt(Encoding.ASCII.GetBytes(set.Salt!), BackupCodeSet.RowOf(set.Id, set.UserId));
        set.Salt = null;
    }

    /// <summary>Null if it is damaged.</summary>
    public static string? Of(BackupCodeSet set, KeyRing keys)
    {
        if (set.EncryptedSalt is null)
        {
            return set.Salt;
        }

        try
        {
            return Encoding.ASCII.GetString(keys.Decrypt(set.EncryptedSalt, BackupCodeSet.RowOf(set.Id, set.UserId)));
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    public static string StoredPart(BackupCodeSet set, string hash) => set.EncryptedSalt is null ? hash : hash[Length..];

    /// <summary>Empty if the salt is damaged.</summary>
    public static List<string> WholeHashes(BackupCodeSet set, KeyRing keys)
    {
        if (Of(set, keys) is not { } salt)
        {
            return [];
        }

        return set.Codes.ConvertAll(code => set.EncryptedSalt is null ? code.Hash : salt + code.Hash);
    }
}
