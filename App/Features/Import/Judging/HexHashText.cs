using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts.Passwords;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>The hashes of Werkzeug and Better Auth. Both write the key in hex, and use the salt as text.</summary>
internal static partial class HexHashText
{
    private const int ScryptKeyLength = 64;

    /// <summary><c>scrypt:N:r:p$salt$key</c> or <c>pbkdf2:digest:iterations$salt$key</c>.</summary>
    public static ImportedHash? Werkzeug(string method, string salt, string key)
    {
        if (key.Length % 2 == 1 || !key.All(char.IsAsciiHexDigit))
        {
            return null;
        }

        var saltBytes = Encoding.UTF8.GetBytes(salt);
        var keyBytes = Convert.FromHexString(key);
        return method.Split(':') switch
        {
            ["scrypt", var n, var r, var p] when keyBytes.Length == ScryptKeyLength =>
                new ScryptHash(Number(n), Number(r), Number(p), saltBytes, keyBytes),
            ["pbkdf2", var name, var iterations] when DigestOf(name, keyBytes.Length) is { } digest =>
                new Pbkdf2Hash(digest, Number(iterations), saltBytes, keyBytes),
            _ => null,
        };
    }

    /// <summary><c>salt:key</c>. The parameters are fixed in its source.</summary>
    public static ScryptHash? BetterAuth(string text)
    {
        if (!BetterAuthFormat().IsMatch(text))
        {
            return null;
        }

        var parts = text.Split(':');
        var salt = Encoding.UTF8.GetBytes(parts[0]);
        return new ScryptHash(Cost: 16384, BlockSize: 16, Lanes: 1, salt, Convert.FromHexString(parts[1]))
        {
            Normalises = true,
        };
    }

    private static HashAlgorithmName? DigestOf(string name, int keyLength) => (name, keyLength) switch
    {
        ("sha1", SHA1.HashSizeInBytes) => HashAlgorithmName.SHA1,
        ("sha256", SHA256.HashSizeInBytes) => HashAlgorithmName.SHA256,
        ("sha512", SHA512.HashSizeInBytes) => HashAlgorithmName.SHA512,
        _ => null,
    };

    /// <summary>What cannot be read is past every limit.</summary>
    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : int.MaxValue;

    [GeneratedRegex(@"\A[0-9a-f]{32}:[0-9a-f]{128}\z")]
    private static partial Regex BetterAuthFormat();
}
