namespace TwoFactorBlazor.Features.Sessions;

internal static class ReturnUrl
{
    // Room for a guarded app's URL, within the 8 KB that servers take as a request line.
    private const int MaxLength = 6000;

    /// <summary>The URL if it is a path on this site, or else the home page.</summary>
    public static string LocalOrHome(string? url)
    {
        if (url is null || url.Length > MaxLength)
        {
            return Paths.Home;
        }

        // Browsers read "//host" and "/\host" as another site, and drop tabs and line breaks before they look.
        var startsAsPath = url is ['/', ..] and not [_, '/', ..];
        var isPlain = url.All(c => c is > ' ' and <= '~' and not '\\');
        return startsAsPath && isPlain ? url : Paths.Home;
    }

    /// <summary>Whether the URL is no page but leads on to a guarded app or a client.</summary>
    public static bool LeavesSite(string url) =>
        new[] { Paths.GateOpen, Paths.GateBack, Paths.VisitGoOn }.Any(path => url.StartsWith(path, StringComparison.Ordinal));

    /// <summary>The path of a page that will send the user on to <paramref name="url"/>.</summary>
    public static string Via(string path, string? url)
    {
        var local = LocalOrHome(url);
        return local == Paths.Home ? path : $"{path}?returnUrl={Uri.EscapeDataString(local)}";
    }
}
