using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// Tells a client's developer what has arrived, in the log and on the Apps page. Anyone can send a bad token, so a node
/// reports each topic of each client once a minute, and a client has one row.
/// </summary>
internal sealed partial class ClientLog(Database database, TimeProvider clock, ILogger<ClientLog> log)
{
    private static readonly TimeSpan _every = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<(string Client, string Topic), DateTimeOffset> _reportedAt = [];

    public Task NoteHandOffAsync(Client client) => NoteAsync(client, "a hand-off", (record, now) => record.LastHandOffAt = now);

    public Task NoteRosterAsync(Client client) => NoteAsync(client, "a download", (record, now) => record.LastRosterAt = now);

    /// <summary>That of a hand-off.</summary>
    public Task NoteFaultAsync(Client? client, BadTokenException fault) => NoteFaultAsync(client, fault, ClientFault.KindInHandOff(fault));

    /// <returns>False if it has been reported just now.</returns>
    public async Task<bool> NoteFaultAsync(Client? client, BadTokenException fault, FaultKind kind)
    {
        var (clientId, now) = (client?.Id ?? ClientRecord.Unknown, clock.GetUtcNow());
        var isDue = TryTakeTurn(clientId, fault.Topic, now);
        if (!isDue)
        {
            return false;
        }

        LogFault(client?.Id ?? "an unknown client", fault.Message);
        await UpdateAsync(clientId, record => (record.LastFault, record.LastFaultKind, record.LastFaultAt) = (fault.Message, kind, now));
        return true;
    }

    private async Task NoteAsync(Client client, string topic, Action<ClientRecord, DateTimeOffset> note)
    {
        var now = clock.GetUtcNow();
        var isDue = TryTakeTurn(client.Id, topic, now);
        if (isDue)
        {
            await UpdateAsync(client.Id, record => note(record, now));
        }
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

    [LoggerMessage(LogLevel.Warning, "A hand-off or roster request from {Client} is at fault. {Cause}")]
    private partial void LogFault(string client, string cause);
}
