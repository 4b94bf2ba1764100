using System.Text;
using TwoFactorBlazor.Features.Gate;

namespace TwoFactorBlazor.Hosting.Gate;

/// <summary>What the proxy passes on to an app.</summary>
internal static class IdentityHeaders
{
    private static readonly (string Name, Func<AppIdentity, string?> Value)[] _headers =
    [
        ("Remote-User", user => user.Id.ToString()),
        ("Remote-Email", user => Encode(user.Email)),
        ("Remote-Name", user => Encode(user.Name)),
        ("Remote-Groups", user => string.Join(',', user.Groups.Select(group => Encode(group, also: "%,")))),
        ("Remote-External-Id", user => Encode(user.ExternalId ?? "")),
        ("Remote-Username", user => Encode(user.Username ?? "")),
    ];

    /// <summary>All of them, empty rather than left out, for which Caddy 2.6 would pass its own placeholder on.</summary>
    public static IEnumerable<(string Name, string Value)> Of(GatePass pass) => _headers
        .Select(header => (header.Name, pass.User is null ? "" : header.Value(pass.User) ?? ""))
        .Append(("Remote-Assertion", pass.Assertion ?? ""));

    /// <summary>Percent-encodes, as UTF-8, all but printable ASCII, and the given characters too.</summary>
    private static string Encode(string text, string also = "%")
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') && !text.AsSpan().ContainsAny(also))
        {
            return text;
        }

        var encoded = new StringBuilder();
        foreach (var unit in Encoding.UTF8.GetBytes(text))
        {
            var character = (char)unit;
            var stays = character is >= ' ' and <= '~' && !also.Contains(character, StringComparison.Ordinal);
            encoded.Append(stays ? $"{character}" : $"%{unit:X2}");
        }

        return encoded.ToString();
    }
}
