using System.Data.Common;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Infrastructure;

/// <summary>Makes or opens the data folder, the database and the key. Nothing else works before that.</summary>
internal sealed class Installation(
    Settings settings,
    StartLock startLock,
    Schema schema,
    KeyRing keys,
    KeptHead head,
    Terminal terminal,
    IServiceProvider services) : IAsyncDisposable
{
    private FileStream? _inUse;
    private bool _keepsHead;

    /// <summary>The same installation's services on another database.</summary>
    public static IServiceCollection ServicesOn(Settings settings, DatabaseSettings database, TimeProvider clock) =>
        new ServiceCollection()
            .AddLogging()
            .AddInfrastructure(settings with { Database = database })
            .AddSingleton(clock);

    public async Task OpenAsync()
    {
        await OpenAsync(keepCopy: true);
        _keepsHead = true;
    }

    /// <summary>For a database that is not the one in use, so the data folder's audit head is not its own.</summary>
    public Task OpenAsideAsync() => OpenAsync(keepCopy: false);

    public static StartupException Unreachable(Settings settings, Exception error)
    {
        if (settings.Database.IsSqlite || error is IOException or UnauthorizedAccessException)
        {
            return new StartupException(
                $"The data in {settings.DataDirectory} cannot be opened: {error.GetBaseException().Message} Check TwoFactor:DataDirectory, TwoFactor:Database:ConnectionString, the free space, and this user's right to write there.",
                error);
        }

        var cause = error as DbException ?? error.GetBaseException();
        return new StartupException(
            $"PostgreSQL cannot be used: {cause.Message}. Check that it runs, that the database exists, and TwoFactor:Database:ConnectionString.",
            error);
    }

    /// <summary>Keeps the head of what was written last, which a command has no later chance to do.</summary>
    public async ValueTask DisposeAsync()
    {
        using var inUse = _inUse;
        try
        {
            await (_keepsHead ? head.KeepOwnEventsAsync() : Task.CompletedTask);
        }
        catch (Exception error) when (error.IsAboutStorage())
        {
            terminal.SayAside($"The audit log's head was not kept: {error.GetBaseException().Message}");
        }
    }

    /// <param name="keepCopy">Of a SQLite database that has to be migrated.</param>
    private async Task OpenAsync(bool keepCopy)
    {
        try
        {
            OwnerOnly.CreateDirectory(settings.DataDirectory);
            if (settings.Database.File is { } file)
            {
                _inUse ??= FileLock.Share(file);
            }

            await startLock.InTurnAsync(() => PrepareAsync(keepCopy));
        }
        catch (Exception error) when (error.IsAboutStorage())
        {
            throw Unreachable(settings, error);
        }
    }

    private async Task PrepareAsync(bool keepCopy)
    {
        // SQLite would make it readable to all, which matters in a folder that was already there.
        if (settings.Database.File is { } file && !File.Exists(file))
        {
            OwnerOnly.CreateFile(file, _ => { });
        }

        await schema.MigrateAsync(keepCopy);
        await keys.UnlockAsync();
        await RunUpgradesAsync();
        if (!settings.Database.IsSqlite)
        {
            // Makes the framework's first key now. Nodes that each made their own would refuse each other's forms.
            services.GetDataProtector("start").Protect([0]);
        }
    }

    /// <summary>Each commits together with the removal of its row, so one that is interrupted runs again from the start.</summary>
    private async Task RunUpgradesAsync()
    {
        var names = await schema.PendingUpgradesAsync();
        foreach (var name in names)
        {
            await using var scope = services.CreateAsyncScope();
            var upgrade = scope.ServiceProvider.GetServices<IUpgrade>().Single(upgrade => upgrade.Name == name);
            await services.GetRequiredService<Database>().WriteAsync(async db =>
            {
                db.Database.SetCommandTimeout(TimeSpan.FromHours(1));
                await upgrade.RunAsync(db);
                await db.PendingUpgrades.Where(pending => pending.Name == name).ExecuteDeleteAsync();
            });
        }

        if (names.Count > 0)
        {
            await schema.EraseFreeSpaceAsync();
        }
    }
}
