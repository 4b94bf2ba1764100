using System.CommandLine;
using System.CommandLine.Parsing;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Cli;

/// <summary>Settings on the command line: <c>--TwoFactor:Issuer=Acme</c> or <c>--TwoFactor:Issuer Acme</c>.</summary>
internal static class SettingArguments
{
    public static bool IsName(string word) => word.StartsWith("--", StringComparison.Ordinal);

    /// <summary>
    /// The words that the parser left over, as configuration arguments. Any that is no setting is a mistake.
    /// </summary>
    public static List<string> From(ParseResult parsed)
    {
        List<string> settings = [];

        // An argument that takes many words also takes the settings that follow it.
        var swallowed = parsed.CommandResult.Children
            .OfType<ArgumentResult>()
            .Where(argument => argument.Argument.Arity.MaximumNumberOfValues > 1)
            .SelectMany(argument => argument.Tokens.Select(token => token.Value).SkipWhile(word => !IsName(word)));
        var words = new Queue<string>(swallowed.Concat(parsed.UnmatchedTokens));
        while (words.TryDequeue(out var word))
        {
            var name = word.Split('=')[0];
            if (!name.Contains(':') && !name.Equals("--environment", StringComparison.OrdinalIgnoreCase))
            {
                throw new StartupException(
                    $"'{name}' is not a command, option or setting. Run twofactor --help to see what there is.");
            }

            if (word.Contains('='))
            {
                settings.Add(word);
                continue;
            }

            if (!words.TryDequeue(out var value))
            {
                throw new StartupException($"{name} needs a value, as in {name}=VALUE.");
            }

            settings.Add($"{word}={value}");
        }

        return settings;
    }
}
