using System.Globalization;
using System.Text;
using TwoFactorBlazor.Features.Accounts;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>What was typed into a Code field, without spaces, dashes or invisible characters, in ASCII and upper case.</summary>
internal sealed record TypedCode(string Text, bool IsBackupCode)
{
    public static Result<TypedCode> Parse(string typed)
    {
        if (typed.Length > TypedText.MaxLength)
        {
            return Reason.CodeMalformed;
        }

        var text = string.Concat(TypedText.Plain(typed).EnumerateRunes()
            .Where(rune => !Rune.IsWhiteSpace(rune) && Rune.GetUnicodeCategory(rune) != UnicodeCategory.DashPunctuation && rune.Value != '\u2212')
            .Select(rune => Rune.IsDigit(rune) ? new Rune('0' + (int)Rune.GetNumericValue(rune)) : Rune.ToUpperInvariant(rune)));

        return text.Length is >= 6 and <= 8 && text.All(char.IsAsciiDigit) ? new TypedCode(text, IsBackupCode: false)
            : text.Length == BackupCodeFormat.Length && text.All(BackupCodeFormat.Alphabet.Contains) ? new TypedCode(text, IsBackupCode: true)
            : Reason.CodeMalformed;
    }
}
