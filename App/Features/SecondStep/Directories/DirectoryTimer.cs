using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep.Directories;

/// <summary>Reads each client's directory once its adapter has first fetched the roster, after an import, and then hourly.</summary>
internal sealed class DirectoryTimer(Database database, DirectorySync sync, Settings settings, TimeProvider clock) : IPeriodicJob
{
    private static readonly TimeSpan _every = TimeSpan.FromHours(1);

    public static TimeSpan Interval => TimeSpan.FromSeconds(10);

    public async Task RunOnceAsync()
    {
        foreach (var client in settings.Clients)
        {
            var isOurTurn = await TryTakeTurnAsync(client);
            if (isOurTurn)
            {
                await sync.RunAsync(client);
            }
        }
    }

    /// <summary>Of several nodes, one gets it.</summary>
    private async Task<bool> TryTakeTurnAsync(Client client)
    {
        await using var db = database.Open();
        var now = clock.GetUtcNow();
        var due = DueAt(db, client, now);
        if (!await due.AnyAsync())
        {
            return false;
        }

        var taken = await database.WriteAsideAsync(db, () => due.ExecuteUpdateAsync(set => set.SetProperty(r => r.SyncBeganAt, now)));
        return taken == 1;
    }

    private static IQueryable<ClientRecord> DueAt(AppDb db, Client client, DateTimeOffset now)
    {
        var begunBy = now - _every;
        return db.ClientRecords
            .Where(r => r.ClientId == client.Id && r.ConnectedAt != null && r.LastRosterAt != null)
            .Where(r => r.SyncBeganAt == null || r.SyncBeganAt <= begunBy);
    }
}
