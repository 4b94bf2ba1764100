using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// Tells a client's developer what has arrived, in the log and on the Apps page. Anyone can send a bad hand-off, so a node
/// reports each topic of each client once a minute, and a client has one row.
/// </summary>
internal sealed partial class ClientLog(Database database, TimeProvider clock, ILogger<ClientLog> log)
{
    private static readonly TimeSpan _every = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<(string Client, string Topic), DateTimeOffset> _reportedAt = [];

    public async Task NoteHandOffAsync(Client client)
    {
        var now = clock.GetUtcNow();
        var isDue = TryTakeTurn(client.Id, topic: "", now);
        if (isDue)
        {
            await UpdateAsync(client.Id, record => record.LastHandOffAt = now);
        }
    }

    public async Task NoteFaultAsync(Client? client, BadHandOffException fault)
    {
        var (clientId, now) = (client?.Id ?? ClientRecord.Unknown, clock.GetUtcNow());
        var isDue = TryTakeTurn(clientId, fault.Topic, now);
        if (!isDue)
        {
            return;
        }

        LogRefused(client?.Id ?? "an unknown client", fault.Message);
        await UpdateAsync(clientId, record => (record.LastFault, record.LastFaultAt) = (fault.Message, now));
    }

    private bool TryTakeTurn(string clientId, string topic, DateTimeOffset now)
    {
        var last = _reportedAt.GetOrAdd((clientId, topic), DateTimeOffset.MinValue);
        return now - last >= _every && _reportedAt.TryUpdate((clientId, topic), now, last);
    }

    private Task UpdateAsync(string clientId, Action<ClientRecord> change) => database.WriteAsync(WriteScope.ClientRecord(clientId), async db =>
    {
        var record = await db.ClientRecords.SingleOrDefaultAsync(r => r.ClientId == clientId);
        change(record ?? db.Add(new ClientRecord { ClientId = clientId }).Entity);
    });

    [LoggerMessage(LogLevel.Warning, "Refused a hand-off from {Client}. {Cause}")]
    private partial void LogRefused(string client, string cause);
}
