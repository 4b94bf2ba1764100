using System.Data;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>Brings the database to this version's format.</summary>
internal sealed class Schema(Settings settings, Database database, Terminal terminal)
{
    /// <summary>The name of the last migration, on both databases. A test keeps it current.</summary>
    public const string Newest = "Roster";

    /// <summary>
    /// The migrations that the database has had, and those it lacks. One from a newer version is refused.
    /// </summary>
    public async Task<(int Applied, List<string> Pending)> ReadAsync()
    {
        await using var db = database.Open();
        var known = db.Database.GetMigrations().ToList();
        var applied = await AppliedAsync();
        if (applied.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new StartupException($"The database is from a newer version: it has had migration {unknown}. Install that version again, or restore a backup made with this one.");
        }

        return (applied.Count, [.. known.Except(applied)]);
    }

    /// <summary>Call it within the <see cref="StartLock"/>.</summary>
    public async Task MigrateAsync(bool keepCopy)
    {
        // Asked first, because loading the migrations takes as long as a whole command.
        var isCurrent = await AppliedAsync() is [.., var last] && last.EndsWith($"_{Newest}", StringComparison.Ordinal);
        if (!isCurrent)
        {
            await UpgradeAsync(keepCopy);
        }

        if (settings.Database.IsSqlite)
        {
            // The driver itself waits for a busy database, until its command times out.
            await TextsAsync("PRAGMA journal_mode = WAL");
        }
    }

    /// <summary>What an upgrade has encrypted would otherwise stay readable in the unused parts of a SQLite file.</summary>
    public async Task EraseFreeSpaceAsync()
    {
        if (settings.Database.IsSqlite)
        {
            await using var db = database.Open();
            await db.Database.ExecuteSqlRawAsync("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)");
        }
    }

    public Task<List<string>> PendingUpgradesAsync() => TextsAsync("""SELECT "Name" FROM "PendingUpgrades" ORDER BY 1""");

    /// <summary>
    /// Writes the SQLite database, as it is at one moment, to a file that appears whole or not at all. Writers carry
    /// on.
    /// </summary>
    public async Task SnapshotAsync(string path, bool overwrite)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            OwnerOnly.CreateFile(draft, _ => { });
            await using var db = database.Open();
            await db.Database.ExecuteSqlAsync($"VACUUM INTO {draft}");
            File.Move(draft, path, overwrite);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private async Task UpgradeAsync(bool keepCopy)
    {
        var (applied, pending) = await ReadAsync();
        if (settings.Database.File is { } file && applied > 0 && keepCopy)
        {
            var copy = $"{file}.before-{pending[0]}";
            await SnapshotAsync(copy, overwrite: true);
            terminal.Say($"Upgrading the database. The old one is kept as {copy}");
        }

        // On SQLite, EF Core's own lock is a row, which outlives a killed process. On PostgreSQL it logs an error
        // when it finds no history.
        await using var db = database.Open();
        await db.Database.ExecuteSqlRawAsync(settings.Database.IsSqlite
            ? "DROP TABLE IF EXISTS __EFMigrationsLock"
            : db.GetService<IHistoryRepository>().GetCreateIfNotExistsScript());
        db.Database.SetCommandTimeout(TimeSpan.FromHours(1));
        await db.Database.MigrateAsync();
    }

    private async Task<List<string>> AppliedAsync()
    {
        var history = await TextsAsync(settings.Database.IsSqlite
            ? "SELECT name FROM sqlite_master WHERE name = '__EFMigrationsHistory'"
            : """SELECT relname::text FROM pg_class WHERE oid = to_regclass('"__EFMigrationsHistory"')""");
        return history.Count == 0 ? [] : await TextsAsync("""SELECT "MigrationId" FROM "__EFMigrationsHistory" ORDER BY 1""");
    }

    /// <summary>Past EF Core, which would build a model of its own for the history.</summary>
    private async Task<List<string>> TextsAsync(string sql)
    {
        await using var connection = database.NewConnection();
        await connection.OpenAsync();
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        await using var reader = await command.ExecuteReaderAsync();
        return [.. reader.Cast<IDataRecord>().Select(row => $"{row[0]}")];
    }
}
