using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>Hands out one <see cref="AppDb"/> per operation.</summary>
internal sealed class Database(Settings settings, Telemetry telemetry, TimeProvider clock, ILoggerFactory logs)
    : IDisposable
{
    private const int PoolSize = 32;

    // SQLite has one writer anyway, whatever the scope.
    private readonly WriterQueue _queue = new(sideBySide: !settings.Database.IsSqlite);

    private readonly Func<AppDb> _open = settings.Database.IsSqlite ? Sqlite(settings, logs) : Postgres(settings, logs);

    public AppDb Open() => _open();

    /// <summary>
    /// Runs <paramref name="work"/> in one transaction, as the only writer of its <paramref name="scope"/>.
    /// If it throws, all is undone. If it returns a refused result, all is undone but what it kept with
    /// <see cref="AppDb.KeepDespiteRefusalAsync"/>. Never hash a password or start another write inside it.
    /// </summary>
    public Task<T> WriteAsync<T>(WriteScope scope, Func<AppDb, Task<T>> work) => _queue.InTurnAsync(scope, async () =>
    {
        await using var db = Open();
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (!settings.Database.IsSqlite)
        {
            await PostgresLocks.TakeAsync(db, scope);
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

        await ChainEnd.AppendAndCommitAsync(db);
        db.NewEvents.ForEach(telemetry.Committed);
        db.AfterCommit?.Invoke();
        return result;
    });

    public Task WriteAsync(WriteScope scope, Func<AppDb, Task> work) =>
        WriteAsync(scope, async db =>
        {
            await work(db);
            return true;
        });

    /// <summary>A write that names no scope is about the whole site, which is always safe.</summary>
    public Task<T> WriteAsync<T>(Func<AppDb, Task<T>> work) => WriteAsync(WriteScope.Site, work);

    /// <inheritdoc cref="WriteAsync{T}(Func{AppDb, Task{T}})"/>
    public Task WriteAsync(Func<AppDb, Task> work) => WriteAsync(WriteScope.Site, work);

    /// <summary>
    /// For one statement on one row that relies on nothing it has read, in or out of a write. On SQLite it takes its
    /// turn in the queue, since polling for the lock loses to every writer that does. PostgreSQL locks only the row.
    /// </summary>
    public Task<int> WriteAsideAsync(AppDb db, Func<Task<int>> statement) =>
        settings.Database.IsSqlite && db.Database.CurrentTransaction is null
            ? _queue.InTurnAsync(WriteScope.Nothing, statement)
            : statement();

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

    public void Dispose() => _queue.Dispose();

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
