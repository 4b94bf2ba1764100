using Microsoft.AspNetCore.Identity;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>The SDK's template with the packed adapter, in turns with the same template without it.</summary>
internal static class Adapter
{
    private const int Users = 20;
    private const int WarmUp = 40;
    private const int Measured = 41;

    public static async Task RunAsync()
    {
        await using var crowd = await Crowd.MakeAsync(2000);
        await using var server = new Daemon();
        await using var package = new PackedAdapter();
        await using var with = new IdentityTemplate();
        await using var without = new IdentityTemplate();
        await BuildAsync(with, package.InstallAsync);
        await BuildAsync(without, _ => Task.CompletedTask);

        // On the shop's own site, as 2fa.example.com is for example.com.
        var serverUrl = $"http://localhost:{server.Port}";
        string[] settings = [$"PublicUrl={serverUrl}", .. SecondSteps.ClientAt(with.Site)];
        await crowd.ServeAsync(server, [.. settings.Select(setting => $"--TwoFactor:{setting}")]);
        await with.StartAsync($"--TwoFactor:Url={serverUrl}", "--TwoFactor:ClientId=shop", $"--TwoFactor:Key={SecondSteps.Key}");
        await without.StartAsync();

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.LaunchAsync(playwright);
        var (ours, theirs) = (await browser.NewPageAsync(), await browser.NewPageAsync());
        List<(double With, double Without)> logins = [];
        for (var turn = 0; turn < WarmUp + Measured; turn++)
        {
            logins.Add((await LogInAsync(with, ours, turn % Users), await LogInAsync(without, theirs, turn % Users)));
        }

        var login = Report.MedianPair(logins[WarmUp..]);
        Report.AtMost("The template's login with our adapter, for a user with no factor, against without", login.Ours, login.Against, "ms", 1.3);

        await CompareRatesAsync("a page", "/auth", "0\r\n\r\n");
        await CompareRatesAsync("an empty answer", "/empty", "\r\n\r\n");

        async Task CompareRatesAsync(string what, string path, string ending)
        {
            var rates = await Load.CompareAsync(
                new(with, await RequestsAsync(with, ours, path), ending),
                new(without, await RequestsAsync(without, theirs, path), ending));
            Report.AtLeast($"Requests a second with a good mark, against no adapter: {what}", rates.Ours, rates.Against, "/s", 0.95);
        }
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
    private static async Task<double> LogInAsync(IdentityTemplate template, IPage page, int user)
    {
        await page.GotoAsync("about:blank");
        await page.Context.ClearCookiesAsync();
        await page.GotoAsync($"{template.Site}/Account/Login");
        await page.Field("Email").FillAsync(Crowd.EmailOf(user));
        await page.Field("Password").FillAsync(IdentityTemplate.Password);

        // By the browser's own clock. Polling from outside would take a core from the pages on the way.
        await page.EvaluateAsync("addEventListener('submit', () => sessionStorage.sentAt = performance.timeOrigin + performance.now(), true)");
        await page.RunAndWaitForResponseAsync(() => page.Field("Password").PressAsync("Enter"), IsHomePage);
        await page.SeesAsync("Hello, world!");
        await page.WaitForLoadStateAsync();
        return await page.EvaluateAsync<double>(
            "performance.timeOrigin + performance.getEntriesByType('navigation')[0].loadEventStart - sessionStorage.sentAt");
    }

    private static bool IsHomePage(IResponse answer) =>
        answer.Status == 200 && new Uri(answer.Url).AbsolutePath == "/" && !answer.Headers.ContainsKey("refresh");

    private static async Task<List<string>> RequestsAsync(IdentityTemplate template, IPage page, string path)
    {
        // Ports share their cookies, so on localhost the shop would also get the server's.
        var shopsOwn = (await page.Context.CookiesAsync([template.Site])).Where(cookie => !Hosting.Requests.Cookies.IsOurs(cookie.Name));
        var cookies = string.Join("; ", shopsOwn.Select(cookie => $"{cookie.Name}={cookie.Value}"));
        var request = $"GET {path} HTTP/1.1\r\nHost: localhost\r\nCookie: {cookies}\r\n\r\n";
        return [.. Enumerable.Repeat(request, 16)];
    }
}
