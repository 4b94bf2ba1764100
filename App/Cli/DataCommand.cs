using System.CommandLine;
using TwoFactorBlazor.Components.Shared;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Cli;

/// <summary>What a command does where there is no database yet.</summary>
internal enum WithoutDatabase
{
    /// <summary>Run in the wrong folder, it would otherwise make an empty installation and report on that.</summary>
    Refuse,
    Create,
    UseScratch,
}

/// <summary>A command that works on an installation's data, while it serves or not. It takes the same settings as the server.</summary>
internal static class DataCommand
{
    public static Command Does(this Command command, Func<ParseResult, IServiceProvider, Task<int>> action, Func<ParseResult, WithoutDatabase>? withoutDatabase = null)
    {
        command.TreatUnmatchedTokensAsErrors = false;
        command.SetAction(async (parsed, _) =>
        {
            var arguments = SettingArguments.From(parsed);
            await using var app = WebApp.CreateBuilder([.. arguments]).Build();
            var file = app.Services.GetRequiredService<Settings>().DatabaseFile;
            switch (File.Exists(file) ? null : withoutDatabase?.Invoke(parsed) ?? (WithoutDatabase?)WithoutDatabase.Refuse)
            {
                case WithoutDatabase.Refuse:
                    throw new StartupException($"There is no database at {file}. Run this where the server runs, or give --TwoFactor:DataDirectory=FOLDER.");
                case WithoutDatabase.UseScratch:
                    return await InScratchAsync(arguments, services => action(parsed, services));
                case WithoutDatabase.Create:
                    Console.WriteLine($"Making a new database at {file}");
                    break;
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

    private static async Task<int> InScratchAsync(List<string> arguments, Func<IServiceProvider, Task<int>> action)
    {
        var scratch = Directory.CreateTempSubdirectory("twofactor-");
        try
        {
            string[] elsewhere = [$"--TwoFactor:DataDirectory={scratch.FullName}", "--TwoFactor:Database:ConnectionString=Data Source=twofactor.db;Pooling=false"];
            await using var app = WebApp.CreateBuilder([.. arguments, .. elsewhere]).Build();
            await app.Services.OpenDataAsync();
            return await action(app.Services);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
