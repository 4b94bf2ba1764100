using System.CommandLine;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Hosting.Configuration;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Cli;

internal static class DatabaseCommand
{
    public static Command Create()
    {
        var to = new Option<string>("--to")
        {
            Description = "The connection string of an empty PostgreSQL database",
            HelpName = "CONNECTION",
            Required = true,
        };
        return new Command("database", "Move to PostgreSQL")
        {
            new Command("copy", "Copy the SQLite database, whole, to PostgreSQL. Stop the server first.") { to }.DoesUnopened(async (parsed, services) =>
            {
                DataCommand.RequireDatabase(services);
                var target = PostgresConnections.Complete(parsed.GetRequiredValue(to))
                    ?? throw new StartupException($"--to {SettingsReader.NotPostgres}");
                await DatabaseCopy.RunAsync(services.GetRequiredService<Settings>(), target, (table, rows) =>
                    Console.WriteLine($"  {table}: {rows}"));
                Console.WriteLine("Copied. Set TwoFactor:Database:Provider to Postgres and ConnectionString to that database, and keep the same encryption key.");
                return 0;
            }),
        };
    }
}
