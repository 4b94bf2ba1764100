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

    [GeneratedRegex(
        @"\A(?<language>[a-zA-Z]{2,3})([-_](?<script>[a-zA-Z]{4}))?([-_](?<region>[a-zA-Z]{2}|[0-9]{3}))?([-_.@].*)?\z")]
    private static partial Regex Tag();
}
