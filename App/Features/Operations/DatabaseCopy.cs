using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>
/// Copies every row of a SQLite installation to an empty PostgreSQL database, in one transaction. It follows the model,
/// so it misses no table.
/// </summary>
internal static class DatabaseCopy
{
    public static async Task RunAsync(Settings settings, string connectionString, Action<string, long> report)
    {
        if (settings.Database.File is not { } file)
        {
            throw new StartupException(
                "Run this with the settings of the SQLite installation. Only --to names PostgreSQL.");
        }

        var postgres = new DatabaseSettings(DatabaseProvider.Postgres, connectionString);
        await using var alone = FileLock.TakeAlone(file);
        await using var from = ServicesOn(settings, settings.Database);
        await using var to = ServicesOn(settings, postgres);
        try
        {
            await from.GetRequiredService<Schema>().MigrateAsync(keepCopy: true);
            await to.GetRequiredService<StartLock>().InTurnAsync(async () =>
            {
                await to.GetRequiredService<Schema>().MigrateAsync(keepCopy: false);
                await using var source = from.GetRequiredService<Database>().Open();
                await source.Database.OpenConnectionAsync();
                await to.GetRequiredService<Database>().WriteAsync(target => CopyAsync(source, target, report));
            });
        }
        catch (Exception error) when (error.IsOutage())
        {
            throw new StartupException(
                $"Nothing was copied: {error.GetBaseException().Message}. Check --to, and that the database exists.",
                error);
        }
    }

    private static ServiceProvider ServicesOn(Settings settings, DatabaseSettings database) =>
        Installation.ServicesOn(settings, database, TimeProvider.System).BuildServiceProvider(validateScopes: true);

    private static async Task CopyAsync(AppDb source, AppDb target, Action<string, long> report)
    {
        // A node that has run on it may still run, and would go on signing audit events with a key of its own.
        if (await target.StoredKeys.AnyAsync())
        {
            throw new StartupException("That PostgreSQL database has already been used. Copy into a new, empty one, and start the nodes afterwards.");
        }

        // What the migrations have put there.
        await target.Roles.ExecuteDeleteAsync();
        foreach (var table in target.Model.GetRelationalModel().Tables.OrderBy(Depth))
        {
            var postgres = (NpgsqlConnection)target.Database.GetDbConnection();
            var rows = await CopyAsync(table, source.Database.GetDbConnection(), postgres);
            report(table.Name, rows);
        }

        await target.Database.ExecuteSqlRawAsync("""SELECT setval(pg_get_serial_sequence('"Strikes"', 'Id'), (SELECT coalesce(max("Id"), 0) + 1 FROM "Strikes"))""");
    }

    /// <summary>Tables come after those that they refer to.</summary>
    private static int Depth(ITable table) =>
        table.ForeignKeyConstraints.Select(key => Depth(key.PrincipalTable) + 1).DefaultIfEmpty().Max();

    private static async Task<long> CopyAsync(ITable table, DbConnection source, NpgsqlConnection target)
    {
        var columns = table.Columns.ToList();
        var names = string.Join(", ", columns.Select(column => $"\"{column.Name}\""));
        await using var select = source.CreateCommand();
        select.CommandText = $"SELECT {names} FROM \"{table.Name}\"";
        await using var rows = await select.ExecuteReaderAsync();
        await using var copy = await target.BeginBinaryImportAsync(
            $"COPY \"{table.Name}\" ({names}) FROM STDIN (FORMAT BINARY)");
        copy.Timeout = TimeSpan.FromHours(1);
        while (await rows.ReadAsync())
        {
            await copy.WriteRowAsync(
                CancellationToken.None,
                [.. columns.Select((column, place) => Value(rows, place, column.StoreType))]);
        }

        return (long)await copy.CompleteAsync();
    }

    private static object Value(DbDataReader row, int place, string type) =>
        row.IsDBNull(place) ? DBNull.Value : type switch
        {
            "uuid" => row.GetGuid(place),
            "boolean" => row.GetBoolean(place),
            "integer" => row.GetInt32(place),
            "date" => row.GetFieldValue<DateOnly>(place),
            _ => row.GetValue(place),
        };
}
