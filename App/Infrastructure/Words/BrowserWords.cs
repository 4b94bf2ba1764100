using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Infrastructure.Words;

internal static class BrowserWords
{
    /// <summary>An <see cref="Origin.Browser"/>, which is stored in English.</summary>
    public static Phrase Of(string stored) => stored.Split(" on ", 2) switch
    {
        [var browser, var system] => Say("{browser} on {system}", Of(browser), system),
        ["Unknown browser"] => Say("Unknown browser"),
        ["Command line"] => Say("Command line"),
        ["Timer"] => Say("Timer"),
        _ => AsIs(stored),
    };
}
