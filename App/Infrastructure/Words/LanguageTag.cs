using System.Globalization;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Infrastructure.Words;

internal static partial class LanguageTag
{
    /// <summary>Makes <c>de-CH</c> of <c>de_ch</c> or <c>de_CH.UTF-8</c>. Null if the text is no tag.</summary>
    public static string? Normalise(string? text)
    {
        if (Tag().Match(text?.Trim() ?? "") is not { Success: true } tag)
        {
            return null;
        }

        var script = tag.Groups["script"].Value.ToLowerInvariant();
        string[] parts =
        [
            tag.Groups["language"].Value.ToLowerInvariant(),
            CultureInfo.InvariantCulture.TextInfo.ToTitleCase(script),
            tag.Groups["region"].Value.ToUpperInvariant(),
        ];
        return string.Join('-', parts.Where(part => part.Length > 0));
    }

    /// <summary>As written, or for Chinese, which browsers name by region, the script that is used there.</summary>
    public static string? ScriptOf(string tag) => tag.Split('-') switch
    {
        [_, { Length: 4 } script, ..] => script,
        ["zh", "TW" or "HK" or "MO"] => "Hant",
        ["zh", ..] => "Hans",
        _ => null,
    };

    public static string? RegionOf(string tag) => tag.Split('-') is [_, .., { Length: not 4 } region] ? region : null;

    [GeneratedRegex(
        @"\A(?<language>[a-zA-Z]{2,3})([-_](?<script>[a-zA-Z]{4}))?([-_](?<region>[a-zA-Z]{2}|[0-9]{3}))?([-_.@].*)?\z")]
    private static partial Regex Tag();
}
