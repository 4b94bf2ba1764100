using System.CommandLine;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Cli;

internal static class BackupCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The backup to make. It must not exist yet." };
        return new Command("backup", "Copy the SQLite database to a file, also while serving") { file }.DoesUnopened(async (parsed, services) =>
        {
            var path = Path.GetFullPath(parsed.GetRequiredValue(file));
            DataCommand.RequireDatabase(services);
            DataCommand.RequireNewFile(path);
            if (!services.GetRequiredService<Settings>().Database.IsSqlite)
            {
                throw new StartupException("This command is for SQLite. Back PostgreSQL up with pg_dump, and keep the encryption key apart from it.");
            }

            await services.GetRequiredService<Schema>().SnapshotAsync(path, overwrite: false);
            Console.WriteLine($"The backup is in {path}");
            Console.WriteLine($"It does not hold the encryption key, and cannot be restored without it. Keep a copy of {services.GetRequiredService<KeySource>().Name} too,");
            Console.WriteLine(
                "in another place than the backup: together they give away every authenticator's secret.");
            return 0;
        });
    }
}
