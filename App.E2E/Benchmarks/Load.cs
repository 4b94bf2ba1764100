using System.Buffers.Text;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>Requests on kept-alive sockets, from a client light enough to leave the server most of the machine.</summary>
/// <param name="Requests">One for each socket.</param>
/// <param name="Ending">The last bytes of an answer. With none, its length or its last chunk tells.</param>
internal sealed record Load(Daemon Server, List<string> Requests, string? Ending = null)
{
    private const int Pairs = 41;

    private static readonly TimeSpan _warmUp = TimeSpan.FromSeconds(8);

    // Short, because a shared machine's speed changes from one second to the next.
    private static readonly TimeSpan _round = TimeSpan.FromSeconds(0.4);

    /// <summary>Requests a second.</summary>
    public static async Task<(double Ours, double Against)> CompareAsync(Load ours, Load against)
    {
        await ours.RateAsync(_warmUp);
        await against.RateAsync(_warmUp);
        List<(double, double)> pairs = [];
        while (pairs.Count < Pairs)
        {
            pairs.Add((await ours.RateAsync(_round), await against.RateAsync(_round)));
        }

        return Report.MedianPair(pairs);
    }

    private static bool IsComplete(ReadOnlySpan<byte> answer, byte[] end)
    {
        if (end.Length > 0)
        {
            return answer.EndsWith(end);
        }

        var name = "Content-Length: "u8;
        var header = answer.IndexOf(name);
        var body = answer.IndexOf("\r\n\r\n"u8);
        if (header < 0 || body < 0)
        {
            return answer.EndsWith("\r\n0\r\n\r\n"u8);
        }

        return Utf8Parser.TryParse(answer[(header + name.Length)..], out int length, out _) && answer.Length == body + 4 + length;
    }

    private async Task<double> RateAsync(TimeSpan time)
    {
        var watch = Stopwatch.StartNew();
        var counts = await Task.WhenAll(Requests.Select(request => RepeatAsync(request, () => watch.Elapsed < time)));
        return counts.Sum() / watch.Elapsed.TotalSeconds;
    }

    private async Task<int> RepeatAsync(string text, Func<bool> goesOn)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Loopback, Server.Port);
        var request = Encoding.ASCII.GetBytes(text);
        var end = Encoding.ASCII.GetBytes(Ending ?? "");
        var answer = new byte[65536];
        var count = 0;
        for (; goesOn(); count++)
        {
            await socket.SendAsync(request);
            for (var length = 0; !IsComplete(answer.AsSpan(0, length), end);)
            {
                var more = await socket.ReceiveAsync(answer.AsMemory(length));
                length += more > 0 ? more : throw new IOException("The server hung up.");
            }

            Assert.True(answer.AsSpan().StartsWith("HTTP/1.1 200"u8));
        }

        return count;
    }
}
