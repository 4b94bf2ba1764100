using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace TwoFactorBlazor.Infrastructure;

/// <summary>
/// Where people reach us: the setting, or else the address we listen on. Never a request's Host header.
/// </summary>
internal sealed class PublicUrl(Settings settings, IServer? server = null)
{
    /// <summary>Null in a command that does not serve, unless the setting is there.</summary>
    public Uri? RootIfKnown => field ??= settings.PublicUrl ?? ListeningAddress();

    public Uri Root => RootIfKnown
        ?? throw new StartupException(
            "TwoFactor:PublicUrl is not set. Set it to the address people open, such as https://login.example.com.");

    /// <summary>With no final slash, as tokens name us.</summary>
    public string Origin => Root.GetLeftPart(UriPartial.Authority);

    public bool IsHttps => Root.Scheme == Uri.UriSchemeHttps;

    public bool ListensOnHttps => ListeningAddress()?.Scheme == Uri.UriSchemeHttps;

    public string To(string pathAndQuery) => new Uri(Root, pathAndQuery).AbsoluteUri;

    private Uri? ListeningAddress()
    {
        var listening = server?.Features.Get<IServerAddressesFeature>()?.Addresses
            .Select(BindingAddress.Parse)
            .Where(address => !address.IsUnixPipe && !address.IsNamedPipe)
            .OrderByDescending(address => address.Scheme == Uri.UriSchemeHttps)
            .FirstOrDefault();
        if (listening is null)
        {
            return null;
        }

        var everywhere = listening.Host is "*" or "+"
            || (IPAddress.TryParse(listening.Host, out var ip) && (ip.Equals(IPAddress.Any) || ip.Equals(
                IPAddress.IPv6Any)));
        return new UriBuilder(listening.Scheme, everywhere ? "localhost" : listening.Host, listening.Port).Uri;
    }
}
