namespace TwoFactorBlazor.Hosting.Requests;

/// <summary>
/// Names a browser in our own words only. A User-Agent is a stranger's text, and this name goes into mail.
/// </summary>
internal static class BrowserName
{
    // Most browsers also claim to be those listed after them.
    private static readonly (string Mark, string Name)[] _browsers =
    [
        ("Edg/", "Edge"), ("EdgA/", "Edge"), ("EdgiOS/", "Edge"), ("OPR/", "Opera"), ("SamsungBrowser/", "Samsung Internet"),
        ("Firefox/", "Firefox"), ("FxiOS/", "Firefox"), ("CriOS/", "Chrome"), ("Chrome/", "Chrome"), ("Safari/", "Safari"),
    ];

    private static readonly (string Mark, string Name)[] _systems =
    [
        ("iPhone", "iPhone"), ("iPad", "iPad"), ("Android", "Android"), ("Windows", "Windows"), ("CrOS", "ChromeOS"),
        ("Macintosh", "macOS"), ("Linux", "Linux"),
    ];

    public static string From(string userAgent)
    {
        var browser = FirstIn(userAgent, _browsers) ?? "Unknown browser";
        return FirstIn(userAgent, _systems) is { } system ? $"{browser} on {system}" : browser;
    }

    private static string? FirstIn(string userAgent, (string Mark, string Name)[] names) =>
        names.FirstOrDefault(entry => userAgent.Contains(entry.Mark, StringComparison.Ordinal)).Name;
}
