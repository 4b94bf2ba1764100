using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Microsoft.IdentityModel.Tokens;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>The names under which the roster would list a rule for a role or an organisation.</summary>
internal static class RuleNames
{
    public const string Everyone = "everyone";

    /// <summary>Stands for the rules of all roles, where this process cannot work out a user's own.</summary>
    public const string AnyRole = "any role";

    // Under InvariantGlobalization, .NET leaves every text as it is.
    private static readonly bool _canNormalize = "\uFF33".Normalize(NormalizationForm.FormKC) == "S";

    public static bool IsOfARole(string name) => name.StartsWith("role", StringComparison.Ordinal);

    public static string OfOrganisation(string id) => $"org:{id}";

    public static string[] OfRole(string role)
    {
        if (!_canNormalize && !role.All(IsOwnNormalForm))
        {
            return [AnyRole];
        }

        // Going through runes replaces half a surrogate pair, at which Normalize would throw.
        var normal = string.Concat(role.EnumerateRunes()).Normalize(NormalizationForm.FormKC);
        var visible = string.Concat(normal.EnumerateRunes().Where(rune => Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format));
        var lower = string.Concat(visible.Trim().EnumerateRunes().Select(Rune.ToLowerInvariant));
        var compact = string.Concat(lower.EnumerateRunes().Where(rune => !Rune.IsWhiteSpace(rune) && !Rune.IsControl(rune)));
        var hash = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(lower)), 0, 3).ToLowerInvariant();
        return [$"role:{compact}", $"role#{hash}"];
    }

    /// <summary>What a mark keeps of a name, since a cookie has no room for 50 long ones.</summary>
    public static string Digest(string name) => Base64UrlEncoder.Encode(SHA256.HashData(Encoding.UTF8.GetBytes(name)), 0, 6);

    /// <summary>ASCII, and the common Latin, Cyrillic and Chinese letters.</summary>
    private static bool IsOwnNormalForm(char c) =>
        c is < '\u00A0' or (>= '\u00C0' and <= '\u0131') or (>= '\u0400' and <= '\u045F') or (>= '\u4E00' and <= '\u9FFF');
}
