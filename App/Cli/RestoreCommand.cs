using System.CommandLine;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Cli;

internal static class RestoreCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A file made by twofactor backup" };
        return new Command("restore", "Put a backup in place of the SQLite database. Stop the server first.")
        {
            file,
        }.DoesUnopened(async (parsed, services) =>
        {
            var kept = await Restore.RunAsync(
                services.GetRequiredService<Settings>(),
                Path.GetFullPath(parsed.GetRequiredValue(file)),
                TimeProvider.System);
            Console.WriteLine("Restored. All sessions and mailed links are void. Passwords, factors and backup codes are as they were when the backup was made.");
            if (kept is not null)
            {
                Console.WriteLine($"The database that was here is kept as {kept}");
            }

            return 0;
        });
    }
}
