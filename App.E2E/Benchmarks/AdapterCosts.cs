using TwoFactorBlazor.E2E.Adapters;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>The rows that compare an app with its adapter to the same app without.</summary>
internal static class AdapterCosts
{
    private const int WarmUp = 40;
    private const int Measured = 101;
    private const int Connections = 16;

    /// <param name="withAdapter">Signs a user with no factor in, and says how many milliseconds that took.</param>
    public static async Task CompareLoginsAsync(string app, Func<Task<double>> withAdapter, Func<Task<double>> without)
    {
        List<(double With, double Without)> logins = [];
        while (logins.Count < WarmUp + Measured)
        {
            logins.Add((await withAdapter(), await without()));
        }

        var login = Report.MedianPair(logins[WarmUp..]);
        Report.AtMost($"A login of a user with no factor, against no adapter: {app}", login.Ours, login.Against, "ms", 1.03);
    }

    public static async Task CompareRatesAsync(string what, bool hasFactor, Load withAdapter, Load without)
    {
        var rates = await Load.CompareAsync(withAdapter, without);
        var who = hasFactor ? "who has passed" : "with no factor";
        Report.AtLeast($"Requests a second for a user {who}, against no adapter: {what}", rates.Ours, rates.Against, "/s", 0.97);
    }

    /// <summary>Requests for that path from a browser that has given its password, after the trip that it must make.</summary>
    public static async Task<Load> LoadAsync(Daemon app, Shopper browser, bool mustPass, string path, string ending)
    {
        var page = await browser.OpenAsync(path);
        Assert.Equal(mustPass, page.IsDeparture);
        if (mustPass)
        {
            await browser.ComeBackAsync(page);
        }

        var request = $"GET {path} HTTP/1.1\r\nHost: localhost\r\nCookie: {browser.Cookies.GetCookieHeader(new Uri(app.Url))}\r\n\r\n";
        return new(app, [.. Enumerable.Repeat(request, Connections)], ending);
    }
}
