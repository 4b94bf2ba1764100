using System.Net;
using System.Net.Sockets;

namespace TwoFactorBlazor.Infrastructure;

/// <summary>
/// An app may refuse an upload, as with 413, and hang up without reading it. .NET reads no answer before it has sent the
/// whole body, so once an answer is waiting, this lets the rest of the body go nowhere.
/// </summary>
internal sealed class EarlyAnswerStream(Socket socket) : NetworkStream(socket, ownsSocket: true)
{
    private bool _hasAnswered;

    public static async ValueTask<Stream> ConnectAsync(DnsEndPoint app, CancellationToken ct)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(app, ct);
            return new EarlyAnswerStream(socket);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (_hasAnswered)
        {
            return;
        }

        try
        {
            await base.WriteAsync(buffer, cancellationToken);
        }
        catch (IOException) when (Socket.Available > 0)
        {
            _hasAnswered = true;
        }
    }
}
