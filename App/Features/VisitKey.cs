using System.Buffers.Text;
using System.Text;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Infrastructure;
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

    /// <summary>Where its trip set out from, which the settings may or may not allow.</summary>
    public string? Origin { get; init; }

    /// <param name="client">At the origin of the trip.</param>
    public static VisitKey New(string bindingHash, Client client, string? language) =>
        Of(client, language) with { Random = Tokens.New()[..22], BindingId = IdOf(bindingHash) };

    /// <summary>For a page that is about a client, but in no visit.</summary>
    public static VisitKey Of(Client? client, string? language) =>
        new(Random: "", BindingId: "", client?.Id ?? "", language ?? "") { Origin = client?.Origin };

    public static string IdOf(string bindingHash) => bindingHash[..8];

    public static VisitKey? Parse(string? text)
    {
        if (text is null || !Shape().IsMatch(text) || text.Split('~') is not [var random, var binding, var client, var language, .. var rest])
        {
            return null;
        }

        var origin = rest is [var encoded] && Base64Url.IsValid(encoded) ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(encoded)) : null;
        return new VisitKey(random, binding, client, language) { Origin = origin };
    }

    /// <summary>Its client, at the origin of its trip.</summary>
    public Client? ClientIn(Settings settings)
    {
        var client = settings.FindClient(ClientId);
        return client?.At(Origin ?? "") ?? client;
    }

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

    public override string ToString() =>
        $"{Random}~{BindingId}~{ClientId}~{Language}{(Origin is null ? "" : $"~{Base64Url.EncodeToString(Encoding.UTF8.GetBytes(Origin))}")}";

    [GeneratedRegex(@"\A[A-Za-z0-9._~-]{1,500}\z")]
    private static partial Regex Shape();

    [GeneratedRegex($"[?&]{Parameter}=")]
    private static partial Regex Named();
}
