namespace TwoFactorBlazor.E2E;

/// <summary>The ways that people reach the site: a LAN name, or a proxy that ends HTTPS.</summary>
public sealed class AddressTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task Plain_http_on_a_lan_name_signs_in_and_copies_without_the_clipboard_api()
    {
        var url = $"http://{Chromium.LanName}:{Server.Port}";
        await StartAsync($"--TwoFactor:PublicUrl={url}");
        var page = await NewUserAsync(new() { BaseURL = url });
        await page.PressAsync("Set up authenticator app");
        var phone = await Phone.ScanAsync(page);
        Assert.False(await page.EvaluateAsync<bool>("'clipboard' in navigator"));

        await page.PressAsync("Copy key");
        await page.SeesAsync("Copied");
        await page.Field("Code").PressAsync("ControlOrMeta+V");
        await Expect(page.Field("Code")).ToHaveValueAsync(phone.Secret);

        await page.EvaluateAsync("document.execCommand = () => false");
        await page.PressAsync("Copy key");
        await page.SeesAsync("didn't allow copying");
    }

    [Fact]
    public async Task Behind_https_cookies_are_secure_and_plain_http_explains_itself()
    {
        using var proxy = new Relay(Server.Port, https: true);
        await StartAsync($"--TwoFactor:PublicUrl={proxy.Url}");

        var page = await NewUserAsync(new() { BaseURL = proxy.Url, IgnoreHTTPSErrors = true });

        Assert.Equal($"{proxy.Url}/", page.Url);
        Assert.Contains("strict-transport-security", (await page.ReloadAsync())!.Headers.Keys);
        var cookies = await page.Context.CookiesAsync();
        Assert.Equal(3, cookies.Count);
        Assert.All(cookies, cookie =>
            Assert.True(cookie is { Secure: true, HttpOnly: true, SameSite: SameSiteAttribute.Lax }, cookie.Name));
        Assert.All(cookies, cookie => Assert.StartsWith("__Host-", cookie.Name, StringComparison.Ordinal));

        var plain = await NewBrowserAsync();
        await plain.GotoAsync($"http://{Chromium.LanName}:{Server.Port}/sign-in");
        await plain.IsAtAsync("didn't keep our cookie");
    }

    [Fact]
    public async Task Behind_an_https_proxy_that_nobody_told_us_of_no_redirect_leads_to_http()
    {
        using var proxy = new Relay(Server.Port, https: true);
        await StartAsync();
        await SignUpAsync(await NewBrowserAsync());
        var page = await NewBrowserAsync(new() { BaseURL = proxy.Url, IgnoreHTTPSErrors = true });

        await page.OpenAsync("/security");
        await page.GivePasswordAsync(Max);

        await page.IsAtAsync("Security");
        Assert.Equal($"{proxy.Url}/security", page.Url);
    }
}
