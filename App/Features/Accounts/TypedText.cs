using System.Globalization;
using System.Text;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>Evens out what keyboards and clipboards do to text.</summary>
internal static class TypedText
{
    /// <summary>
    /// The most any field takes, in UTF-16 units. Each has a lower limit of its own, so a paste cut here is still
    /// refused.
    /// </summary>
    public const int MaxLength = 2000;

    /// <summary>
    /// Like <see cref="string.Normalize(NormalizationForm)"/>, but broken Unicode is replaced rather than thrown at.
    /// </summary>
    public static string Normalise(string text, NormalizationForm form) =>
        Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\uFFFE', '\uFFFD').Normalize(form);

    /// <summary>Full-width and other variant forms become plain ones, and invisible characters go.</summary>
    public static string Plain(string text) =>
        string.Concat(Normalise(text, NormalizationForm.FormKC)
            .EnumerateRunes()
            .Where(rune => Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format));

    public static int CountCharacters(string text) => text.EnumerateRunes().Count();
}
