using System.CommandLine;
using TwoFactorBlazor.Components.Shared;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Cli;

/// <summary>A command that works on an installation's data, while it serves or not. It takes the same settings as the server.</summary>
internal static class DataCommand
{
    public static Command Does(this Command command, Func<ParseResult, IServiceProvider, Task<int>> action)
    {
        command.TreatUnmatchedTokensAsErrors = false;
        command.SetAction(async (parsed, _) =>
        {
            await using var app = WebApp.CreateBuilder([.. SettingArguments.From(parsed)]).Build();

            // Run in the wrong folder, it would otherwise make an empty installation and report on that.
            var file = app.Services.GetRequiredService<Settings>().DatabaseFile;
            if (!File.Exists(file))
            {
                throw new StartupException($"There is no database at {file}. Run this where the server runs, or give --TwoFactor:DataDirectory=FOLDER.");
            }

            await app.Services.OpenDataAsync();
            return await action(parsed, app.Services);
        });
        return command;
    }

    /// <summary>Prints the outcome, and returns the exit code for it.</summary>
    public static int Report(Result result, string success)
    {
        if (result.Refusal is null)
        {
            Console.WriteLine(success);
            return 0;
        }

        Console.Error.WriteLine(result.Refusal.Reason switch
        {
            Reason.NoSuchUser => "No account has that address. Run twofactor users list to see those there are.",
            Reason.NoSecondFactor => "That account has no second factor, so there is nothing to reset.",
            Reason.AccountDisabled => "That account is disabled. An admin must enable it first.",
            _ => Wording.Of(result.Refusal).Text,
        });
        return 1;
    }
}
