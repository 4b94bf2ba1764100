using System.Text;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>A line of free text: a name, a reason, a message to the admins.</summary>
internal static partial class TypedLine
{
    public const int MaxNameLength = 100;
    public const int MaxNoteLength = 500;

    public static Result<string> Name(string typed, int maxLength = MaxNameLength) =>
        Read(typed, maxLength, Reason.NameMissing, Reason.NameTooLong);

    public static Result<string> Note(string typed) =>
        Read(typed, MaxNoteLength, Reason.NoteMissing, Reason.NoteTooLong);

    private static Result<string> Read(string typed, int maxLength, Reason missing, Reason tooLong)
    {
        var line = Gaps().Replace(TypedText.Normalise(typed, NormalizationForm.FormC), " ").Trim();
        if (TypedText.Plain(line).Trim().Length == 0)
        {
            return missing;
        }

        if (TypedText.CountCharacters(line) > maxLength)
        {
            return new Refusal(tooLong, Limit: maxLength);
        }

        return line;
    }

    // White space, controls, and the marks that would reverse the text around it. Joiners stay: Persian needs them.
    [GeneratedRegex(@"[\s\p{Cc}\u202A-\u202E\u2066-\u2069]+")]
    private static partial Regex Gaps();
}
