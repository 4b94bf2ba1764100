using System.Diagnostics;
using TwoFactorBlazor.E2E.Adapters;
using TwoFactorBlazor.E2E.Adapters.AspNet;
using TwoFactorBlazor.E2E.Adapters.Django;
using TwoFactorBlazor.E2E.Adapters.Express;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>A sample shop's login and front page, in turns with the same shop without the adapter.</summary>
internal static class SampleShops
{
    public static (string Framework, Func<SampleShop> NewShop)[] All =>
        [("ASP.NET Core", () => new AspNetShop()), ("Express", () => new ExpressShop()), ("Django", () => new DjangoShop())];

    public static async Task ExpressAsync()
    {
        await using var copy = new Daemon();
        await using var with = new ExpressShop();
        await using var without = new ExpressShop { Script = CopyWithoutAdapter(copy.Folder) };
        with.Variables["NODE_ENV"] = without.Variables["NODE_ENV"] = "production";
        await CompareAsync("Express", with, without, "</html>");
    }

    public static async Task DjangoAsync()
    {
        const string Production = "DEBUG = False\nDATABASES['default']['CONN_MAX_AGE'] = None\n";
        await using var with = new DjangoShop { UsesGunicorn = true, MoreSettings = Production };
        await using var without = new DjangoShop { UsesGunicorn = true, MoreSettings = Production + DjangoShop.WithoutAdapter };
        await CompareAsync("Django", with, without, "</html>\n");
    }

    private static string CopyWithoutAdapter(string folder)
    {
        var samples = Path.Combine(Tools.Checkout, "samples");
        var shop = Directory.CreateDirectory(Path.Combine(folder, "express")).FullName;
        File.Copy(Path.Combine(samples, "customers.mjs"), Path.Combine(folder, "customers.mjs"));
        Directory.CreateSymbolicLink(Path.Combine(shop, "node_modules"), Path.Combine(samples, "express", "node_modules"));
        foreach (var file in Directory.GetFiles(Path.Combine(samples, "express"), "*.mjs"))
        {
            File.WriteAllText(Path.Combine(shop, Path.GetFileName(file)), File.ReadAllText(file).Replace("app.use(secondStep);", "", StringComparison.Ordinal));
        }

        return Path.Combine(shop, "app.mjs");
    }

    private static async Task CompareAsync(string framework, SampleShop with, SampleShop without, string ending)
    {
        await using var server = new SecondStepServer();
        await server.StartAsync(with.Site, users: 3);
        await with.StartAsync(server.Url, SecondSteps.Key);
        await without.StartAsync(server.Url, SecondSteps.Key);

        await AdapterCosts.CompareLoginsAsync(framework, () => LogInAsync(server.NewShopper(with)), () => LogInAsync(server.NewShopper(without)));
        foreach (var (email, hasFactor) in new[] { (SampleShop.Max, false), (SampleShop.Eve, true) })
        {
            await AdapterCosts.CompareRatesAsync(framework, hasFactor, await LoadAsync(with, email, hasFactor), await LoadAsync(without, email, mustPass: false));
        }

        async Task<Load> LoadAsync(SampleShop shop, string email, bool mustPass)
        {
            var browser = server.NewShopper(shop);
            await browser.GivePasswordAsync(email);
            return await AdapterCosts.LoadAsync(shop, browser, mustPass, "/", ending);
        }
    }

    /// <summary>The form, the password and the front page, which must come with no trip.</summary>
    private static async Task<double> LogInAsync(Shopper max)
    {
        var watch = Stopwatch.StartNew();
        await max.GivePasswordAsync();
        Assert.Equal("Max", await max.WhoseHomeAsync());
        return watch.Elapsed.TotalMilliseconds;
    }
}
