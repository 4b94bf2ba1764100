using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>
/// Puts PostgreSQL at a distance, on loopback, and counts what is sent to it. Npgsql sends a round trip's statements
/// together and then waits, so each is read whole, up to the message that ends it.
/// </summary>
internal sealed class PostgresRelay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, Loopback.FreePort());
    private readonly Lock _counting = new();
    private readonly int _target;
    private Traffic _traffic = new();

    public PostgresRelay(int targetPort)
    {
        _target = targetPort;
        _listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Added to every round trip.</summary>
    public TimeSpan Delay { get; set; }

    /// <summary>What was sent since the last call.</summary>
    public Traffic Take()
    {
        lock (_counting)
        {
            (var taken, _traffic) = (_traffic, new());
            return taken;
        }
    }

    public void Dispose() => _listener.Dispose();

    private static async Task<byte[]> ReadMessageAsync(Stream from, int typeBytes)
    {
        var message = new byte[typeBytes + 4];
        await from.ReadExactlyAsync(message);
        Array.Resize(ref message, typeBytes + BinaryPrimitives.ReadInt32BigEndian(message.AsSpan(typeBytes)));
        await from.ReadExactlyAsync(message.AsMemory(typeBytes + 4));
        return message;
    }

    /// <summary>Up to a Sync, or a simple query that is not one of those which Npgsql puts in front.</summary>
    private static async Task<List<byte[]>> ReadRoundTripAsync(Stream from)
    {
        List<byte[]> messages = [];
        while (true)
        {
            var message = await ReadMessageAsync(from, typeBytes: 1);
            messages.Add(message);
            var isPrepended = Regex.IsMatch(Encoding.ASCII.GetString(message, 5, message.Length - 5), "^(BEGIN|DISCARD|SAVEPOINT)");
            if (message[0] is (byte)'S' or (byte)'X' || (message[0] == 'Q' && !isPrepended))
            {
                return messages;
            }
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = CarryAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task CarryAsync(TcpClient accepted)
    {
        using var node = accepted;
        using var database = new TcpClient { NoDelay = true };
        node.NoDelay = true;
        await database.ConnectAsync(IPAddress.Loopback, _target);
        await using var fromNode = new BufferedStream(node.GetStream());
        _ = database.GetStream().CopyToAsync(node.GetStream());
        await database.GetStream().WriteAsync(await ReadMessageAsync(fromNode, typeBytes: 0));

        var holdsCommonLock = false;
        while (true)
        {
            var messages = await ReadRoundTripAsync(fromNode);
            byte[] bytes = [.. messages.SelectMany(message => message)];
            var text = Encoding.ASCII.GetString(bytes);
            Count(messages.Count(message => message[0] is (byte)'E' or (byte)'Q'), holdsCommonLock);
            holdsCommonLock |= text.Contains(PostgresLocks.TakeSite) || text.Contains(PostgresLocks.TakeChainEnd);
            holdsCommonLock &= !Regex.IsMatch(text, "(COMMIT|ROLLBACK)\0");
            await Task.Delay(Delay);
            await database.GetStream().WriteAsync(bytes);
        }
    }

    private void Count(int statements, bool isUnderCommonLock)
    {
        lock (_counting)
        {
            _traffic.Statements += statements;
            _traffic.RoundTrips++;
            _traffic.LockedStatements += isUnderCommonLock ? statements : 0;
            _traffic.LockedRoundTrips += isUnderCommonLock ? 1 : 0;
        }
    }

    /// <summary>Locked ones are those that are sent while a lock is held that all nodes need.</summary>
    internal sealed class Traffic
    {
        public int Statements { get; set; }

        public int RoundTrips { get; set; }

        public int LockedStatements { get; set; }

        public int LockedRoundTrips { get; set; }
    }
}
