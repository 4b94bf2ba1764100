using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>Makes processes that start together take turns. The system frees the lock if its holder is killed.</summary>
internal sealed class StartLock(Settings settings, Database database, Terminal terminal)
{
    private const int TriesBeforeWeSaySo = 20;

    private static readonly TimeSpan _pause = TimeSpan.FromMilliseconds(100);

    public async Task InTurnAsync(Func<Task> work)
    {
        for (var tries = 1; ; tries++)
        {
            await using var turn = await TryTakeAsync();
            if (turn is not null)
            {
                await work();
                return;
            }

            if (tries == TriesBeforeWeSaySo)
            {
                terminal.SayAside($"Waiting for another twofactor process to finish starting or upgrading. {await HolderAsync()}");
            }

            await Task.Delay(_pause);
        }
    }

    private async Task<IAsyncDisposable?> TryTakeAsync() =>
        settings.Database.File is { } file ? FileLock.TryTakeTurn(file) : await TryTakeOnPostgresAsync();

    /// <summary>
    /// In a transaction, which is all that a pooler keeps on one connection. It does not wait in there, or those who
    /// wait could fill the pool that the holder needs for its work.
    /// </summary>
    private async Task<IAsyncDisposable?> TryTakeOnPostgresAsync()
    {
        var turn = new OpenTransaction(database.Open());
        var isOurs = false;
        try
        {
            await turn.Db.Database.BeginTransactionAsync();
            await turn.Db.Database.ExecuteSqlRawAsync(PostgresLocks.AllowIdleTime);
            isOurs = await turn.Db.Database.SqlQueryRaw<bool>(PostgresLocks.TryTakeStart).SingleAsync();
            return isOurs ? turn : null;
        }
        finally
        {
            if (!isOurs)
            {
                await turn.DisposeAsync();
            }
        }
    }

    private async Task<string> HolderAsync()
    {
        if (settings.Database.File is { } file)
        {
            return $"It has locked {FileLock.TurnFileOf(file)}";
        }

        await using var db = database.Open();
        var holders = await db.Database.SqlQueryRaw<int>(PostgresLocks.HolderOfStart).ToListAsync();
        return holders is [var pid, ..]
            ? $"It holds a lock as PostgreSQL process {pid}. If there is none, free that with: SELECT pg_terminate_backend({pid})"
            : "";
    }

    private sealed record OpenTransaction(AppDb Db) : IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            await using (Db)
            {
                await (Db.Database.CurrentTransaction?.DisposeAsync() ?? ValueTask.CompletedTask);
            }
        }
    }
}
