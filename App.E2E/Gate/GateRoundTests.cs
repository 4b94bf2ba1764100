using System.Collections.Concurrent;
using System.Net;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Gate;

/// <summary>The way to an app and back, as real browsers and scripts take it.</summary>
public sealed class GateRoundTests(Stage stage) : BrowserTest(stage)
{
    private static readonly (string, string) _navigation = ("Sec-Fetch-Mode", "navigate");

    [Theory]
    [MemberData(nameof(Front.All), MemberType = typeof(Front))]
    public async Task Tabs_scripts_and_odd_headers_each_get_the_right_answer(string kind)
    {
        using var app = new EchoApp();
        await using var front = await Front.StartAsync(kind, Server, app.Port);
        await StartAsync(front.Settings("Name=Wiki", "Roles=Everyone"));
        var wiki = front.Url;
        var page = await NewUserAsync(new() { IgnoreHTTPSErrors = true });

        // Six tabs set out before any has an answer, and only then go on.
        var starts = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(n => front.SendAsync(HttpMethod.Get, $"/tab{n}", _navigation)));
        foreach (var start in starts)
        {
            await page.Context.AddCookiesAsync([CookieOf(start, wiki)]);
        }

        var appCookies = new ConcurrentQueue<Task<string?>>();
        page.Context.Response += (_, response) => appCookies.Enqueue(response.HeaderValueAsync("Set-Cookie"));
        var tabs = await Task.WhenAll(starts.Select(_ => page.Context.NewPageAsync()));
        await Task.WhenAll(tabs.Zip(starts, (tab, start) => tab.GotoAsync(start.Headers.Location!.AbsoluteUri)));
        await Task.WhenAll(tabs.Select((tab, n) => tab.SeesAsync($"GET /tab{n} ")));
        Assert.Contains($"Host: {new Uri(wiki).Authority}\n", app.Requests.First(), StringComparison.Ordinal);

        // Whichever of their cookies the browser has kept is good.
        var cookies = (await Task.WhenAll(appCookies))
            .Select(header => Regex.Match(header ?? "", @"\S*twofactor-app[^;]+").Value)
            .Where(cookie => cookie.Length > 0)
            .ToList();
        Assert.Equal(6, cookies.Count);
        foreach (var cookie in cookies)
        {
            Assert.Equal(200, await front.StatusAsync(HttpMethod.Get, "/hook", ("Cookie", cookie)));
        }

        (string, string)[] latin1 = [("Cookie", $"a=Müller; {cookies[0]}; b=Müller"), ("X-File-Name", "Müller.pdf")];
        Assert.Equal(200, await front.StatusAsync(HttpMethod.Get, "/hook", latin1));
        Assert.Equal(401, await front.StatusAsync(HttpMethod.Get, "/hook"));
        Assert.Equal(401, await front.StatusAsync(HttpMethod.Post, "/hook"));
        Assert.Equal(401, await front.StatusAsync(HttpMethod.Post, "/hook", ("Accept", "text/html, */*")));
        Assert.Equal(302, await front.StatusAsync(HttpMethod.Get, "/hook", ("Accept", "text/html, */*")));

        // A spent ticket, as when a service worker has asked twice: with the app's cookie, and before that has arrived.
        var spent = $"{wiki}/.twofactor/enter?ticket=spent&to={Convert.ToBase64String("/twice"u8)}";
        await page.GotoAsync(spent);
        await page.SeesAsync("GET /twice");
        await page.Context.ClearCookiesAsync(new() { NameRegex = new Regex("twofactor-app") });
        await page.GotoAsync(spent);
        await page.SeesAsync("GET /twice");
        await page.Context.ClearCookiesAsync(new() { NameRegex = new Regex("twofactor-app") });
        await page.GotoAsync(spent);
        await page.IsAtAsync("We couldn't open Wiki");
    }

    [Fact]
    public async Task The_way_back_and_its_fragment_last_through_a_sign_up_another_tab_and_a_password_reset()
    {
        using var app = new EchoApp();
        await using var front = await Front.StartAsync("nginx.conf", Server, app.Port);
        await StartAsync(front.Settings("Name=Wiki", "Roles=Everyone"));
        var wiki = front.Url;
        var page = await NewBrowserAsync(new() { IgnoreHTTPSErrors = true });

        await page.GotoAsync($"{wiki}/first?a=1#/part/2");
        await page.IsAtAsync("Sign in");
        await page.CreateAccountAsync("/sign-up", Max);
        await page.OpenAsync(Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Confirm")));
        await page.PressAsync("Confirm address");
        await page.IsAtAsync("Sign in");

        // As when another restored tab has set its own.
        await page.Context.ClearCookiesAsync(new() { NameRegex = new Regex("antiforgery") });
        await (await page.Context.NewPageAsync()).OpenAsync("/forgot-password");
        await page.GivePasswordAsync(Max);
        await page.SeesAsync("GET /first?a=1");
        Assert.Equal($"{wiki}/first?a=1#/part/2", page.Url);

        var other = await NewBrowserAsync(new() { IgnoreHTTPSErrors = true });
        await other.GotoAsync($"{wiki}/second#end");
        await other.IsAtAsync("Sign in");
        await other.OpenAsync("/forgot-password");
        await other.Field("Email").FillAsync(Max);
        await other.PressAsync("Send link");
        await other.OpenAsync(Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Reset your password")));
        await other.Field("Password").FillAsync("marble quince ferry fourteen");
        await other.PressAsync("Set password");
        await other.SeesAsync("GET /second");
        Assert.Equal($"{wiki}/second#end", other.Url);
    }

    [Theory]
    [InlineData("login.nginx.conf")]
    [InlineData("login.Caddyfile")]
    public async Task A_mailed_token_stays_out_of_the_proxy_s_log_while_we_are_down(string example)
    {
        const string Site = "login.example.com";
        await using var proxy = new ReverseProxy();
        var configuration = ReverseProxy.Example(example).Replace(":5000", $":{Server.Port}", StringComparison.Ordinal);
        await proxy.StartAsync(example, configuration, Site);
        using var client = Front.ClientFor(proxy, proxy.Port);

        using var response = await client.GetAsync(
            $"https://{Site}:{proxy.Port}/reset-password?token=mailed-secret", TestContext.Current.CancellationToken);
        await proxy.KillAsync();

        Assert.Equal(HttpStatusCode.BadGateway, response.StatusCode);
        Assert.DoesNotContain("mailed-secret", proxy.Output, StringComparison.Ordinal);
    }

    private static Microsoft.Playwright.Cookie CookieOf(HttpResponseMessage response, string url)
    {
        var pair = response.Headers.GetValues("Set-Cookie").Single().Split(';')[0].Split('=');
        return new() { Name = pair[0], Value = pair[1], Url = url, HttpOnly = true };
    }
}
