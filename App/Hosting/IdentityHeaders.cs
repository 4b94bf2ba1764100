using System.Text;
using TwoFactorBlazor.Features.Gate;

namespace TwoFactorBlazor.Hosting;

/// <summary>What the proxy passes on to an app.</summary>
internal static class IdentityHeaders
{
    public static void Write(IHeaderDictionary headers, AppIdentity identity)
    {
        headers["Remote-User"] = identity.Id.ToString();
        headers["Remote-Email"] = Encode(identity.Email, also: "%");
        headers["Remote-Name"] = Encode(identity.Name, also: "%");
        headers["Remote-Groups"] = string.Join(',', identity.Groups.Select(group => Encode(group, also: "%,")));

        // Empty rather than left out, for which Caddy 2.6 would pass its own placeholder on.
        headers["Remote-External-Id"] = Encode(identity.ExternalId ?? "", also: "%");
        headers["Remote-Username"] = Encode(identity.Username ?? "", also: "%");
    }

    /// <summary>Percent-encodes, as UTF-8, all but printable ASCII, and the given characters too.</summary>
    public static string Encode(string text, string also)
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
