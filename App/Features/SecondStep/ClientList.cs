using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SecondStep;

/// <param name="Client">Null for hand-offs that named none of our clients.</param>
internal sealed record ClientState(Client? Client, int Accounts, ClientRecord Record);

/// <summary>The clients, and what we last heard from each.</summary>
internal sealed class ClientList(SessionGuard guard, Database database, Settings settings)
{
    public Task<Result<List<ClientState>>> ListAsync(Caller caller) =>
        guard.ReadAsync<List<ClientState>>(caller, Access.Admin, async (db, _) => await LoadAsync(db));

    public async Task<List<ClientState>> LoadAsync(AppDb db)
    {
        var records = await db.ClientRecords.AsNoTracking().ToDictionaryAsync(record => record.ClientId);
        List<ClientState> states = [];
        foreach (var client in settings.Clients)
        {
            var accounts = await db.Users.CountAsync(u => u.ClientId == client.Id);
            states.Add(new ClientState(client, accounts, records.GetValueOrDefault(client.Id) ?? new ClientRecord { ClientId = client.Id }));
        }

        return records.TryGetValue(ClientRecord.Unknown, out var unknown) ? [.. states, new ClientState(Client: null, Accounts: 0, unknown)] : states;
    }

    /// <summary>
    /// Why the server must not start, or null. Under a new Id these users would arrive as strangers, who need no factor.
    /// </summary>
    public async Task<string?> WhyNotStartAsync()
    {
        await using var db = database.Open();
        var known = settings.Clients.Select(client => client.Id).ToList();
        var inUse = await db.Users.Where(u => u.ClientId != null).Select(u => u.ClientId!).Distinct().ToListAsync();
        foreach (var id in inUse.Except(known))
        {
            if (await db.Users.WithSecondFactor().CountAsync(u => u.ClientId == id) is > 0 and var count)
            {
                return $"Accounts with a second factor belong to the client '{id}', which is not in TwoFactor:Clients: {count} of them. "
                    + $"Put it back under that Id. If it is gone for good, delete each with: twofactor users delete {id}:ID";
            }
        }

        return null;
    }
}
