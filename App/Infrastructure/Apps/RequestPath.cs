using System.Text;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Infrastructure;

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
    public bool IsOurs => Loose.StartsWith(Ours, StringComparison.Ordinal) && (Loose.Length == Ours.Length || Loose[Ours.Length] == '/');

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
        var loose = Loosen(unescaped);
        return new RequestPath(path, loose, OddityOf(path, unescaped));
    }

    /// <summary>Escapes what a browser would in a path that an operator has typed.</summary>
    public static string Escape(string typed) => NeedsEscape().Replace(typed, found => Uri.EscapeDataString(found.Value));

    private static string? OddityOf(string path, string unescaped)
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

        var plain = Plain(unescaped);
        if (DotSegment().IsMatch(plain))
        {
            return "a dot segment";
        }

        return Separators().Count(plain) != Separators().Count(unescaped) ? "a character that may be read as a separator" : null;
    }

    /// <summary>Windows also drops dots and spaces from the end of a name.</summary>
    private static string Loosen(string unescaped)
    {
        var folded = Plain(unescaped).ToUpperInvariant().ToLowerInvariant();
        return DroppedEnding().Replace(folded, "").TrimEnd('/');
    }

    private static string Plain(string text) => Ascii.IsValid(text) ? text : text.Replace('\uFFFE', '\uFFFD').Normalize(NormalizationForm.FormKC);

    [GeneratedRegex(@"//|[\\;#]|[^!-~]")]
    private static partial Regex OddCharacter();

    [GeneratedRegex("%(2F|5C|25|3F|23|3B|[01][0-9A-F]|7F)", RegexOptions.IgnoreCase)]
    private static partial Regex OddEscape();

    [GeneratedRegex(@"/[. ]+(/|\z)")]
    private static partial Regex DotSegment();

    [GeneratedRegex(@"[/\\%?#;]")]
    private static partial Regex Separators();

    [GeneratedRegex(@"[. ]+(?=/|\z)", RegexOptions.RightToLeft)]
    private static partial Regex DroppedEnding();

    [GeneratedRegex("[^!-~]+")]
    private static partial Regex NeedsEscape();
}
