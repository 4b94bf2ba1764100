using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>The places where a trip is easily lost, each with the real thing, and all behind nginx with 50 long group names.</summary>
public sealed class AwkwardJourneyTests(Stage stage) : ShopJourney(stage)
{
    private const string Account = "Two-factor sign-in: on";

    [Theory]
    [MemberData(nameof(Adapters))]
    public async Task A_trip_survives_nginx_a_fragment_Turbo_htmx_a_popup_a_download_a_subdomain_and_a_service_worker(string adapter)
    {
        await using var shop = NewShop(adapter);
        await using var nginx = new ReverseProxy();
        var site = await StartBehindAsync(nginx, shop);
        var max = await NewBrowserAsync(new() { BaseURL = site });
        await max.GotoAsync("/login");
        await GivePasswordAsync(max, SampleShop.Max);
        var codes = await EnrolForPayoutAsync(max);
        await Rig.UntilAsync("the shop knew of the factor", async () =>
            (await (await max.APIRequest.GetAsync("/account")).TextAsync()).Contains(Account, StringComparison.Ordinal));

        Func<IPage, string, Task>[] trips = [WithFragmentAsync, WithTurboAsync, WithHtmxAsync, InPopupAsync, ToDownloadAsync];
        foreach (var trip in trips)
        {
            await HoldAsync(max, site);
            await trip(max, codes.Dequeue());
        }

        var tenant = $"http://acme.localhost:{nginx.Port}";
        await HoldAsync(max, tenant);
        await max.GiveBackupCodeAsync(codes.Dequeue());
        await max.IsAtAsync("Hello, Max");
        Assert.Equal($"{tenant}/", max.Url);

        await BehindServiceWorkerAsync(site, adapter == "django" ? "username" : "email", codes.Dequeue());
    }

    private static async Task HoldAsync(IPage max, string site)
    {
        await max.Context.ClearCookiesAsync();
        await max.GotoAsync($"{site}/login");
        await GivePasswordAsync(max, SampleShop.Max);
        await max.IsAtAsync("Enter your code");
    }

    private static async Task WithFragmentAsync(IPage max, string code)
    {
        await max.GotoAsync("/account?tab=1#/board/42");
        await max.IsAtAsync("Enter your code");
        Assert.DoesNotContain("board", max.Url, StringComparison.Ordinal);
        await max.GiveBackupCodeAsync(code);
        await max.SeesAsync(Account);
        await Expect(max).ToHaveURLAsync("/account?tab=1#/board/42");
    }

    /// <summary>Turbo fetches a link that the pointer rests on, and shows that answer after the click.</summary>
    private static async Task WithTurboAsync(IPage max, string code)
    {
        await max.GotoAsync("/front/turbo.html");
        await max.RunAndWaitForRequestAsync(() => max.GetByText("Account").HoverAsync(), request => request.Headers.ContainsKey("x-sec-purpose"));
        await max.FollowAsync("Account");
        await max.GiveBackupCodeAsync(code);
        await max.SeesAsync(Account);
    }

    private static async Task WithHtmxAsync(IPage max, string code)
    {
        await max.GotoAsync("/front/htmx.html");
        await max.RunAndWaitForRequestAsync(() => max.FollowAsync("Account"), request => request.Headers.ContainsKey("hx-boosted"));
        await max.GiveBackupCodeAsync(code);
        await max.SeesAsync(Account);
    }

    private static async Task InPopupAsync(IPage max, string code)
    {
        await max.GotoAsync("/front/opener.html");
        var popup = await max.RunAndWaitForPopupAsync(() => max.PressAsync("Open"));
        await popup.IsAtAsync("Enter your code");
        await popup.GiveBackupCodeAsync(code);
        await max.IsAtAsync("The popup is back");
        await popup.CloseAsync();
    }

    private static async Task ToDownloadAsync(IPage max, string code)
    {
        await max.GotoAsync("/account?as=file");
        await max.IsAtAsync("Enter your code");
        var download = await max.RunAndWaitForDownloadAsync(() => max.GiveBackupCodeAsync(code));
        Assert.Contains(Account, await File.ReadAllTextAsync(await download.PathAsync()), StringComparison.Ordinal);
        await max.Locator("a[href='/']").ClickAsync();
        await max.IsAtAsync("Hello, Max");
    }

    private static async Task BehindServiceWorkerAsync(string site, string emailField, string code)
    {
        await using var firefox = new Firefox();
        await firefox.StartAsync();
        await firefox.OpenAsync($"{site}/front/worker.html");
        await firefox.IsAtAsync("Behind the worker");
        await firefox.OpenAsync($"{site}/login");
        await firefox.TypeAsync(emailField, SampleShop.Max);
        await firefox.TypeAsync("password", Steps.Password);
        await firefox.PressAsync("Sign in");
        await firefox.TypeAsync("code", code);
        await firefox.PressAsync("Verify");
        await firefox.IsAtAsync("Lost your phone?");
        await firefox.PressAsync("Not now");
        await firefox.IsAtAsync("Hello, Max");
    }

    /// <returns>The shop's address through nginx.</returns>
    private async Task<string> StartBehindAsync(ReverseProxy nginx, SampleShop shop)
    {
        var example = await File.ReadAllTextAsync(Path.Combine(Tools.Checkout, "App.E2E", "Adapters", "Front", "nginx.conf"));
        await nginx.StartNginxAsync(Regex.Replace(example, "CHECKOUT|SHOP", name => name.Value == "SHOP" ? shop.Url : Tools.Checkout), "localhost");
        var site = $"http://localhost:{nginx.Port}";
        string[] settings = [$"Url={site}", $"Origins=http://*.localhost:{nginx.Port}", $"Key={Key}"];
        await StartWithAsync(shop, [.. settings.Select(setting => $"--TwoFactor:Clients:0:{setting}")]);
        await shop.SaveAsync(Customer.Max with { Roles = Customer.LongNames }, Customer.Eve);
        return site;
    }
}
