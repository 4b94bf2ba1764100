using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>Hands out one <see cref="AppDb"/> per operation.</summary>
internal sealed class Database : IDisposable
{
    private const int PoolSize = 32;

    // How long a write waits for its turn in this process, and then again for another process's lock.
    private const int PatienceSeconds = 10;

    private readonly Telemetry _telemetry;
    private readonly TimeProvider _clock;
    private readonly WriterQueue _queue;
    private readonly string _connectionString;
    private readonly Lazy<Func<AppDb>> _open;

    // Null on SQLite.
    private readonly PostgresConnections? _postgres;

    private AuditEvent? _newestEvent;
    private long _fullDisks;

    public Database(Settings settings, Telemetry telemetry, TimeProvider clock, ILoggerFactory logs)
    {
        _telemetry = telemetry;
        _clock = clock;
        _postgres = settings.Database.IsSqlite ? null : new PostgresConnections(settings.Database.ConnectionString);
        _connectionString = settings.Database.ConnectionString;
        _open = new(() => _postgres is null ? Sqlite(settings, logs) : Postgres(_postgres, logs));

        // SQLite has one writer, whatever the scope. Elsewhere, writes that wait for a lock leave a third for reading.
        var mostAtOnce = _postgres is null ? 1 : Math.Max(1, _postgres.Most * 2 / 3);
        _queue = new WriterQueue(mostAtOnce, TimeSpan.FromSeconds(PatienceSeconds));
    }

    /// <summary>How many of this process's writes have failed for want of space.</summary>
    public long FullDisks => Interlocked.Read(ref _fullDisks);

    /// <summary>The last audit event that this process has committed, if there is one since the last call.</summary>
    public AuditEvent? TakeNewestEvent() => Interlocked.Exchange(ref _newestEvent, null);

    public AppDb Open() => _open.Value();

    /// <summary>For the few statements that come before EF Core is needed.</summary>
    public DbConnection NewConnection() => _postgres is null ? new SqliteConnection(_connectionString) : _postgres.NewConnection();

    /// <summary>For the server. A command that only reads may well be run on a standby.</summary>
    public void RefuseStandby() => _postgres?.RefusesStandby = true;

    public async Task<bool> IsReadOnlyAsync() => _postgres is not null && await _postgres.AreReadOnlyAsync();

    /// <summary>
    /// Runs <paramref name="work"/> in one transaction, as the only writer of its <paramref name="scope"/>.
    /// If it throws, all is undone. If it returns a refused result, all is undone but what it kept with
    /// <see cref="AppDb.KeepDespiteRefusalAsync"/>. Never hash a password or start another write inside it.
    /// </summary>
    public Task<T> WriteAsync<T>(WriteScope scope, Func<AppDb, Task<T>> work) => InTurnAsync(scope, async () =>
    {
        await using var db = Open();
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (_postgres is not null)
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
        db.NewEvents.ForEach(NoteCommitted);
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
        _postgres is null && db.Database.CurrentTransaction is null
            ? InTurnAsync(WriteScope.Nothing, statement)
            : statement();

    /// <summary>
    /// For one step of long work. Another process can only poll for SQLite's lock, so it is then left free for as long
    /// as it was held.
    /// </summary>
    public async Task<T> WriteAndYieldAsync<T>(Func<AppDb, Task<T>> work)
    {
        var started = _clock.GetTimestamp();
        var result = await WriteAsync(work);
        await Task.Delay(_clock.GetElapsedTime(started), _clock);
        return result;
    }

    /// <inheritdoc cref="WriteAndYieldAsync{T}"/>
    public Task WriteAndYieldAsync(Func<AppDb, Task> work) =>
        WriteAndYieldAsync(async db =>
        {
            await work(db);
            return true;
        });

    public void Dispose()
    {
        _queue.Dispose();
        _postgres?.Dispose();
    }

    // One method each, so that only the provider in use is loaded.
    private static Func<AppDb> Sqlite(Settings settings, ILoggerFactory logs)
    {
        var options = new DbContextOptionsBuilder<AppDb>()
            .UseLoggerFactory(logs)
            .ConfigureWarnings(LeaveFailuresToCaller)
            .UseSqlite(settings.Database.ConnectionString, sqlite => sqlite.CommandTimeout(PatienceSeconds));
        return new PooledDbContextFactory<AppDb>(options.Options, PoolSize).CreateDbContext;
    }

    private static Func<AppDb> Postgres(PostgresConnections connections, ILoggerFactory logs)
    {
        var options = new DbContextOptionsBuilder<PostgresDb>()
            .UseLoggerFactory(logs)
            .ConfigureWarnings(LeaveFailuresToCaller)
            .UseNpgsql(connections.Source);
        return new PooledDbContextFactory<PostgresDb>(options.Options, PoolSize).CreateDbContext;
    }

    /// <summary>Each of these is thrown as well, and would be logged twice or more.</summary>
    private static void LeaveFailuresToCaller(WarningsConfigurationBuilder warnings) => warnings.Log(
        (RelationalEventId.CommandError, LogLevel.Debug),
        (RelationalEventId.ConnectionError, LogLevel.Debug),
        (RelationalEventId.TransactionError, LogLevel.Debug),
        (CoreEventId.SaveChangesFailed, LogLevel.Debug),
        (CoreEventId.QueryIterationFailed, LogLevel.Debug));

    private async Task<T> InTurnAsync<T>(WriteScope scope, Func<Task<T>> write)
    {
        try
        {
            return await _queue.InTurnAsync(scope, write);
        }
        catch (Exception error) when (error.IsFullDisk())
        {
            Interlocked.Increment(ref _fullDisks);
            throw;
        }
    }

    private void NoteCommitted(AuditEvent e)
    {
        _newestEvent = e;
        _telemetry.Committed(e);
    }
}
