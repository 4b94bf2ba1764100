using System.CommandLine;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Cli;

internal static class ImportCommand
{
    private static readonly Argument<string> _file =
        new("FILE") { Description = "CSV, .xlsx, JSON, a SQLite database, or a table that a database printed" };
    private static readonly Option<bool> _dryRun =
        new("--dry-run") { Description = "Check the file and write nothing" };
    private static readonly Option<bool> _skipInvalid =
        new("--skip-invalid") { Description = "Import the good rows even if others have problems" };
    private static readonly Option<bool> _update = new("--update")
    {
        Description = "Also bring over changed passwords, addresses, factors, roles and bans, unless they were changed here",
    };
    private static readonly Option<bool> _invite =
        new("--invite") { Description = "Mail an invitation to users who have no password" };
    private static readonly Option<string> _adminRole = new("--admin-role")
    {
        Description = "Make admins of the new users who have this role in the file",
        HelpName = "ROLE",
    };
    private static readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The file's encoding where it is not UTF-8, such as windows-1252",
        HelpName = "NAME",
    };
    private static readonly Option<string[]> _map = new("--map")
    {
        Description = "Say what a column means, as in 'is_frozen=disabled'. May be repeated.",
        HelpName = "COLUMN=field",
    };
    private static readonly Option<string[]> _ignore =
        new("--ignore") { Description = "Leave a column behind. May be repeated.", HelpName = "COLUMN" };
    private static readonly Option<string> _realm = new("--realm")
    {
        Description = "The realm to import, from a Keycloak file that holds several",
        HelpName = "NAME",
    };
    private static readonly Option<string> _table = new("--table")
    {
        Description = "The table to import, from a database that has several tables of users",
        HelpName = "NAME",
    };
    private static readonly Option<string> _hashConfig = new("--hash-config")
    {
        Description = "A file with Firebase's password hash parameters, as its console shows them",
        HelpName = "FILE",
    };
    private static readonly Option<string> _client = new("--client")
    {
        Description = "Make linked accounts of this client, which keeps the passwords. A user needs an id, but no address.",
        HelpName = "ID",
    };
    private static readonly Option<bool> _ownAccounts =
        new("--own-accounts") { Description = "The users sign in here, and are no client's. Where clients are set, give this or --client." };
    private static readonly Option<bool> _noneMissing =
        new("--none-missing") { Description = "Nobody has a second factor or ban that this kind of export cannot show" };
    private static readonly Option<EmailStatus?> _addresses = new("--addresses")
    {
        Description = "Whether the addresses were confirmed, for a file that does not say. An unconfirmed one needs a mailed link.",
        HelpName = "confirmed|unconfirmed",
    };

    public static Command Create()
    {
        var command = new Command("import", "Import users with their passwords, authenticators, roles and ids")
        {
            _file, _client, _ownAccounts, _dryRun, _skipInvalid, _update, _invite, _adminRole, _noneMissing, _addresses,
            _encoding, _map, _ignore, _realm, _table, _hashConfig,
        };
        return command.Does(RunAsync, parsed =>
            parsed.GetValue(_dryRun) ? WithoutDatabase.UseScratch : WithoutDatabase.Create);
    }

    private static async Task<int> RunAsync(ParseResult parsed, IServiceProvider services)
    {
        var path = Path.GetFullPath(parsed.GetRequiredValue(_file));
        var options = OptionsOf(parsed);
        var report = DataCommand.Progress<ImportProgress>(ImportFigures.Of);
        var plan = await services
            .GetRequiredService<ImportCheck>()
            .PlanAsync(path, options, report, CancellationToken.None);
        if (plan.Stop is not null)
        {
            ImportReport.PrintStop(plan, plan.Stop);
            return 1;
        }

        ImportReport.Print(plan);
        if (!plan.CanRun)
        {
            return Fail($"Nothing was imported. {ImportReport.AdviceOn(plan)}");
        }

        if (parsed.GetValue(_dryRun))
        {
            Console.WriteLine("This was a dry run. Nothing was imported.");
            return 0;
        }

        var writer = services.GetRequiredService<ImportWriter>();
        var outcome = await writer.WriteAsync(plan, actorId: null, Origin.CommandLine, report, CancellationToken.None);
        ImportReport.Print(outcome, options);
        return outcome.Stop is null ? 0 : Fail($"The import stopped. {ImportWording.Of(outcome.Stop)}");
    }

    private static ImportOptions OptionsOf(ParseResult parsed) =>
        new(
            parsed.GetValue(_skipInvalid),
            parsed.GetValue(_invite),
            parsed.GetValue(_adminRole),
            parsed.GetValue(_encoding))
        {
            Columns = ChoicesOf(parsed),
            Update = parsed.GetValue(_update),
            Client = parsed.GetValue(_client),
            IsForOwnAccounts = parsed.GetValue(_ownAccounts),
            NoneMissing = parsed.GetValue(_noneMissing),
            EmailStatus = parsed.GetValue(_addresses),
            Realm = parsed.GetValue(_realm),
            Table = parsed.GetValue(_table),
            HashConfig = parsed.GetValue(_hashConfig) is { } file ? ReadHashConfig(file) : null,
        };

    private static List<ColumnChoice> ChoicesOf(ParseResult parsed)
    {
        try
        {
            var ignored = (parsed.GetValue(_ignore) ?? []).Select(column =>
                new ColumnChoice(column.Trim(), UserField.Ignore));
            var mapped = (parsed.GetValue(_map) ?? []).Select(ColumnChoice.Parse);
            return [.. ignored, .. mapped];
        }
        catch (ImportException error)
        {
            throw new StartupException(ImportWording.Of(error.Problem), error);
        }
    }

    /// <summary>The error does not repeat the argument, which may be the secret itself.</summary>
    private static string ReadHashConfig(string file)
    {
        if (File.Exists(file))
        {
            return File.ReadAllText(file);
        }

        throw new StartupException("--hash-config takes the name of a file, and there is no such file.");
    }

    private static int Fail(string message)
    {
        Console.Error.WriteLine(message);
        return 1;
    }
}
