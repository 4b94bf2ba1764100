using Microsoft.AspNetCore.Http;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>A browser's way to the server and back. It names the session that set out, unless the app issues tokens.</summary>
internal sealed record Trip(string? SessionId, string UserId, TwoFactorPurpose Purpose, string ReturnUrl);

/// <summary>Keeps each trip in a cookie named by its nonce, so that tabs that are held at once do not overwrite each other's.</summary>
internal sealed class TripCookies(SealedCookies cookies, TimeProvider clock)
{
    private const string Prefix = ".twofactor.trip.";

    // They go with every request, and proxies take about 8 KB of headers.
    private const int RoomForEarlierTrips = 3000;

    private static readonly TimeSpan _lifetime = TimeSpan.FromHours(1);

    /// <summary>Returns its nonce.</summary>
    public string Start(HttpContext http, Trip trip)
    {
        var size = 0;
        foreach (var earlier in NewestFirst(http))
        {
            size += earlier.Length + http.Request.Cookies[earlier]!.Length;
            if (size > RoomForEarlierTrips)
            {
                SealedCookies.Delete(http, earlier);
            }
        }

        var nonce = $"{clock.GetUtcNow().ToUnixTimeMilliseconds():x12}{RandomTokens.New()}";
        cookies.Write(http, Prefix + nonce, trip, _lifetime);
        return nonce;
    }

    public Trip? Spend(HttpContext http, string nonce) => cookies.Take<Trip>(http, Prefix + nonce);

    /// <summary>For the ways back that name no trip.</summary>
    public Trip? SpendNewest(HttpContext http) => NewestFirst(http).FirstOrDefault() is { } name ? cookies.Take<Trip>(http, name) : null;

    private static IEnumerable<string> NewestFirst(HttpContext http) =>
        http.Request.Cookies.Keys.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).OrderDescending(StringComparer.Ordinal);
}
