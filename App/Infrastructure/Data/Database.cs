using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>Hands out one <see cref="AppDb"/> per operation.</summary>
internal sealed class Database(Settings settings, Telemetry telemetry, TimeProvider clock, ILoggerFactory logs)
    : IDisposable
{
    private const int PoolSize = 32;

    // With a timeout, because a node that hangs while it holds the lock would stop all the others.
    private const string TakePostgresWriteLock =
        "SET LOCAL idle_in_transaction_session_timeout = '20s'; SELECT pg_advisory_xact_lock(2147001)";

    // There is one writer anyway. Queueing here parks a task, where waiting in the database would hold a thread or a
    // connection.
    private readonly SemaphoreSlim _writer = new(1, 1);
    private readonly Func<AppDb> _open = settings.Database.IsSqlite ? Sqlite(settings, logs) : Postgres(settings, logs);

    public AppDb Open() => _open();

    /// <summary>
    /// Runs <paramref name="work"/> as the only writer, on all nodes, so what it reads stays true until the commit.
    /// If it throws, all is undone. If it returns a refused result, all is undone but what it kept with
    /// <see cref="AppDb.KeepDespiteRefusalAsync"/>. Never hash a password or start another write inside it.
    /// </summary>
    public async Task<T> WriteAsync<T>(Func<AppDb, Task<T>> work)
    {
        await _writer.WaitAsync();
        try
        {
            await using var db = Open();
            await using var transaction = await db.Database.BeginTransactionAsync();
            if (!settings.Database.IsSqlite)
            {
                await db.Database.ExecuteSqlRawAsync(TakePostgresWriteLock);
            }

            db.BeginWrite();
            var result = await work(db);
            if (result is IRefusable { WasRefused: true })
            {
                var keptSomething = await db.UndoUnkeptAsync();
                if (!keptSomething)
                {
                    return result;
                }
            }

            await db.SaveChangesAsync();
            await transaction.CommitAsync();
            db.NewEvents.ForEach(telemetry.Committed);
            db.AfterCommit?.Invoke();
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

    /// <summary>
    /// For one statement that relies on nothing it has read, in or out of a write. On SQLite it takes its turn
    /// in the queue, since polling for the lock loses to every writer that does. PostgreSQL locks only the row.
    /// </summary>
    public async Task<int> WriteAsideAsync(AppDb db, Func<Task<int>> statement)
    {
        if (!settings.Database.IsSqlite || db.Database.CurrentTransaction is not null)
        {
            return await statement();
        }

        await _writer.WaitAsync();
        try
        {
            return await statement();
        }
        finally
        {
            _writer.Release();
        }
    }

    /// <summary>
    /// For one step of long work. Another process can only poll for SQLite's lock, so it is then left free for as long
    /// as it was held.
    /// </summary>
    public async Task<T> WriteAndYieldAsync<T>(Func<AppDb, Task<T>> work)
    {
        var started = clock.GetTimestamp();
        var result = await WriteAsync(work);
        await Task.Delay(clock.GetElapsedTime(started), clock);
        return result;
    }

    /// <inheritdoc cref="WriteAndYieldAsync{T}"/>
    public Task WriteAndYieldAsync(Func<AppDb, Task> work) =>
        WriteAndYieldAsync(async db =>
        {
            await work(db);
            return true;
        });

    public void Dispose() => _writer.Dispose();

    // One method each, so that only the provider in use is loaded.
    private static Func<AppDb> Sqlite(Settings settings, ILoggerFactory logs)
    {
        var options = new DbContextOptionsBuilder<AppDb>()
            .UseLoggerFactory(logs)
            .UseSqlite(settings.Database.ConnectionString);
        return new PooledDbContextFactory<AppDb>(options.Options, PoolSize).CreateDbContext;
    }

    private static Func<AppDb> Postgres(Settings settings, ILoggerFactory logs)
    {
        var options = new DbContextOptionsBuilder<PostgresDb>()
            .UseLoggerFactory(logs)
            .UseNpgsql(settings.Database.ConnectionString);
        return new PooledDbContextFactory<PostgresDb>(options.Options, PoolSize).CreateDbContext;
    }
}
