using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>Hands out one <see cref="AppDb"/> per operation.</summary>
internal sealed class Database(IDbContextFactory<AppDb> contexts) : IDisposable
{
    // SQLite has one writer anyway. Queueing here parks a task, where its busy timeout would park a thread.
    private readonly SemaphoreSlim _writer = new(1, 1);

    public AppDb Open() => contexts.CreateDbContext();

    /// <summary>
    /// Runs <paramref name="work"/> as the only writer and commits whatever it did, unless it throws.
    /// What it reads stays true until the commit. Never hash a password or start another write inside it.
    /// </summary>
    public async Task<T> WriteAsync<T>(Func<AppDb, Task<T>> work)
    {
        await _writer.WaitAsync();
        try
        {
            await using var db = Open();
            await using var transaction = await db.Database.BeginTransactionAsync();
            db.NewestEvent = null;
            var result = await work(db);
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
            return result;
        }
        finally
        {
            _writer.Release();
        }
    }

    /// <inheritdoc cref="WriteAsync{T}"/>
    public Task WriteAsync(Func<AppDb, Task> work) =>
        WriteAsync(async db =>
        {
            await work(db);
            return true;
        });

    public async Task MigrateAsync()
    {
        await using var db = Open();

        // Migrating takes a lock that outlives a killed process, so an ordinary start stays away from it.
        if ((await db.Database.GetPendingMigrationsAsync()).Any())
        {
            await db.Database.MigrateAsync();
        }

        // The driver itself waits for a busy database, for the 30 seconds of its command timeout.
        await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");
    }

    public void Dispose() => _writer.Dispose();
}
