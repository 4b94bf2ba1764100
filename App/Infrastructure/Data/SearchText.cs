using System.Buffers;
using System.Globalization;
using System.Text;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>
/// The one spelling in which names are stored for the search and looked for: without letter case, accents or apostrophes.
/// A change here needs an <see cref="IUpgrade"/> of the stored keys and words.
/// </summary>
internal static class SearchText
{
    private const string Apostrophes = "'`´‘’ʻʼ′＇";

    private static readonly SearchValues<char> _apostrophes = SearchValues.Create(Apostrophes);

    public static string Fold(string text)
    {
        if (IsPlain(text))
        {
            return text.ToLowerInvariant();
        }

        // Enumerating replaces broken Unicode, at which normalising would throw.
        var whole = string.Concat(text.EnumerateRunes().Where(rune => !IsSilent(rune)));
        var letters = whole.Normalize(NormalizationForm.FormKD).ToLowerInvariant().Where(letter => !IsAccent(letter));
        return string.Concat(letters.Select(PlainSpellingOf)).Normalize(NormalizationForm.FormC);
    }

    /// <summary>Folding changes nothing but its letter case.</summary>
    public static bool IsPlain(string text) => Ascii.IsValid(text) && !text.AsSpan().ContainsAny(_apostrophes);

    /// <summary>So that O'Brien is also found as Brien.</summary>
    public static string SplitAtApostrophes(string text) => string.Join(' ', text.Split(Apostrophes.ToCharArray()));

    private static bool IsSilent(Rune rune) =>
        rune.Value == 0xFFFE || Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format || (rune.IsBmp && _apostrophes.Contains((char)rune.Value));

    /// <summary>Those of Latin, Greek, Cyrillic and Arabic. In Indic scripts and Japanese a mark makes another letter.</summary>
    private static bool IsAccent(char letter) => letter is (>= '\u0300' and <= '\u036F') or (>= '\u064B' and <= '\u0655');

    /// <summary>For the letters that Unicode does not take apart.</summary>
    private static string PlainSpellingOf(char letter) => letter switch
    {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ø' => "o",
        'ł' => "l",
        'đ' or 'ð' => "d",
        'ħ' => "h",
        'ı' => "i",
        'ς' => "σ",
        '‐' or '–' => "-",
        _ => letter.ToString(),
    };
}
