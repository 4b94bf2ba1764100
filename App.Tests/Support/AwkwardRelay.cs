using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>An SMTP server on loopback whose replies a test chooses, for what <see cref="Mailbox"/> cannot be made to say.</summary>
internal sealed class AwkwardRelay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, Loopback.FreePort());

    public AwkwardRelay()
    {
        _listener.Start();
        _ = AcceptAsync();
    }

    public (string, string?)[] Settings => [("Smtp:Host", "127.0.0.1"), ("Smtp:Port", $"{((IPEndPoint)_listener.LocalEndpoint).Port}")];

    /// <summary>Every command, and a dot for the end of each message.</summary>
    public ConcurrentQueue<string> Heard { get; } = new();

    /// <summary>Gives the reply to a command, or null for the usual one.</summary>
    public Func<string, Task<string?>> Reply { get; set; } = _ => Task.FromResult<string?>(null);

    public void ReplyTo(string start, string reply) =>
        Reply = command => Task.FromResult(command.StartsWith(start, StringComparison.Ordinal) ? reply : null);

    public void Dispose() => _listener.Dispose();

    private static string UsualReply(string command) => command.Split(' ')[0] switch
    {
        "EHLO" => "250-relay\r\n250 AUTH PLAIN XOAUTH2",
        "AUTH" => "235 2.7.0 Accepted",
        "DATA" => "354 Go on",
        "QUIT" => "221 Bye",
        _ => "250 2.0.0 Ok",
    };

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = TalkAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task TalkAsync(TcpClient client)
    {
        using var reader = new StreamReader(client.GetStream());
        await using var writer = new StreamWriter(client.GetStream()) { AutoFlush = true, NewLine = "\r\n" };
        await writer.WriteLineAsync("220 relay");
        var isInMessage = false;
        while (await reader.ReadLineAsync() is { } line)
        {
            if (isInMessage && line != ".")
            {
                continue;
            }

            isInMessage = line == "DATA";
            Heard.Enqueue(line);
            await writer.WriteLineAsync(await Reply(line) ?? UsualReply(line));
        }
    }
}
