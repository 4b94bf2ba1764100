using System.Diagnostics;
using TwoFactorBlazor.E2E.Adapters;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>From the start of <c>sessions end-all</c> until a shop that is asked without a pause has signed its user out.</summary>
internal static class Endings
{
    private const int Rounds = 5;
    private const double TargetSeconds = 10;

    public static async Task RunAsync()
    {
        foreach (var (framework, newShop) in SampleShops.All)
        {
            await using var server = new SecondStepServer();
            await using var shop = newShop();
            await server.StartAsync(shop.Site, users: 3);
            await shop.StartAsync(server.Url, SecondSteps.Key);
            List<double> seconds = [];
            while (seconds.Count < Rounds)
            {
                seconds.Add(await EndAsync(server, shop));
            }

            Report.AtMost($"From an ending to its effect in a busy client, the slowest of {Rounds}, against the limit: {framework}", seconds.Max(), TargetSeconds, "s", 1);
        }
    }

    private static async Task<double> EndAsync(SecondStepServer server, SampleShop shop)
    {
        var max = server.NewShopper(shop);
        await max.GivePasswordAsync();
        Assert.Equal(Standing.Passes, await max.StandingAsync());

        var watch = Stopwatch.StartNew();
        await server.RunAsync("sessions", "end-all");
        while (await max.StandingAsync() != Standing.SignedOut)
        {
            Assert.True(watch.Elapsed < TimeSpan.FromMinutes(1), "The ending never reached the shop.");
        }

        return watch.Elapsed.TotalSeconds;
    }
}
