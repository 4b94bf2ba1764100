using TwoFactorBlazor.E2E.Adapters;
using TwoFactorBlazor.E2E.Adapters.Django;
using TwoFactorBlazor.E2E.Adapters.Express;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>A sample shop's front page with a good mark, in turns with the same shop without the adapter.</summary>
internal static class SampleShops
{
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
        await using var without = new DjangoShop
        {
            UsesGunicorn = true,
            MoreSettings = $"{Production}MIDDLEWARE.remove('twofactorblazor_django.middleware.TwoFactorMiddleware')",
        };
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
        var ours = await SignedInRequestsAsync(with, hasAdapter: true);
        var theirs = await SignedInRequestsAsync(without, hasAdapter: false);
        var rates = await Load.CompareAsync(new(with, ours, ending), new(without, theirs, ending));
        Report.AtLeast($"Requests a second with a good mark, against no adapter: {framework}", rates.Ours, rates.Against, "/s", 0.95);
    }

    private static async Task<List<string>> SignedInRequestsAsync(SampleShop shop, bool hasAdapter)
    {
        // A good mark needs no server.
        var nowhere = $"http://127.0.0.1:{Loopback.FreePort()}";
        await shop.StartAsync(nowhere, PlainBrowser.Key);
        var max = new Shopper(shop.Url, nowhere, TimeProvider.System);
        var home = await max.SetOutAsync();
        if (hasAdapter)
        {
            await max.ComeBackAsync(home);
        }

        var request = $"GET / HTTP/1.1\r\nHost: localhost\r\nCookie: {max.Cookies.GetCookieHeader(new Uri(shop.Url))}\r\n\r\n";
        return [.. Enumerable.Repeat(request, 16)];
    }
}
