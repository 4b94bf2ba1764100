using System.Net;
using System.Net.Sockets;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Throttling;

internal static class IpNetworks
{
    private const int SharesOfAnOffice = 20;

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

    /// <summary>How many times the usual limits this address gets: more where the operator says that many share it.</summary>
    public static int SharesOf(string address, Settings settings)
    {
        var isShared = IPAddress.TryParse(address, out var ip) && settings.SharedAddresses.Any(network => network.Contains(ip));
        return isShared ? SharesOfAnOffice : 1;
    }
}
