using Microsoft.AspNetCore.Identity;
using TwoFactorBlazor.E2E.Adapters;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>The SDK's template with the packed adapter, in turns with the same template without it.</summary>
internal static class Adapter
{
    private const int WithoutFactor = 1;
    private const int WithFactor = 2;

    public static async Task RunAsync()
    {
        await using var server = new SecondStepServer();
        await using var package = new PackedAdapter();
        await using var with = new IdentityTemplate();
        await using var without = new IdentityTemplate();
        await BuildAsync(with, package.InstallAsync);
        await BuildAsync(without, _ => Task.CompletedTask);
        await server.StartAsync(with.Site, users: 2000);
        await with.StartAsync($"--TwoFactor:Url={server.Url}", "--TwoFactor:ClientId=shop", $"--TwoFactor:Key={SecondSteps.Key}");
        await without.StartAsync();

        await CompareLoginsAsync(server, with, without);
        foreach (var user in new[] { WithoutFactor, WithFactor })
        {
            await CompareRatesAsync(user, "a page of the template", "/auth", "0\r\n\r\n");
            await CompareRatesAsync(user, "an empty answer of the template", "/empty", "\r\n\r\n");
        }

        async Task CompareRatesAsync(int user, string what, string path, string ending) => await AdapterCosts.CompareRatesAsync(
            what,
            user == WithFactor,
            await AdapterCosts.LoadAsync(with, await GivePasswordAsync(server.NewShopper(with), user), user == WithFactor, path, ending),
            await AdapterCosts.LoadAsync(without, await GivePasswordAsync(server.NewShopper(without), user), mustPass: false, path, ending));
    }

    private static async Task CompareLoginsAsync(SecondStepServer server, IdentityTemplate with, IdentityTemplate without)
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.LaunchAsync(playwright);
        var (ours, theirs) = (await browser.NewPageAsync(), await browser.NewPageAsync());
        List<string> requests = [];
        ours.Request += (_, request) => requests.Add(request.Url);

        await AdapterCosts.CompareLoginsAsync("the template, in a browser", () => LogInAsync(with, ours), () => LogInAsync(without, theirs));

        Assert.DoesNotContain(requests, url => url.StartsWith(server.Url, StringComparison.Ordinal));
    }

    private static async Task BuildAsync(IdentityTemplate template, Func<string, Task> install)
    {
        await template.BuildAsync(published: true, change: async project =>
        {
            await install(project);
            await IdentityTemplate.AddBeforeAsync(project, "app.Run();", """app.MapGet("/empty", () => { }).RequireAuthorization();""");
        });
        await BrowserSignIns.SeedAsync(template, new PasswordHasher<string>().HashPassword("", IdentityTemplate.Password), twoFactor: false);
    }

    /// <summary>From sending the login form until the home page has loaded.</summary>
    private static async Task<double> LogInAsync(IdentityTemplate template, IPage page)
    {
        await page.GotoAsync("about:blank");
        await page.Context.ClearCookiesAsync();
        await page.GotoAsync($"{template.Site}/Account/Login");
        await page.Field("Email").FillAsync(Crowd.EmailOf(WithoutFactor));
        await page.Field("Password").FillAsync(IdentityTemplate.Password);

        // By the browser's own clock. Polling from outside would take a core from the pages on the way.
        await page.EvaluateAsync("addEventListener('submit', () => sessionStorage.sentAt = performance.timeOrigin + performance.now(), true)");
        await page.RunAndWaitForResponseAsync(() => page.Field("Password").PressAsync("Enter"), IsHomePage);
        await page.SeesAsync("Hello, world!");
        await page.WaitForLoadStateAsync();
        return await page.EvaluateAsync<double>(
            "performance.timeOrigin + performance.getEntriesByType('navigation')[0].loadEventStart - sessionStorage.sentAt");
    }

    private static bool IsHomePage(IResponse answer) => answer.Status == 200 && new Uri(answer.Url).AbsolutePath == "/";

    private static async Task<Shopper> GivePasswordAsync(Shopper browser, int user)
    {
        const string Login = "/Account/Login";
        var hidden = Shopper.HiddenFields(await browser.OpenAsync(Login));
        await browser.PostFormAsync(Login, [("Input.Email", Crowd.EmailOf(user)), ("Input.Password", IdentityTemplate.Password), .. hidden]);
        return browser;
    }
}
