using System.CommandLine;
using TwoFactorBlazor.Features.Operations.Restoring;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Hosting.Configuration;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Cli;

internal static class RestoreCommand
{
    public static Command Create()
    {
        // Of many words, since one that is optional would take a setting for its value.
        var file = new Argument<string[]>("FILE") { Description = "A file made by twofactor backup" };
        var finish = new Option<bool>("--finish")
        {
            Description = "In place of FILE: finish what another tool, such as pg_restore, has restored",
        };
        var replaced = new Option<string>("--replaced")
        {
            Description = "With --finish: the database that was in use, as a connection string or a SQLite file",
            HelpName = "DATABASE",
        };
        var command = new Command("restore", "Put a backup in place of the database. Stop the server first.") { file, finish, replaced };
        return command.DoesUnopened(async (parsed, services) =>
        {
            var settings = services.GetRequiredService<Settings>();
            var restore = new Restore(settings, TimeProvider.System, FeatureServices.AddFeatures);
            var files = (parsed.GetValue(file) ?? []).TakeWhile(word => !SettingArguments.IsName(word)).ToList();
            switch (files, parsed.GetValue(finish), parsed.GetValue(replaced))
            {
                case ([var backup], false, null):
                    Print(await restore.FromFileAsync(Path.GetFullPath(backup)), settings);
                    return 0;
                case ([], true, var earlier):
                    DataCommand.RequireDatabase(services);
                    Print(await restore.InPlaceAsync(earlier is null ? null : DatabaseAt(earlier, settings)), settings);
                    return 0;
                default:
                    throw new StartupException("Give either FILE, or --finish with or without --replaced.");
            }
        });
    }

    private static DatabaseSettings DatabaseAt(string place, Settings settings)
    {
        if (settings.Database.IsSqlite)
        {
            return DatabaseSettings.ForFile(Path.GetFullPath(place));
        }

        var connection = PostgresConnections.Complete(place) ?? throw new StartupException($"--replaced {SettingsReader.NotPostgres}");
        return new DatabaseSettings(DatabaseProvider.Postgres, connection);
    }

    private static void Print(RestoreReport report, Settings settings)
    {
        Console.WriteLine($"Restored to {report.RestoredTo:u}. All sessions and mailed links are void.");
        if (report.Kept.Count > 0)
        {
            Console.WriteLine("Kept from the database that it replaces:");
        }

        foreach (var kept in report.Kept.OrderBy(kept => kept.Label, StringComparer.Ordinal))
        {
            Console.WriteLine($"  {kept.Label}: {kept.What}");
        }

        if (report.Gap is not null)
        {
            Console.WriteLine($"Changes since then may be lost. {report.Gap}");
            Console.WriteLine("  Whoever enrolled since may get in with the password alone. Removed factors, used backup codes and old passwords may work again.");
            Console.WriteLine("  Disable again whoever was disabled since, and set again any rule that was set since.");
            Console.WriteLine($"  Users who are mailed about this once the server runs: {report.Mailed}.");
        }

        foreach (var client in settings.Clients)
        {
            Console.WriteLine($"{client.Name} gets no verdict until you run: twofactor clients connect {client.Id}");
        }

        if (report.ReplacedIsKeptAs is { } copy)
        {
            Console.WriteLine($"The database that was here is kept as {copy}");
        }
    }
}
