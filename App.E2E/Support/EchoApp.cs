using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>
/// An app that knows nothing of us. It answers each request with its head, exactly as it arrived, and keeps a copy.
/// </summary>
internal sealed class EchoApp : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, Loopback.FreePort());

    public EchoApp()
    {
        _listener.Start();
        _ = ServeAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public ConcurrentQueue<string> Requests { get; } = new();

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync()
    {
        while (true)
        {
            _ = AnswerAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task AnswerAsync(TcpClient client)
    {
        using var _ = client;
        using var reader = new StreamReader(client.GetStream());
        var head = "";
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            head += line + "\n";
        }

        Requests.Enqueue(head);
        var body = Encoding.UTF8.GetBytes(head);
        await client
            .GetStream()
            .WriteAsync((byte[])
            [
                .. Encoding.ASCII
                .GetBytes($"HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n"),
                .. body,
            ]);
    }
}
