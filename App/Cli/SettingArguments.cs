using System.CommandLine;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Cli;

/// <summary>Settings on the command line: <c>--TwoFactor:Issuer=Acme</c> or <c>--TwoFactor:Issuer Acme</c>.</summary>
internal static class SettingArguments
{
    /// <summary>
    /// The words that the parser left over, as configuration arguments. Any that is no setting is a mistake.
    /// </summary>
    public static List<string> From(ParseResult parsed)
    {
        List<string> settings = [];
        var words = new Queue<string>(parsed.UnmatchedTokens);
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
