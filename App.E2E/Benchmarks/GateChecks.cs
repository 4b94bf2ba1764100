using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>
/// Requests on kept-alive sockets, from a client light enough to leave the server most of the machine.
/// </summary>
internal static class GateChecks
{
    private const int Connections = 16;

    public static async Task RunAsync()
    {
        await using var crowd = await Crowd.MakeAsync(2000);
        await using var server = new Daemon();
        var checks = (await AppCookiesAsync(crowd)).ConvertAll(cookie =>
            "GET /gate/check HTTP/1.1\r\nHost: x\r\nX-Forwarded-Host: wiki.example.com\r\nX-Forwarded-Uri: /page\r\n"
            + $"X-Forwarded-For: 203.0.113.7\r\nCookie: __Host-twofactor-app={cookie}\r\n\r\n");
        await crowd.ServeAsync(server, Settings(server));
        var turns = new List<(double Gate, double Live)>();
        for (var turn = 0; turn < 7; turn++)
        {
            turns.Add((await RateAsync(server, checks, "\r\n\r\n"), await RateAsync(
                server,
                checks.ConvertAll(_ => "GET /health/live HTTP/1.1\r\nHost: x\r\n\r\n"),
                "0\r\n\r\n")));
        }

        Report.AtLeast(
            "Gate checks a second, against `/health/live`",
            Report.Median(turns[2..].Select(t => t.Gate)),
            Report.Median(turns[2..].Select(t => t.Live)),
            "/s",
            0.5);
    }

    public static string[] Settings(Daemon server) =>
    [
        $"--TwoFactor:PublicUrl={server.Url}",
        "--TwoFactor:TrustedProxies=127.0.0.1",
        "--TwoFactor:Apps:0:Name=Wiki",
        "--TwoFactor:Apps:0:Url=https://wiki.example.com",
        "--TwoFactor:Apps:0:Roles=Everyone",
    ];

    public static async Task<List<string>> AppCookiesAsync(Crowd crowd)
    {
        List<string> cookies = [.. Enumerable.Range(0, Connections).Select(_ => Tokens.New())];
        foreach (var cookie in cookies)
        {
            var (caller, _) = await crowd.SignInAsync(crowd.NextUser());
            await crowd.Get<Database>().WriteAsync(async db => db.Add(new AppSession
            {
                TokenHash = Tokens.Hash(cookie),
                App = "wiki.example.com",
                ProvedWith = ProofKind.Authenticator,
                CreatedAt = DateTimeOffset.UtcNow,
                SessionId = (await db.Sessions.SingleAsync(s => s.TokenHash == caller.SessionHash)).Id,
            }));
        }

        return cookies;
    }

    public static async Task<double> RateAsync(Daemon server, List<string> requests, string ending)
    {
        var watch = Stopwatch.StartNew();
        var end = Encoding.ASCII.GetBytes(ending);
        var counts = await Task.WhenAll(requests.Select(async text =>
        {
            using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            await socket.ConnectAsync(IPAddress.Loopback, server.Port);
            var request = Encoding.ASCII.GetBytes(text);
            var answer = new byte[65536];
            var count = 0;
            for (; watch.Elapsed.TotalSeconds < 3; count++)
            {
                await socket.SendAsync(request);
                for (var length = 0; !answer.AsSpan(0, length).EndsWith(end);)
                {
                    length += await socket.ReceiveAsync(answer.AsMemory(length)) is > 0 and var more
                        ? more
                        : throw new IOException("The server hung up.");
                }

                Assert.True(answer.AsSpan().StartsWith("HTTP/1.1 200"u8));
            }

            return count;
        }));
        return counts.Sum() / watch.Elapsed.TotalSeconds;
    }
}
