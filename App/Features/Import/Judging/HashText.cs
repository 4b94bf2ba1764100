using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts.Passwords;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Recognises a password hash in the form that its own system stores it.</summary>
internal static partial class HashText
{
    private const int IdentityV2Length = 49;
    private const int IdentityV3HeaderLength = 13;
    private const int ScryptKeyLength = 64;

    private static readonly HashAlgorithmName[] _identityDigests =
        [HashAlgorithmName.SHA1, HashAlgorithmName.SHA256, HashAlgorithmName.SHA512];

    /// <summary>Null for a user who has no password.</summary>
    public static ImportedHash? Read(string text)
    {
        if (IsNone(text))
        {
            return null;
        }

        var decoded = CellText.Bytes(text) is { } bytes ? Encoding.Latin1.GetString(bytes) : text;
        return Recognise(Label().Replace(decoded, ""))
            ?? throw new BadValueException(HashLikeness.Fits(CellText.NoPlaceholder(text)) ? ProblemCode.UnknownHash : ProblemCode.NoHash);
    }

    /// <summary>Empty, masked as by Google, or Django's mark of an account without a password.</summary>
    public static bool IsNone(string text) => None().IsMatch(text);

    /// <summary>Null unless the name is of a digest that PBKDF2 is used with.</summary>
    public static HashAlgorithmName? Pbkdf2Digest(string? algorithm) => algorithm switch
    {
        "pbkdf2" or "pbkdf2-sha1" => HashAlgorithmName.SHA1,
        "pbkdf2-sha256" => HashAlgorithmName.SHA256,
        "pbkdf2-sha512" => HashAlgorithmName.SHA512,
        _ => null,
    };

    private static ImportedHash? Recognise(string text) => text.Split('$') switch
    {
        ["", "2a" or "2b" or "2y", ..] => BcryptHash.Parse(text),
        ["", "argon2id" or "argon2i" or "argon2d", ..] => Argon2Hash.Parse(text),
        ["", "P" or "H", _] => PhpassHash.Parse(text),
        ["", "wp", ..] => WordPressHash.Parse(text["$wp".Length..]),
        ["", var algorithm, var cost, var salt, var key] => Phc(algorithm, cost, salt, key),
        ["argon2", ..] => Argon2Hash.Parse(text["argon2".Length..]),
        ["bcrypt", "", ..] => BcryptHash.Parse(text["bcrypt$".Length..]),
        ["bcrypt_sha256", "", ..] => DjangoBcryptHash.Parse(text["bcrypt_sha256$".Length..]),
        ["pbkdf2_sha256", var rounds, var salt, var key] => Pbkdf2("sha256", rounds, salt, ImportedHash.FromBase64(key)),
        ["pbkdf2_sha1", var rounds, var salt, var key] => Pbkdf2("sha1", rounds, salt, ImportedHash.FromBase64(key)),
        ["scrypt", var cost, var salt, var blockSize, var lanes, var key] => Scrypt(cost, blockSize, lanes, salt, ImportedHash.FromBase64(key)),
        [var method, var salt, var key] => Werkzeug(method, salt, CellText.Hex(key)),

        // Better Auth's parameters are fixed in its source.
        _ when BetterAuth().IsMatch(text) && text.Split(':') is [var salt, var key] => Scrypt("16384", "16", "1", salt, CellText.Hex(key), normalises: true),
        _ => Identity(ImportedHash.FromBase64(text)),
    };

    /// <summary>
    /// <c>$pbkdf2-sha512$i=100000,l=64$salt$key</c> as Auth0 takes it, or Passlib's with a bare count.
    /// </summary>
    private static Pbkdf2Hash? Phc(string algorithm, string cost, string salt, string key)
    {
        var iterations = PhcCost().Match(cost).Groups["i"];
        if (Pbkdf2Digest(algorithm) is not { } digest || !iterations.Success)
        {
            return null;
        }

        if (Decode(salt) is not { } saltBytes || Decode(key) is not { } keyBytes)
        {
            return null;
        }

        return new Pbkdf2Hash(digest, long.Parse(iterations.Value, CultureInfo.InvariantCulture), saltBytes, keyBytes);

        static byte[]? Decode(string text) => ImportedHash.FromBase64(text.Replace('.', '+'));
    }

    private static ImportedHash? Werkzeug(string method, string salt, byte[]? key) => method.Split(':') switch
    {
        ["scrypt", var cost, var blockSize, var lanes] => Scrypt(cost, blockSize, lanes, salt, key),
        ["pbkdf2", var digest, var iterations] => Pbkdf2(digest, iterations, salt, key),
        _ => null,
    };

    /// <summary>As Django and Werkzeug make it: the salt is used as text, and the key is as long as the digest.</summary>
    private static Pbkdf2Hash? Pbkdf2(string digest, string iterations, string salt, byte[]? key)
    {
        var isWhole = (digest, key?.Length) is ("sha1", SHA1.HashSizeInBytes) or ("sha256", SHA256.HashSizeInBytes) or ("sha512", SHA512.HashSizeInBytes);
        return isWhole && long.TryParse(iterations, CultureInfo.InvariantCulture, out var count)
            ? new Pbkdf2Hash(Pbkdf2Digest($"pbkdf2-{digest}")!.Value, count, Encoding.UTF8.GetBytes(salt), key!)
            : null;
    }

    /// <summary>Django, Werkzeug and Better Auth all use the salt as text.</summary>
    private static ScryptHash? Scrypt(string cost, string blockSize, string lanes, string salt, byte[]? key, bool normalises = false)
    {
        var saltBytes = Convert.ToBase64String(Encoding.UTF8.GetBytes(salt));
        return key?.Length == ScryptKeyLength
            ? ScryptHash.Parse($"{cost}${blockSize}${lanes}${saltBytes}${Convert.ToBase64String(key)}", normalises)
            : null;
    }

    private static Pbkdf2Hash? Identity(byte[]? bytes)
    {
        if (bytes is [0, ..] and { Length: IdentityV2Length })
        {
            return new Pbkdf2Hash(HashAlgorithmName.SHA1, Iterations: 1000, Salt: bytes[1..17], Key: bytes[17..]);
        }

        if (bytes is not [1, ..] || bytes.Length < IdentityV3HeaderLength)
        {
            return null;
        }

        var digest = Number(offset: 1);
        var iterations = Number(offset: 5);
        var saltLength = Number(offset: 9);
        var rest = bytes[IdentityV3HeaderLength..];
        if (digest >= _identityDigests.Length || saltLength >= rest.Length)
        {
            return null;
        }

        return new Pbkdf2Hash(_identityDigests[digest], iterations, rest[..(int)saltLength], rest[(int)saltLength..]);

        uint Number(int offset) => BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(offset));
    }

    [GeneratedRegex(@"\A(\**|!([A-Za-z0-9]{40})?)\z")]
    private static partial Regex None();

    [GeneratedRegex(@"\A[0-9a-f]{32}:[0-9a-f]{128}\z")]
    private static partial Regex BetterAuth();

    // What Spring Security and LDAP put before a hash that names its own kind.
    [GeneratedRegex(@"\A\{(bcrypt|argon2(id?)?|(blf-)?crypt)(@\w+)?\}(?=\$)", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex(@"\A(i=)?(?<i>[0-9]{1,12})(,l=[0-9]+)?\z")]
    private static partial Regex PhcCost();
}
