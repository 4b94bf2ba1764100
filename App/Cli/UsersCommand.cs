using System.CommandLine;
using TwoFactorBlazor.Features.Administration;

namespace TwoFactorBlazor.Cli;

internal static class UsersCommand
{
    public static Command Create()
    {
        var email = new Argument<string>("EMAIL") { Description = "The account's address" };
        return new Command("users", "List accounts, make an admin, or reset a locked-out admin")
        {
            new Command("list", "Print every account, with tabs between the columns")
                .Does((_, services) => ListAsync(services.GetRequiredService<ServerConsole>())),
            new Command("make-admin", "Make an account an admin") { email }.Does(async (parsed, services) => DataCommand.Report(
                await services.GetRequiredService<ServerConsole>().MakeAdminAsync(parsed.GetRequiredValue(email)),
                "That account is now an admin. Admins always need a second factor.")),
            new Command("reset-2fa", "Remove an account's factors, backup codes and sessions at once") { email }.Does(async (parsed, services) => DataCommand.Report(
                await services.GetRequiredService<ServerConsole>().ResetAsync(parsed.GetRequiredValue(email)),
                "Two-factor sign-in is reset. The user can sign in with their password and enrol again. The server will mail them and the admins.")),
        };
    }

    private static async Task<int> ListAsync(ServerConsole console)
    {
        Console.WriteLine("EMAIL\tNAME\tADMIN\tSTATUS\tROLES\tEXTERNAL_ID\tUSERNAME");
        await foreach (var row in console.ListAsync())
        {
            var user = row.User;
            var isAdmin = user.IsAdmin ? "yes" : "no";
            var roles = string.Join(", ", row.Roles);
            Console.WriteLine(
                string.Join('\t', user.Email, user.Name, isAdmin, row.Standing, roles, user.ExternalId, user.Username));
        }

        return 0;
    }
}
