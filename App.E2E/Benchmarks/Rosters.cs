using System.Diagnostics;
using System.Text.Json.Nodes;
using TwoFactorBlazor.E2E.Adapters;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>What a roster of 100,000 entries costs the server at each refresh, and a client in memory.</summary>
internal static class Rosters
{
    private const int Entries = 100_000;
    private const int Connections = 16;
    private const double TargetMegabytes = 30;

    public static async Task RunAsync()
    {
        // With no directory to read, the servers have nothing else to do.
        var nowhere = $"http://127.0.0.1:{Loopback.FreePort()}";
        await using var large = new SecondStepServer();
        await using var small = new SecondStepServer();
        await large.StartAsync(nowhere, users: Entries + 1);
        await small.StartAsync(nowhere, users: 3);
        var cursor = await DownloadAsync(large);
        await Report.RepeatAsync(async () =>
        {
            await CompareRefreshAsync(large, cursor);
            foreach (var (framework, newShop) in SampleShops.All)
            {
                var more = await MegabytesAsync(large, newShop) - await MegabytesAsync(small, newShop);
                Report.AtMost($"A client's resident memory for a roster of 100,000 entries, against the limit: {framework}", more, TargetMegabytes, "MB", 1);
            }
        });
    }

    /// <returns>The cursor that brings nothing more.</returns>
    private static async Task<string> DownloadAsync(SecondStepServer server)
    {
        var client = server.NewShopper(server);
        var watch = Stopwatch.StartNew();
        var (entries, bytes) = (0, 0);
        JsonObject? page = null;
        do
        {
            var reply = await client.SendAsync(HttpMethod.Get, "/second-step/roster", RequestHeader(server, (string?)page?["cursor"]));
            page = PlainBrowser.ClaimsOf(reply.Body);
            entries += page["accounts"]!.AsObject().Count;
            bytes += reply.Body.Length;
        }
        while ((bool?)page["more"] == true);

        Assert.InRange(entries, Entries, Entries + 10);
        Report.Aside($"The whole roster: {bytes / 1e6:0.0} MB in {watch.Elapsed.TotalSeconds:0.0} s");
        return (string)page["cursor"]!;
    }

    private static async Task CompareRefreshAsync(SecondStepServer server, string cursor)
    {
        var refresh = $"GET /second-step/roster HTTP/1.1\r\nHost: x\r\n{RequestHeader(server, cursor)}\r\n\r\n";
        var rates = await Load.CompareAsync(
            new(server, [.. Enumerable.Repeat(refresh, Connections)]),
            new(server, [.. Enumerable.Repeat("GET /health/ready HTTP/1.1\r\nHost: x\r\n\r\n", Connections)]));
        Report.AtMost("A refresh that brings nothing from a roster of 100,000 entries, against `/health/ready`", 1e6 / rates.Ours, 1e6 / rates.Against, "µs", 2);
    }

    /// <summary>Once its first download is complete, which is when a user with no factor passes. Garbage that is not yet collected counts.</summary>
    private static async Task<double> MegabytesAsync(SecondStepServer server, Func<SampleShop> newShop)
    {
        await using var shop = newShop();
        await shop.StartAsync(server.Url, SecondSteps.Key);
        var max = server.NewShopper(shop);
        await max.GivePasswordAsync();
        var watch = Stopwatch.StartNew();
        while (await max.StandingAsync() != Standing.Passes)
        {
            Assert.True(watch.Elapsed < TimeSpan.FromMinutes(2), $"The shop never had a roster:\n{shop.Output}");
            await Task.Delay(TimeSpan.FromSeconds(1));
        }

        shop.Process.Refresh();
        return shop.Process.WorkingSet64 / 1e6;
    }

    private static string RequestHeader(SecondStepServer server, string? cursor)
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var request = new JsonObject
        {
            ["typ"] = "roster-request+jwt",
            ["key"] = SecondSteps.Key,
            ["iss"] = "shop",
            ["aud"] = server.Url,
            ["nonce"] = Guid.NewGuid().ToString(),
            ["iat"] = now,
            ["exp"] = now + 120,
        };
        if (cursor is not null)
        {
            request["cursor"] = cursor;
        }

        return $"TwoFactor-Request: {PlainBrowser.Sign(request)}";
    }
}
