using System.Text;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Infrastructure.Gate;

/// <summary>
/// The path of a request to an app. It is never tidied and then matched, because the app gets the original
/// and may read it otherwise. One that apps are known to read in different ways is odd.
/// </summary>
/// <param name="Exact">As it was sent.</param>
/// <param name="Loose">The one spelling of all that an app may take for the same. It has no final slash.</param>
/// <param name="Oddity">What is odd about it, or null.</param>
internal sealed partial record RequestPath(string Exact, string Loose, string? Oddity = null)
{
    private const string Ours = "/.twofactor";

    /// <summary>Under <c>/.twofactor</c>, which is never the app's.</summary>
    public bool IsOurs => Readings.Any(reading => IsWithin(reading, Ours));

    /// <summary>
    /// <see cref="Loose"/>, and what is left of it for an app that takes a look-alike, such as a full-width ？, for the
    /// separator that it stands for.
    /// </summary>
    public IReadOnlyList<string> Readings { get; private init; } = [Loose];

    public static bool IsWithin(string path, ReadOnlySpan<char> folder) =>
        path.AsSpan().StartsWith(folder) && (path.Length == folder.Length || path[folder.Length] == '/');

    public static RequestPath Odd(string oddity) => new(Exact: "", Loose: "", oddity);

    /// <param name="target">A path, with or without a query, which never counts.</param>
    public static RequestPath Read(string target)
    {
        var path = target.Split('?', 2)[0];
        if (!path.StartsWith('/'))
        {
            return Odd("no path");
        }

        var unescaped = Uri.UnescapeDataString(path);
        var readings = ReadingsOf(unescaped);
        var loose = Array.ConvertAll(readings, Loosen);
        return new RequestPath(path, loose[0], OddityOf(path, unescaped, readings)) { Readings = loose };
    }

    /// <summary>Escapes what a browser would in a path that an operator has typed.</summary>
    public static string Escape(string typed) => NeedsEscape().Replace(typed, found => Uri.EscapeDataString(found.Value));

    private static string? OddityOf(string path, string unescaped, string[] readings)
    {
        if (OddCharacter().IsMatch(path))
        {
            return "//, a backslash, a semicolon, #, a space, or a character outside ASCII";
        }

        if (OddEscape().IsMatch(path))
        {
            return "an escaped slash, backslash, %, ?, #, semicolon or control character";
        }

        // Unescaping leaves alone whatever is not an escape of valid UTF-8.
        if (unescaped.Contains('%') || unescaped.Any(c => char.IsControl(c) || c == '\uFFFE'))
        {
            return "a bad escape";
        }

        if (readings.Any(DotSegment().IsMatch))
        {
            return "a dot segment";
        }

        return readings.Any(HiddenOddity().IsMatch) ? "characters that may be read as // or as an escape" : null;
    }

    /// <summary>The first is the whole path. Some servers end it at a semicolon, and others only the segment.</summary>
    private static string[] ReadingsOf(string unescaped)
    {
        if (Ascii.IsValid(unescaped))
        {
            return [unescaped];
        }

        var whole = unescaped.Replace('\uFFFE', '\uFFFD').Normalize(NormalizationForm.FormKC).Replace('\\', '/');
        string[] ends = [whole, whole.Split('?')[0], whole.Split('#')[0], whole.Split(';')[0]];
        return [.. ends.SelectMany(path => new[] { path, Parameters().Replace(path, "") }).Distinct()];
    }

    /// <summary>Windows also drops dots and spaces from the end of a name.</summary>
    private static string Loosen(string reading)
    {
        var folded = reading.ToUpperInvariant().ToLowerInvariant();
        return DroppedEnding().Replace(folded, "").TrimEnd('/');
    }

    [GeneratedRegex(@"//|[\\;#]|[^!-~]")]
    private static partial Regex OddCharacter();

    [GeneratedRegex("%(2F|5C|25|3F|23|3B|[01][0-9A-F]|7F)", RegexOptions.IgnoreCase)]
    private static partial Regex OddEscape();

    [GeneratedRegex(@"/[. ]+(/|\z)")]
    private static partial Regex DotSegment();

    [GeneratedRegex("//|%[0-9A-Fa-f]{2}")]
    private static partial Regex HiddenOddity();

    [GeneratedRegex(";[^/]*")]
    private static partial Regex Parameters();

    [GeneratedRegex(@"[. ]+(?=/|\z)", RegexOptions.RightToLeft)]
    private static partial Regex DroppedEnding();

    [GeneratedRegex("[^!-~]+")]
    private static partial Regex NeedsEscape();
}
