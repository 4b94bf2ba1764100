namespace TwoFactorBlazor.Features.Sessions;

internal static class ReturnUrl
{
    private const int MaxLength = 2000;

    /// <summary>The URL if it is a path on this site, or else the home page.</summary>
    public static string LocalOrHome(string? url) =>
        // Browsers read "//host" and "/\host" as another site, and drop tabs and line breaks before they look.
        url is ['/', ..] and not [_, '/', ..] && url.Length <= MaxLength && url.All(c => c is > ' ' and <= '~' and not '\\')
            ? url
            : Paths.Home;

    /// <summary>The path of a page that will send the user on to <paramref name="url"/>.</summary>
    public static string Via(string path, string? url) =>
        LocalOrHome(url) is not Paths.Home and var local ? $"{path}?returnUrl={Uri.EscapeDataString(local)}" : path;
}
