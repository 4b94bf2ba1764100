using System.CommandLine;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.Import.Exporting;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Cli;

internal static class UsersCommand
{
    private static readonly Argument<string> _who = new("EMAIL") { Description = "The account's address, id or old id, or CLIENT:ID" };
    private static readonly Argument<string> _address = new("EMAIL") { Description = "The address to invite" };
    private static readonly Argument<string> _oldId = new("OLD-ID") { Description = "The user's id in your product's own tables" };
    private static readonly Argument<string> _file = new("FILE") { Description = "The file to make. It must not exist yet." };
    private static readonly Option<bool> _json = new("--json") { Description = "Print JSON" };
    private static readonly Option<string> _name = new("--name") { Description = "Default: the part before the @" };
    private static readonly Option<string> _startRoles = new("--roles") { Description = "With commas between them" };
    private static readonly Option<string> _language = new("--language") { Description = "A tag, such as de or pt-BR" };
    private static readonly Option<bool> _resend = new("--resend") { Description = "Mail a new link if the first is unused" };

    private static readonly Argument<string[]> _roles = new("ROLES")
    {
        Description = "With commas or spaces between them; \"\" for none",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create() => new("users", "List and change accounts")
    {
        new Command("list", "Print every account, with tabs between the columns") { _json }.Does(ListAsync),
        Script(
            new("invite", "Make an account and mail its link") { _address, _name, _startRoles, _language, _resend },
            InviteAsync,
            "Invited. The server will send the mail.",
            "That address already has an account."),
        Script(
            new("disable", "Sign an account out and keep it out") { _who },
            (parsed, changes) => changes.DisableAsync(parsed.GetRequiredValue(_who)),
            "The account is disabled.",
            "The account was already disabled."),
        Script(
            new("enable", "Let a disabled account in again") { _who },
            (parsed, changes) => changes.EnableAsync(parsed.GetRequiredValue(_who)),
            "The account is enabled.",
            "The account was already enabled."),
        Script(
            new("delete", "Delete an account for good") { _who },
            (parsed, changes) => changes.DeleteAsync(parsed.GetRequiredValue(_who)),
            "The account is deleted.",
            "There is no such account, so nothing was deleted."),
        Script(
            new("set-roles", "Give an account just these roles") { _who, _roles },
            SetRolesAsync,
            "The roles are set.",
            "The account already had just those roles."),
        Script(
            new("link", "Give an old id to an account that was made here, for good") { _who, _oldId },
            (ParseResult parsed, OldIdLinks links) => links.LinkAsync(parsed.GetRequiredValue(_who), parsed.GetRequiredValue(_oldId)),
            "The account has that old id now.",
            "The account already had that old id."),
        new Command("export", "Write every account to a file, with its password hash and second factors") { _file }.Does(ExportAsync),
        new Command("make-admin", "Make an account an admin") { _who }.Does(MakeAdminAsync),
        new Command("reset-2fa", "Remove an account's factors, backup codes and sessions at once") { _who }.Does(ResetAsync),
    };

    private static Command Script(
        Command command, Func<ParseResult, ScriptedChanges, Task<Result<ScriptOutcome>>> change, string changed, string unchanged) =>
        Script<ScriptedChanges>(command, change, changed, unchanged);

    private static Command Script<TService>(
        Command command, Func<ParseResult, TService, Task<Result<ScriptOutcome>>> change, string changed, string unchanged)
        where TService : notnull
    {
        command.Add(_json);
        return command.Does(async (parsed, services) =>
        {
            var changes = services.GetRequiredService<ScriptedChanges>();
            var result = await change(parsed, services.GetRequiredService<TService>());
            if (!result.IsRefused(out var refusal, out var outcome))
            {
                var sentence = outcome.Changed ? changed : unchanged;
                var output = parsed.GetValue(_json) ? UserJson.Of(outcome.Changed, await changes.DescribeAsync(outcome)) : sentence;
                return DataCommand.Report(result, output);
            }

            if (parsed.GetValue(_json))
            {
                Console.WriteLine(UserJson.Of(refusal));
            }

            return DataCommand.Report(refusal, success: "");
        });
    }

    private static List<string> RoleNames(params IEnumerable<string> words) =>
    [
        .. words.SelectMany(word => word.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)),
    ];

    private static Task<Result<ScriptOutcome>> InviteAsync(ParseResult parsed, ScriptedChanges changes)
    {
        var language = parsed.GetValue(_language) is { } typed
            ? LanguageTag.Normalise(typed) ?? throw new StartupException("--language needs a tag, such as de or pt-BR.")
            : null;
        var roles = RoleNames(parsed.GetValue(_startRoles) ?? "");
        return changes.InviteAsync(
            parsed.GetRequiredValue(_address), parsed.GetValue(_name), roles, language, parsed.GetValue(_resend));
    }

    private static Task<Result<ScriptOutcome>> SetRolesAsync(ParseResult parsed, ScriptedChanges changes)
    {
        var words = parsed.GetRequiredValue(_roles).TakeWhile(word => !SettingArguments.IsName(word)).ToList();
        if (words.Count == 0)
        {
            throw new StartupException("Name the roles, or give \"\" for none.");
        }

        return changes.SetRolesAsync(parsed.GetRequiredValue(_who), RoleNames(words));
    }

    private static async Task<int> MakeAdminAsync(ParseResult parsed, IServiceProvider services)
    {
        var made = await services.GetRequiredService<ServerConsole>().MakeAdminAsync(parsed.GetRequiredValue(_who));
        return DataCommand.Report(made, "That account is now an admin. Admins always need a second factor.");
    }

    private static async Task<int> ResetAsync(ParseResult parsed, IServiceProvider services)
    {
        var reset = await services.GetRequiredService<ServerConsole>().ResetAsync(parsed.GetRequiredValue(_who));
        return DataCommand.Report(
            reset,
            "Two-factor sign-in is reset. The user can sign in without it, and enrol again. The server will mail them and the admins.");
    }

    private static async Task<int> ExportAsync(ParseResult parsed, IServiceProvider services)
    {
        var path = Path.GetFullPath(parsed.GetRequiredValue(_file));
        DataCommand.RequireNewFile(path);
        var (accounts, damaged) = await services.GetRequiredService<UserExport>().WriteAsync(path);
        Console.WriteLine($"Accounts exported: {accounts}. They are in {path}");
        Console.WriteLine("It holds every authenticator's secret unencrypted, so delete it when you are done. The server will mail the admins.");
        if (damaged > 0)
        {
            Console.Error.WriteLine($"Authenticators whose secret is damaged, and null in the file: {damaged}.");
        }

        return damaged > 0 ? 1 : 0;
    }

    private static async Task<int> ListAsync(ParseResult parsed, IServiceProvider services)
    {
        var rows = services.GetRequiredService<ServerConsole>().ListAsync();
        if (parsed.GetValue(_json))
        {
            await UserJson.WriteAsync(rows, Console.OpenStandardOutput());
            return 0;
        }

        Console.WriteLine("EMAIL\tNAME\tADMIN\tSTATUS\tROLES\tEXTERNAL_ID\tUSERNAME");
        await foreach (var row in rows)
        {
            var user = row.User;
            var isAdmin = user.IsAdmin ? "yes" : "no";
            var roles = string.Join(", ", row.Roles);
            Console.WriteLine(
                string.Join('\t', user.LoginName, user.Name, isAdmin, row.Standing, roles, user.ExternalId, user.Username));
        }

        return 0;
    }
}
