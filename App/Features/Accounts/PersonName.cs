using System.Text;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Features.Accounts;

internal static partial class PersonName
{
    public const int MaxLength = 100;

    public static Result<string> Normalise(string typed)
    {
        var name = Gaps().Replace(TypedText.Normalise(typed, NormalizationForm.FormC), " ").Trim();
        return TypedText.Plain(name).Trim().Length == 0 ? Reason.NameMissing
            : TypedText.CountCharacters(name) > MaxLength ? new Refusal(Reason.NameTooLong, Limit: MaxLength)
            : name;
    }

    // White space, controls, and the marks that would reverse the text around the name. Joiners stay: Persian needs them.
    [GeneratedRegex(@"[\s\p{Cc}\u202A-\u202E\u2066-\u2069]+")]
    private static partial Regex Gaps();
}
