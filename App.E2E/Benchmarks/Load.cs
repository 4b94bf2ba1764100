using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>Requests on kept-alive sockets, from a client light enough to leave the server most of the machine.</summary>
/// <param name="Requests">One for each socket.</param>
/// <param name="Ending">The last bytes of an answer.</param>
internal sealed record Load(Daemon Server, List<string> Requests, string Ending)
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
        var end = Encoding.ASCII.GetBytes(Ending);
        var answer = new byte[65536];
        var count = 0;
        for (; goesOn(); count++)
        {
            await socket.SendAsync(request);
            for (var length = 0; !answer.AsSpan(0, length).EndsWith(end);)
            {
                var more = await socket.ReceiveAsync(answer.AsMemory(length));
                length += more > 0 ? more : throw new IOException("The server hung up.");
            }

            Assert.True(answer.AsSpan().StartsWith("HTTP/1.1 200"u8));
        }

        return count;
    }
}
