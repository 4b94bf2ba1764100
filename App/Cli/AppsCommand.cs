using System.CommandLine;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Cli;

internal static class AppsCommand
{
    private static readonly Argument<string> _url = new("URL") { Description = "An address in a guarded app" };
    private static readonly Option<string> _user = new("--user") { Description = "Also say what happens to this account", HelpName = "EMAIL" };

    public static Command Create()
    {
        var check = new Command("check", "Say which rule applies to a URL, and why") { _url, _user };
        return new Command("apps", "Work with the guarded apps") { check.Does(CheckAsync, WithoutDatabaseFor) };
    }

    /// <summary>The rules are settings, so only a question about a user needs the data.</summary>
    private static WithoutDatabase WithoutDatabaseFor(ParseResult parsed) =>
        parsed.GetValue(_user) is null ? WithoutDatabase.UseScratch : WithoutDatabase.Refuse;

    private static async Task<int> CheckAsync(ParseResult parsed, IServiceProvider services)
    {
        var explanation = services.GetRequiredService<RuleExplanation>();
        if (explanation.Find(parsed.GetRequiredValue(_url)) is not var (app, path))
        {
            var known = string.Join(", ", services.GetRequiredService<Settings>().Apps.Select(app => app.To("/")));
            throw new StartupException(known.Length == 0
                ? "These settings name no app. Give this command the same --TwoFactor:Apps settings as the server."
                : $"That URL is in no guarded app. Give a whole one that starts like one of these: {known}");
        }

        foreach (var line in RuleExplanation.Explain(app, path))
        {
            Console.WriteLine(line);
        }

        if (parsed.GetValue(_user) is not { } email || path.IsOurs)
        {
            return 0;
        }

        var explained = await explanation.ExplainForAsync(app, path, email);
        return explained.IsRefused(out var refusal, out var verdict)
            ? DataCommand.Report(refusal, success: "")
            : DataCommand.Report(Result.Done, $"{email.Trim()} {verdict}");
    }
}
