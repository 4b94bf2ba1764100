using System.Net;
using System.Net.Sockets;

namespace TwoFactorBlazor.Tests.Support;

internal static class Loopback
{
    // Below the range that outgoing connections draw from, so a port stays free while its server restarts.
    private static int _last = Random.Shared.Next(10_000, 30_000);

    public static int FreePort()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref _last);
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                continue;
            }
        }
    }
}
