using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using TwoFactorBlazor.Features.Accounts;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Recognises a password hash in the form that its own system stores it.</summary>
internal static class HashText
{
    private static readonly HashAlgorithmName[] _identityDigests =
        [HashAlgorithmName.SHA1, HashAlgorithmName.SHA256, HashAlgorithmName.SHA512];

    /// <summary>Null for a user who has no password.</summary>
    public static ImportedHash? Read(string? text) =>
        text is null or "" || IsDjangoUnusable(text) ? null : Recognise(text)
            ?? throw new BadValueException("This is not a whole bcrypt, ASP.NET Core Identity, Django or Argon2 hash. Empty the cell to import the user without a password.");

    private static bool IsDjangoUnusable(string text) =>
        text is ['!', .. var random] && random.Length is 0 or 40 && random.All(char.IsAsciiLetterOrDigit);

    private static ImportedHash? Recognise(string text) => text.Split('$') switch
    {
        ["", "2a" or "2b" or "2y", ..] => BcryptHash.Parse(text),
        ["", "argon2id" or "argon2i" or "argon2d", ..] => Argon2Hash.Parse(text),
        ["argon2", ..] => Argon2Hash.Parse(text["argon2".Length..]),
        ["bcrypt", "", ..] => BcryptHash.Parse(text["bcrypt$".Length..]),
        ["pbkdf2_sha256", var iterations, var salt, var key] =>
            Django(HashAlgorithmName.SHA256, 32, iterations, salt, key),
        ["pbkdf2_sha1", var iterations, var salt, var key] => Django(HashAlgorithmName.SHA1, 20, iterations, salt, key),
        _ => Identity(ImportedHash.FromBase64(text)),
    };

    private static Pbkdf2Hash? Django(
        HashAlgorithmName digest, int keyLength, string iterations, string salt, string key) =>
        long.TryParse(iterations, CultureInfo.InvariantCulture, out var count)
            && ImportedHash.FromBase64(key) is { } bytes
            && bytes.Length == keyLength
            ? new Pbkdf2Hash(digest, count, Encoding.UTF8.GetBytes(salt), bytes)
            : null;

    private static Pbkdf2Hash? Identity(byte[]? bytes)
    {
        if (bytes is [0, ..] and { Length: 49 })
        {
            return new Pbkdf2Hash(HashAlgorithmName.SHA1, 1000, bytes[1..17], bytes[17..]);
        }

        if (bytes is not [1, ..] || bytes.Length < 13)
        {
            return null;
        }

        var digest = Number(1);
        var iterations = Number(5);
        var saltLength = Number(9);
        return digest < _identityDigests.Length && saltLength < bytes.Length - 13
            ? new Pbkdf2Hash(
                _identityDigests[digest],
                iterations,
                bytes[13..(13 + (int)saltLength)],
                bytes[(13 + (int)saltLength)..])
            : null;

        uint Number(int offset) => BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(offset));
    }
}
