using System.Net;
using System.Net.Sockets;

namespace TwoFactorBlazor.Features.Throttling;

internal static class ClientNetwork
{
    /// <summary>
    /// What a limit per client address counts. One IPv6 customer has a whole /64, so that is one client.
    /// </summary>
    public static string Of(string address)
    {
        if (!IPAddress.TryParse(address, out var ip) || ip.AddressFamily != AddressFamily.InterNetworkV6)
        {
            return address;
        }

        var bytes = ip.GetAddressBytes();
        Array.Clear(bytes, 8, 8);
        return $"{new IPAddress(bytes)}/64";
    }
}
