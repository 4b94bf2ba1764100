using System.CommandLine;
using System.Diagnostics;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Cli;

/// <summary>What a command does where there is no SQLite database yet.</summary>
internal enum WithoutDatabase
{
    /// <summary>Run in the wrong folder, it would otherwise make an empty installation and report on that.</summary>
    Refuse,
    Create,
    UseScratch,
}

/// <summary>
/// A command that works on an installation, while it serves or not. It takes the same settings as the server.
/// </summary>
internal static class DataCommand
{
    /// <summary>For a command that opens the data itself, or must not.</summary>
    public static Command DoesUnopened(this Command command, Func<ParseResult, IServiceProvider, Task<int>> action)
    {
        command.TreatUnmatchedTokensAsErrors = false;
        command.SetAction(async (parsed, _) =>
        {
            await using var services = CommandServices.Build([.. SettingArguments.From(parsed)]);
            await using var scope = services.CreateAsyncScope();
            try
            {
                return await action(parsed, scope.ServiceProvider);
            }
            catch (Exception error) when (error.IsAboutStorage() && error is not StartupException)
            {
                throw new StartupException($"That did not work: {error.GetBaseException().Message}", error);
            }
        });
        return command;
    }

    public static Command Does(
        this Command command,
        Func<ParseResult, IServiceProvider, Task<int>> action,
        Func<ParseResult, WithoutDatabase>? withoutDatabase = null) =>
        command.DoesUnopened(async (parsed, services) =>
        {
            var file = services.GetRequiredService<Settings>().Database.File;
            var isMissing = file is not null && !File.Exists(file);
            switch (withoutDatabase?.Invoke(parsed) ?? WithoutDatabase.Refuse)
            {
                case WithoutDatabase.Refuse when isMissing:
                    RequireDatabase(services);
                    break;
                case WithoutDatabase.UseScratch when isMissing:
                    return await InScratchAsync(SettingArguments.From(parsed), scratch => action(parsed, scratch));
                case WithoutDatabase.Create when isMissing:
                    Console.WriteLine($"Making a new database at {file}");
                    break;
            }

            await services.GetRequiredService<Installation>().OpenAsync();
            return await action(parsed, services);
        });

    public static void RequireDatabase(IServiceProvider services)
    {
        if (services.GetRequiredService<Settings>().Database.File is { } file && !File.Exists(file))
        {
            throw new StartupException($"There is no database at {file}. Run this where the server runs, or give --TwoFactor:DataDirectory=FOLDER.");
        }
    }

    public static void RequireNewFile(string path)
    {
        if (Path.Exists(path))
        {
            throw new StartupException($"{path} is already there. Name a new file.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw new StartupException($"There is no folder {Path.GetDirectoryName(path)}. Make it first.");
        }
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
            Reason.NoSuchUser => "No account has that address, id or old id. Run twofactor users list to see those there are.",
            Reason.NoSecondFactor => "That account has no second factor, so there is nothing to reset.",
            Reason.AccountDisabled => "That account is disabled. An admin must enable it first.",
            _ => LanguageCatalog.English[Wording.Of(result.Refusal)],
        });
        return 1;
    }

    /// <summary>Prints progress on standard error, at most once a second.</summary>
    public static Action<T> Progress<T>(Func<T, string> describe)
    {
        var sinceLast = Stopwatch.StartNew();
        return progress =>
        {
            if (sinceLast.Elapsed.TotalSeconds >= 1)
            {
                Console.Error.WriteLine(describe(progress));
                sinceLast.Restart();
            }
        };
    }

    private static async Task<int> InScratchAsync(List<string> arguments, Func<IServiceProvider, Task<int>> action)
    {
        var scratch = Directory.CreateTempSubdirectory("twofactor-");
        try
        {
            string[] elsewhere =
            [
                $"--TwoFactor:DataDirectory={scratch.FullName}",
                "--TwoFactor:Database:ConnectionString=Data Source=twofactor.db;Pooling=false",
            ];
            await using var services = CommandServices.Build([.. arguments, .. elsewhere]);
            await services.GetRequiredService<Installation>().OpenAsync();
            await using var scope = services.CreateAsyncScope();
            return await action(scope.ServiceProvider);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
