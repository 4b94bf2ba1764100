using System.Globalization;
using System.Text;
using TwoFactorBlazor.Features.Accounts;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// What was typed into a Code field, without spaces, dashes or invisible characters, in ASCII and upper case.
/// </summary>
internal sealed record TypedCode(string Text, CodeShape Shape)
{
    public static Result<TypedCode> Parse(string typed)
    {
        if (typed.Length > TypedText.MaxLength)
        {
            return Reason.CodeMalformed;
        }

        var text = string.Concat(TypedText.Plain(typed).EnumerateRunes().Where(rune => !IsGap(rune)).Select(Fold));

        if (text.Length is >= 6 and <= 8 && text.All(char.IsAsciiDigit))
        {
            return new TypedCode(text, CodeShape.Digits);
        }

        if (text.Length == BackupCodeFormat.Length && text.All(BackupCodeFormat.Alphabet.Contains))
        {
            return new TypedCode(text, CodeShape.BackupCode);
        }

        if (text.Length is >= 8 and <= 24 && text.All(char.IsAsciiLetterOrDigit))
        {
            return new TypedCode(text, CodeShape.Imported);
        }

        return Reason.CodeMalformed;
    }

    /// <summary>White space, a dash, or the minus sign.</summary>
    private static bool IsGap(Rune rune) =>
        Rune.IsWhiteSpace(rune)
            || Rune.GetUnicodeCategory(rune) == UnicodeCategory.DashPunctuation
            || rune.Value == '\u2212';

    /// <summary>A digit of any script becomes ours, and a letter upper case.</summary>
    private static Rune Fold(Rune rune) =>
        Rune.IsDigit(rune) ? new Rune('0' + (int)Rune.GetNumericValue(rune)) : Rune.ToUpperInvariant(rune);
}
