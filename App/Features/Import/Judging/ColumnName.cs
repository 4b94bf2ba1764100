using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>A column's name, evened out for comparing.</summary>
internal static partial class ColumnName
{
    /// <summary>Letters and digits only, without remarks such as Google's <c>[Required]</c>.</summary>
    public static string KeyOf(string heading)
    {
        var plain = TypedText.Plain(heading);
        var withoutRemark = Remark().Replace(plain, "");
        return string.Concat(withoutRemark.Where(char.IsLetterOrDigit)).ToLowerInvariant();
    }

    /// <summary><c>userOTPKey</c> gives <c>user otp key</c>.</summary>
    public static string WordsOf(string heading) => WordGap().Replace(TypedText.Plain(heading), " ").ToLowerInvariant();

    /// <summary>Such as <c>devices.secret</c> and <c>devices.period</c>.</summary>
    public static bool AreInOneObject(string first, string second) =>
        ParentOf(first).Length > 0 && ParentOf(first) == ParentOf(second);

    private static string ParentOf(string column) => column[..(column.LastIndexOf('.') + 1)];

    [GeneratedRegex(@"(?<=\S)\s+\[[^\]]*\](\s*Required)?\s*\z")]
    private static partial Regex Remark();

    [GeneratedRegex(@"[\W_]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})")]
    private static partial Regex WordGap();
}
