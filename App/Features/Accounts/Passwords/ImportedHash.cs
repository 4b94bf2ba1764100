using System.Globalization;
using System.Security.Cryptography;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>
/// Another system's password hash, kept until its owner signs in. It is checked against the password exactly as typed.
/// The limits on cost let no check take much over two seconds of one core.
/// </summary>
internal abstract record ImportedHash
{
    /// <summary>The scheme, a colon and the hash, as it is stored.</summary>
    public abstract string Stored { get; }

    /// <summary>Why the server should not take this hash on, or null.</summary>
    public abstract string? Objection { get; }

    public static ImportedHash? FromStored(string stored, Func<string, byte[]?> findSignerKey) =>
        stored.Split(':', 2) switch
        {
            ["bcrypt", var text] => BcryptHash.Parse(text),
            ["argon2", var text] => Argon2Hash.Parse(text),
            ["django-bcrypt", var text] => DjangoBcryptHash.Parse(text),
            ["wordpress", var text] => WordPressHash.Parse(text),
            ["phpass", var text] => PhpassHash.Parse(text),
            ["scrypt", var text] => ScryptHash.Parse(text, normalises: false),
            ["scrypt-nfkc", var text] => ScryptHash.Parse(text, normalises: true),
            ["firebase", var text] => FirebaseHash.Parse(text, findSignerKey),
            ["pbkdf2", var text] when text.Split('$') is [var digest, var iterations, var salt, var key] =>
                new Pbkdf2Hash(
                    new HashAlgorithmName(digest),
                    long.Parse(iterations, CultureInfo.InvariantCulture),
                    Convert.FromBase64String(salt),
                    Convert.FromBase64String(key)),
            _ => null,
        };

    public abstract bool Verify(string password);

    /// <summary>Reads Base64 in either alphabet, with or without its padding.</summary>
    public static byte[]? FromBase64(string text)
    {
        var standard = text.Replace('-', '+').Replace('_', '/').PadRight((text.Length + 3) / 4 * 4, '=');
        var bytes = new byte[text.Length];
        return Convert.TryFromBase64String(standard, bytes, out var length) ? bytes[..length] : null;
    }

    // A short key would be matched by chance, and an empty one by every password.
    protected static string? KeyObjection(byte[] salt, byte[] key) =>
        key.Length is < 16 or > 128 || salt.Length is 0 or > 256 ? "The hash is cut short or damaged." : null;
}
