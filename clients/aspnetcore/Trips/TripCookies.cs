using Microsoft.AspNetCore.Http;

namespace TwoFactorBlazor.AspNetCore.Trips;

/// <summary>Keeps each trip in a cookie named by its nonce, so that tabs that are held at once do not overwrite each other's.</summary>
internal sealed class TripCookies(SealedCookies cookies)
{
    private const string Prefix = ".twofactor.trip.";

    // They go with every request, and proxies take about 8 KB of headers.
    private const int RoomForEarlierTrips = 3000;

    private static readonly TimeSpan _lifetime = TimeSpan.FromHours(1);

    public void Start(HttpContext http, string nonce, Trip trip)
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

        cookies.Write(http, Prefix + nonce, trip, _lifetime);
    }

    public Trip? Find(HttpContext http, string nonce) => cookies.Peek<Trip>(http, Prefix + nonce);

    public bool TrySpend(HttpContext http, string nonce) => cookies.Take<Trip>(http, Prefix + nonce) is not null;

    private static IEnumerable<string> NewestFirst(HttpContext http) =>
        http.Request.Cookies.Keys.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).OrderDescending(StringComparer.Ordinal);
}
