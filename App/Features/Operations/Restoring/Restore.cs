using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <summary>Opens a backup and the database that it replaces, and hands both to <see cref="RestoreFinish"/>.</summary>
/// <param name="addFeatures">Registers all features, since either database may need their upgrades.</param>
internal sealed class Restore(Settings settings, TimeProvider clock, Func<IServiceCollection, IServiceCollection> addFeatures)
{
    private const string Log = "-wal";

    private readonly HeadFile _head = new(settings);

    /// <summary>
    /// Puts a backup in place of the SQLite database. All is done on copies, so a refusal or a crash leaves the present
    /// one as it is.
    /// </summary>
    public async Task<RestoreReport> FromFileAsync(string backup)
    {
        var file = settings.Database.File
            ?? throw new StartupException(
                "This is for SQLite. On PostgreSQL, run pg_restore into a new database, then twofactor restore --finish --replaced CONNECTION.");
        OwnerOnly.CreateDirectory(settings.DataDirectory);
        await using var alone = FileLock.TakeAlone(file);
        var workshop = NewWorkshop();
        try
        {
            var draft = await DraftAsync(backup, workshop);
            var replaced = File.Exists(file) ? CopyInto(workshop, file) : null;
            var report = await FinishAsync(DatabaseSettings.ForFile(draft), replaced, isInPlace: false);

            var keptAs = replaced is null ? null : Copy(file, $"{file}.before-restore-{clock.GetUtcNow().ToUnixTimeMilliseconds()}");
            File.Delete(file + Log);
            File.Delete($"{file}-shm");
            File.Move(draft, file, overwrite: true);
            _head.Write(report.Newest);
            return report with { ReplacedIsKeptAs = keptAs };
        }
        finally
        {
            Directory.Delete(workshop, recursive: true);
        }
    }

    /// <summary>For a backup that another tool, such as pg_restore, has put in place.</summary>
    /// <param name="replaced">The database that was in use until then, if it is still there.</param>
    public async Task<RestoreReport> InPlaceAsync(DatabaseSettings? replaced)
    {
        var workshop = NewWorkshop();
        try
        {
            var readable = replaced?.File is { } file ? CopyInto(workshop, file) : replaced;
            var report = await FinishAsync(settings.Database, readable, isInPlace: true);
            _head.Write(report.Newest);
            return report;
        }
        finally
        {
            Directory.Delete(workshop, recursive: true);
        }
    }

    private static DatabaseSettings CopyInto(string workshop, string file) =>
        DatabaseSettings.ForFile(Copy(file, Path.Combine(workshop, "replaced.db")));

    /// <summary>With its write-ahead log, which holds its newest changes.</summary>
    private static string Copy(string file, string copy)
    {
        File.Copy(file, copy);
        if (File.Exists(file + Log))
        {
            File.Copy(file + Log, copy + Log);
        }

        return copy;
    }

    private static async Task<string> DraftAsync(string backup, string workshop)
    {
        var draft = Path.Combine(workshop, "twofactor.db");
        OwnerOnly.CreateFile(draft, _ => { });
        try
        {
            await using var source = new SqliteConnection(new SqliteConnectionStringBuilder
            {
                DataSource = backup,
                Mode = SqliteOpenMode.ReadOnly,
                Pooling = false,
            }.ToString());
            await source.OpenAsync();
            await using var check = new SqliteCommand(
                "SELECT (SELECT * FROM pragma_integrity_check) = 'ok' AND EXISTS (SELECT 1 FROM StoredKeys)",
                source);
            var isWhole = await check.ExecuteScalarAsync() is 1L;
            if (!isWhole)
            {
                throw new StartupException($"{backup} is damaged. Nothing was changed.");
            }

            await using var copy = new SqliteConnection(DatabaseSettings.ForFile(draft).ConnectionString);
            source.BackupDatabase(copy);
            return draft;
        }
        catch (SqliteException error)
        {
            throw new StartupException(
                $"{backup} is missing, damaged or not a backup of ours. Nothing was changed. {error.Message}",
                error);
        }
    }

    private string NewWorkshop()
    {
        var workshop = $"{settings.Database.File ?? Path.Combine(settings.DataDirectory, "twofactor")}.restoring";
        if (Directory.Exists(workshop))
        {
            Directory.Delete(workshop, recursive: true);
        }

        OwnerOnly.CreateDirectory(workshop);
        return workshop;
    }

    private ServiceProvider ServicesOn(DatabaseSettings database) =>
        addFeatures(Installation.ServicesOn(settings, database, clock)).BuildServiceProvider(validateScopes: true);

    private async Task<RestoreReport> FinishAsync(DatabaseSettings restored, DatabaseSettings? replaced, bool isInPlace)
    {
        await using var services = ServicesOn(restored);
        if ((await services.GetRequiredService<Schema>().ReadAsync()).Applied == 0)
        {
            throw new StartupException("The database is empty. Put the backup in place first.");
        }

        await services.GetRequiredService<Installation>().OpenAsideAsync();
        await using var scope = services.CreateAsyncScope();
        var finish = scope.ServiceProvider.GetRequiredService<RestoreFinish>();
        if (replaced is null)
        {
            return await finish.AloneAsync("There is no database that it replaces.", isInPlace);
        }

        await using var replacedServices = ServicesOn(replaced);
        try
        {
            return await finish.WithAsync(await ReplacedDatabase.OpenAsync(replacedServices, services), isInPlace);
        }
        catch (Exception error) when (!isInPlace && ReplacedDatabase.IsOfNoUse(error))
        {
            // One that the operator has named must be readable. One that merely lies here is often why they restore.
            return await finish.AloneAsync($"The database that it replaces is of no use. {error.GetBaseException().Message}", isInPlace);
        }
    }
}
