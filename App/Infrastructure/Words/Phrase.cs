using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Infrastructure.Words;

/// <summary>A sentence whose language is not chosen yet.</summary>
/// <param name="English">Its key in the language files. docs/languages.md has the syntax.</param>
/// <param name="Values">For its placeholders, in the order in which they first come in English. One may be a phrase.</param>
internal sealed partial record Phrase(string English, object[] Values)
{
    /// <summary>A test finds the keys by this name, and by <c>T[…]</c> in pages. So the text is one literal.</summary>
    public static Phrase Say(string english, params object[] values) => new(english, values);

    /// <summary>Text that is in no language file: a name, or words that only an admin reads.</summary>
    public static Phrase AsIs(string text) => new("{text}", [text]);

    public static IEnumerable<string> PlaceholdersIn(string text) =>
        Placeholder().Matches(text).Select(match => match.Groups[1].Value).Distinct();

    [GeneratedRegex(@"\{(\w+)")]
    private static partial Regex Placeholder();
}
