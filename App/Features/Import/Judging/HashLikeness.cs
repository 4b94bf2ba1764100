using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Tells a hash of any kind, also one that we cannot check, from a password that someone types.</summary>
internal static partial class HashLikeness
{
    // Random text changes between digits, capitals and small letters at every second place, and words seldom do.
    private const int MostPlacesPerChange = 5;

    public static bool Fits(string text) => HashForm().IsMatch(text)
        || EncryptedText.IsMarked(text)
        || RoomForDigest().Matches(text).Any(run => IsRandom(run.Value));

    private static bool IsRandom(string run) => Change().Count(run) * MostPlacesPerChange >= run.Length;

    [GeneratedRegex(
        """
        \A( \{[\w@.-]+\}\S{8,} | \$[\w-]+\$\S{20,} | [\w:-]+\$\S*\$\S{20,} | [\w+/-]{22,}==? | [\w+/-]{60,} )\z
        | [0-9a-fA-F]{32}
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex HashForm();

    // 128 bits in Base64 anywhere; or the whole of a shorter one: MySQL's old hash, and crypt's two kinds of DES.
    [GeneratedRegex(
        """
        [A-Za-z0-9+/._-]{22,}
        | \A( [0-9a-f]{16} | [0-9A-F]{16} | (_[./0-9A-Za-z]{6})? [./0-9A-Za-z]{12} [.26AEIMQUYcgkosw] )\z
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex RoomForDigest();

    [GeneratedRegex("[a-z](?=[A-Z0-9])|[0-9](?=[A-Za-z])|[A-Z](?=[0-9]|[A-Z][a-z])")]
    private static partial Regex Change();
}
