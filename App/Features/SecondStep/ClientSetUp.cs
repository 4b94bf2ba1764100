using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>What the server's start and the command line do about clients. Whoever runs them holds the database.</summary>
internal sealed class ClientSetUp(Database database, ClientList clients, ClientConnections connections, Settings settings)
{
    /// <summary>For the command, whose settings need not name a client that a server has run with here.</summary>
    /// <returns>The client's state before.</returns>
    public Task<Result<ClientState>> ConnectAsync(string clientId) => database.WriteAsync<Result<ClientState>>(async db =>
    {
        var isKnown = settings.FindClient(clientId) is not null || await db.ClientRecords.AnyAsync(r => r.ClientId == clientId);
        if (!isKnown || clientId == ClientRecord.Unknown)
        {
            return Reason.NoSuchClient;
        }

        var before = await clients.StateOfAsync(db, clientId);
        await connections.ConnectAsync(db, clientId, Initiator.CommandLine);
        return before;
    });

    /// <summary>For the server's start. It leaves a record of each client, by which the command knows it.</summary>
    public async Task<List<Client>> FindUnconnectedAsync()
    {
        if (settings.Clients.Count == 0)
        {
            return [];
        }

        return await database.WriteAsync(async db =>
        {
            var records = await db.ClientRecords.ToDictionaryAsync(record => record.ClientId);
            db.AddRange(settings.Clients.ExceptBy(records.Keys, client => client.Id).Select(client => new ClientRecord { ClientId = client.Id }));
            return settings.Clients.Where(client => records.GetValueOrDefault(client.Id)?.ConnectedAt is null).ToList();
        });
    }

    /// <summary>
    /// Why the server must not start, or null. Under a new Id these users would arrive as strangers, who need no factor.
    /// </summary>
    public async Task<string?> WhyNotStartAsync()
    {
        await using var db = database.Open();
        var known = settings.Clients.Select(client => client.Id).ToList();
        var inUse = await db.ClientLogins.Select(login => login.ClientId).Distinct().ToListAsync();
        foreach (var id in inUse.Except(known))
        {
            if (await db.Users.Of(id).WithSecondFactorOrBlocked().CountAsync() is > 0 and var count)
            {
                return $"Accounts with a second factor belong to the client '{id}', which is not in TwoFactor:Clients: {count} of them. "
                    + $"Put it back under that Id. If it is gone for good, delete each with: twofactor users delete {id}:ID";
            }
        }

        return null;
    }
}
