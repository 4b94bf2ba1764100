using System.Diagnostics.CodeAnalysis;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Infrastructure;

internal static class Urls
{
    public static bool IsOnThisMachine(this Uri url) => url.IsLoopback || url.Host.EndsWith(".localhost", StringComparison.Ordinal);

    /// <summary>As a browser spells it: in lower case and Punycode, with no default port.</summary>
    public static string OriginOf(Uri url) => $"{url.Scheme}://{GuardedApp.KeyOf(url)}";

    /// <summary>False if the text is more or less than the origin of a web site.</summary>
    public static bool TryReadOrigin(string text, [NotNullWhen(true)] out string? origin)
    {
        var isOrigin = Uri.TryCreate(text, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", PathAndQuery: "/", Fragment: "", UserInfo: "", HostNameType: not UriHostNameType.Basic };
        origin = isOrigin ? OriginOf(url!) : null;
        return isOrigin;
    }
}
