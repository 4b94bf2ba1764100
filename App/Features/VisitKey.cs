using System.Text.RegularExpressions;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features;

/// <summary>
/// Names a visit in the URL of each of its pages, so that several can be open in one browser. It says whose visit it is
/// and in what language, which a page needs also when the visit has ended.
/// </summary>
/// <param name="BindingId">Names the cookie without which it opens nothing.</param>
internal sealed partial record VisitKey(string Random, string BindingId, string ClientId, string Language)
{
    public const string Parameter = "visit";

    public static VisitKey New(string bindingHash, string clientId, string? language) =>
        new(Tokens.New()[..22], IdOf(bindingHash), clientId, language ?? "");

    public static string IdOf(string bindingHash) => bindingHash[..8];

    public static VisitKey? Parse(string? text) =>
        text is not null && Shape().IsMatch(text) && text.Split('~') is [var random, var binding, var client, var language]
            ? new VisitKey(random, binding, client, language)
            : null;

    /// <summary>A path of ours, within this visit.</summary>
    public string On(string url)
    {
        var parts = url.Split('#', 2);
        if (Named().IsMatch(parts[0]))
        {
            return url;
        }

        parts[0] += $"{(parts[0].Contains('?') ? '&' : '?')}{Parameter}={this}";
        return string.Join('#', parts);
    }

    public override string ToString() => $"{Random}~{BindingId}~{ClientId}~{Language}";

    [GeneratedRegex(@"\A[A-Za-z0-9._~-]{1,100}\z")]
    private static partial Regex Shape();

    [GeneratedRegex($"[?&]{Parameter}=")]
    private static partial Regex Named();
}
