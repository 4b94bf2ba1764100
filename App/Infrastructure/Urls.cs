namespace TwoFactorBlazor.Infrastructure;

internal static class Urls
{
    public static bool IsOnThisMachine(this Uri url) => url.IsLoopback || url.Host.EndsWith(".localhost", StringComparison.Ordinal);
}
