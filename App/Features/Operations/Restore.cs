using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>
/// Puts a backup in place of the SQLite database. All is checked and voided on a copy, so a refusal or a crash leaves
/// the present one as it is.
/// </summary>
internal static class Restore
{
    private static readonly string[] _suffixes = ["", "-wal", "-shm"];

    /// <returns>Where the database that was there is kept, if there was one.</returns>
    public static async Task<string?> RunAsync(Settings settings, string backup, TimeProvider clock)
    {
        var file = settings.Database.File
            ?? throw new StartupException(
                "This command is for SQLite. Restore PostgreSQL with pg_restore, then run twofactor sessions end-all.");
        OwnerOnly.CreateDirectory(settings.DataDirectory);
        await using var alone = FileLock.TakeAlone(file);
        var workshop = $"{file}.restoring";
        try
        {
            var draft = await DraftAsync(backup, workshop);
            await VoidWhatWasGivenOutAsync(settings, draft, clock);

            // With its -wal file, which holds its newest changes and would corrupt the restored one.
            var kept = File.Exists(file) ? $"{file}.before-restore-{clock.GetUtcNow().ToUnixTimeMilliseconds()}" : null;
            foreach (var suffix in _suffixes.Where(suffix => File.Exists(file + suffix)))
            {
                File.Copy(file + suffix, (kept ?? $"{draft}.stray") + suffix);
            }

            File.Delete($"{file}-wal");
            File.Delete($"{file}-shm");
            File.Move(draft, file, overwrite: true);
            return kept;
        }
        finally
        {
            Remove(workshop);
        }
    }

    private static async Task<string> DraftAsync(string backup, string workshop)
    {
        Remove(workshop);
        OwnerOnly.CreateDirectory(workshop);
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

    private static async Task VoidWhatWasGivenOutAsync(Settings settings, string draft, TimeProvider clock)
    {
        await using var services = Installation.ServicesOn(settings, DatabaseSettings.ForFile(draft), clock)
            .AddEndings()
            .AddScoped<Revocation>()
            .BuildServiceProvider(validateScopes: true);
        await services.GetRequiredService<Installation>().OpenAsync(keepCopy: false);

        await using var scope = services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<Revocation>().RunAsync(AuditKind.Restored);
    }

    private static void Remove(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
