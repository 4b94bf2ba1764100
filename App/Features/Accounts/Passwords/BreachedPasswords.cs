using System.IO.Compression;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>
/// From the million commonest passwords in the "10 million password list" of OWASP SecLists (CC BY-SA 3.0, which covers
/// the data file too): in lower case, all of 15 characters or more, and the first 10,000 that meet each shorter minimum
/// from 8.
/// </summary>
internal static class BreachedPasswords
{
    // One string with a line break around each password, which takes a third of the memory of a set.
    private static readonly Lazy<string> _lines = new(() =>
    {
        using var packed = typeof(BreachedPasswords).Assembly.GetManifestResourceStream("breached-passwords.txt.gz")!;
        using var reader = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        return $"\n{reader.ReadToEnd()}\n";
    });

    public static bool Contains(string password) =>
        _lines.Value.Contains($"\n{password.ToLowerInvariant()}\n", StringComparison.Ordinal);
}
