using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting.Server;

/// <summary>How many of something one owner may have open at once.</summary>
internal sealed record Quota(string Owner, int Size)
{
    private const int NetworksThatFillTheCap = 4;

    /// <summary>Strangers have one cap between them, of which an IP address gets a quarter.</summary>
    public static Quota[] OfStranger(string ipAddress, Settings settings)
    {
        var most = settings.MaxVisitorCircuits;
        var ofNetwork = most / NetworksThatFillTheCap * IpNetworks.SharesOf(ipAddress, settings);
        return [new Quota(IpNetworks.Of(ipAddress), ofNetwork), new Quota("strangers", most)];
    }
}
