using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Operations.Restoring;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Tests.Features.SecondStep;

namespace TwoFactorBlazor.Tests.Features.Operations;

/// <summary>Backs up and restores as the docs say for the database under test.</summary>
public abstract class RestoreTest : SecondStepTest
{
    private protected string DatabaseFile => Site.Settings.Database.File!;

    private protected Restore Restore => new(Site.Settings, Site.Clock, FeatureServices.AddFeatures);

    /// <returns>A file, or the connection string of a copy.</returns>
    private protected async Task<string> BackUpAsync()
    {
        Pass(seconds: 1);
        if (Site.Settings.Database.IsSqlite)
        {
            var file = Path.Combine(Site.Folder, $"{Guid.NewGuid()}.db");
            await Get<Schema>().SnapshotAsync(file, overwrite: false);
            return file;
        }

        await Site.StopAsync();
        var copy = await CopyOnPostgresAsync(await Site.PostgresAsync());
        await Site.StartAsync();
        return copy;
    }

    /// <param name="isLost">The database that it replaces is gone.</param>
    private protected async Task<RestoreReport> RestoreAsync(string backup, bool isLost = false)
    {
        Pass(seconds: 1);
        await Site.StopAsync();
        var report = Site.Settings.Database.IsSqlite ? await FromFileAsync(backup, isLost) : await OnPostgresAsync(backup, isLost);
        await Site.StartAsync();
        return report;
    }

    /// <summary>As another tool would, without telling us. The site must be stopped.</summary>
    /// <returns>Where the database that was there is now.</returns>
    private protected async Task<DatabaseSettings> SwapInAsync(string backup)
    {
        if (Site.Settings.Database.IsSqlite)
        {
            File.Move(DatabaseFile, $"{backup}.replaced");
            File.Copy(backup, DatabaseFile);
            return DatabaseSettings.ForFile($"{backup}.replaced");
        }

        var live = await Site.PostgresAsync();
        var replaced = await CopyOnPostgresAsync(live);
        await (await ServerAsync()).DropAsync(live);
        await Postgres.ExecuteAsync($"{live};Database=postgres", $"CREATE DATABASE {NameOf(live)} TEMPLATE {NameOf(backup)}");
        return new DatabaseSettings(DatabaseProvider.Postgres, replaced);
    }

    private protected async Task<bool> IsConnectedAsync() => await Site.DbAsync(async db => await ClientConnections.FindConnectedAsync(db, Shop.Id) is not null);

    private protected Task<bool> ConnectAsync() =>
        Site.DbAsync(db => Get<ClientConnections>().ConnectAsync(db, Shop.Id, TwoFactorBlazor.Features.Endings.Initiator.CommandLine));

    private static string? NameOf(string connection) => new Npgsql.NpgsqlConnectionStringBuilder(connection).Database;

    private static async Task<Postgres> ServerAsync() => (await TestContext.Current.GetFixture<Postgres>())!;

    private static async Task<string> CopyOnPostgresAsync(string database) => await (await ServerAsync()).NewDatabaseAsync(like: database);

    private Task<RestoreReport> FromFileAsync(string backup, bool isLost)
    {
        if (isLost)
        {
            File.Delete(DatabaseFile);
        }

        return Restore.FromFileAsync(backup);
    }

    private async Task<RestoreReport> OnPostgresAsync(string backup, bool isLost)
    {
        var replaced = await SwapInAsync(backup);
        return await Restore.InPlaceAsync(isLost ? null : replaced);
    }
}
