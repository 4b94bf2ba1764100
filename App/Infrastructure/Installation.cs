using System.Data.Common;
using Microsoft.AspNetCore.DataProtection;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Infrastructure;

/// <summary>Makes or opens the data folder, the database and the key. Nothing else works before that.</summary>
internal sealed class Installation(Settings settings, Schema schema, KeyRing keys, IServiceProvider services) : IDisposable
{
    private FileStream? _inUse;

    /// <summary>The same installation's services on another database.</summary>
    public static ServiceProvider On(Settings settings, DatabaseSettings database, TimeProvider clock) =>
        new ServiceCollection().AddLogging().AddInfrastructure(settings with { Database = database }).AddSingleton(clock).BuildServiceProvider();

    /// <param name="keepCopy">Of a SQLite database that has to be migrated.</param>
    public async Task OpenAsync(bool keepCopy = true)
    {
        try
        {
            OwnerOnly.CreateDirectory(settings.DataDirectory);
            _inUse ??= settings.Database.File is { } shared ? FileLock.Share(shared) : null;
            await schema.OneAtATimeAsync(async () =>
            {
                // SQLite would make it readable to all, which matters in a folder that was already there.
                if (settings.Database.File is { } file && !File.Exists(file))
                {
                    OwnerOnly.CreateFile(file, _ => { });
                }

                await schema.MigrateAsync(keepCopy);
                await keys.UnlockAsync();
                if (!settings.Database.IsSqlite)
                {
                    // Makes the framework's first key now. Nodes that each made their own would refuse each other's
                    // forms.
                    services.GetDataProtector("start").Protect([0]);
                }
            });
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException || error.IsOutage())
        {
            throw Unreachable(settings, error);
        }
    }

    public static StartupException Unreachable(Settings settings, Exception error) => new(
        settings.Database.IsSqlite || error is IOException or UnauthorizedAccessException
            ? $"The data in {settings.DataDirectory} cannot be opened: {error.GetBaseException().Message} Check TwoFactor:DataDirectory, TwoFactor:Database:ConnectionString, the free space, and this user's right to write there."
            : $"PostgreSQL cannot be used: {(error as DbException ?? error.GetBaseException()).Message}. Check that it runs, that the database exists, and TwoFactor:Database:ConnectionString.",
        error);

    public void Dispose() => _inUse?.Dispose();
}
