using System.Net;

namespace TwoFactorBlazor.E2E.Gate;

public sealed class GateTests(Stage stage) : BrowserTest(stage)
{
    private const string Host = "wiki.example.com";
    private const string Asked = "/a%20b/c%2Fd?q=x%26y+z&next=%2F%2Fe&%C3%A9";

    [Theory]
    [InlineData("nginx.conf")]
    [InlineData("Caddyfile")]
    public async Task An_app_that_knows_nothing_of_us_gets_our_sign_in(string example)
    {
        using var app = new EchoApp();
        await using var front = await Front.StartAsync(example, Server, app.Port);
        var wiki = front.Url;
        var inspection = new Inspection();
        await StartAsync(front.Settings("Name=Wiki", "Roles=Admins", "RequireSecondFactor=true"));
        var page = await NewBrowserAsync(new()
        {
            IgnoreHTTPSErrors = true,
            ExtraHTTPHeaders = new Dictionary<string, string>
            {
                ["Remote-Groups"] = "forged",
                ["Remote-External-Id"] = "forged",
                ["Remote-Username"] = "forged",
                ["Remote_User"] = "forged",
                ["X-Forwarded-Uri"] = "/forged",
            },
        });
        await SignUpAsync(page, Max, "Zoë 100%");

        var asked = wiki + Asked + new string('x', 3000);
        await page.GotoAsync(asked);
        await page.GivePasswordAsync(Max);
        await page.IsAtAsync("You don't have access to Wiki");
        await (example == "Caddyfile" ? inspection.CheckAsync(page, "gate-no-role") : Task.CompletedTask);
        Assert.Empty(app.Requests);

        // An admin without a second factor is overdue.
        await Server.ExecuteAsync("UPDATE Users SET IsAdmin = 1, ExternalId = 'auth0|7', Username = 'zoë'");
        await page.PressAsync("Try again");
        var phone = await page.ScanAndVerifyAsync();
        await page.GetByLabel("I have saved").CheckAsync();
        await page.PressAsync("Continue");
        await page.SeesAsync("Remote-Name: Zo%C3%AB 100%25");
        Assert.Equal(asked, page.Url);
        var request = app.Requests.First();
        Assert.StartsWith($"GET {Asked}", request, StringComparison.Ordinal);
        Assert.Contains($"Remote-Email: {Max}\n", request, StringComparison.Ordinal);
        Assert.Contains("Remote-Groups: Admins\n", request, StringComparison.Ordinal);
        Assert.Contains("Remote-External-Id: auth0|7\n", request, StringComparison.Ordinal);
        Assert.Contains("Remote-Username: zo%C3%AB\n", request, StringComparison.Ordinal);
        Assert.DoesNotMatch("(?i)remote.*forged|twofactor-session|twofactor-browser", request);
        Assert.Equal(
            200,
            await page.EvaluateAsync<int>("fetch('/save', { method: 'POST' }).then(response => response.status)"));

        var home = await page.Context.NewPageAsync();
        await home.OpenAsync("/");
        await Expect(home.GetByLabel("Open Wiki")).ToHaveAttributeAsync("href", wiki + "/");
        await (example == "Caddyfile" ? inspection.CheckAsync(home, "home-apps") : Task.CompletedTask);
        await home.SignOutAsync();
        await page.WaitForFunctionAsync(
            "() => { fetch('/save').then(response => window.answer = response.status); return window.answer === 401; }",
            null,
            new() { PollingInterval = 200 });

        await page.GotoAsync(wiki + "/again");
        await page.GivePasswordAsync(Max);
        await page.GiveCodeAsync(await phone.NextCodeAsync());
        await page.SeesAsync("GET /again");
        await page.Context.ClearCookiesAsync(new() { Domain = Host });
        await page.GotoAsync(wiki + "/.twofactor/enter?ticket=stale");
        await page.IsAtAsync("We couldn't open Wiki");
        await (example == "Caddyfile" ? inspection.CheckAsync(page, "gate-interrupted") : Task.CompletedTask);

        await page.GotoAsync(wiki);
        await page.EvaluateAsync(
            "new Promise(done => new WebSocket(`wss://${location.host}/live`).onclose = done).then(() => null)");
        Assert.Contains(
            app.Requests,
            seen => seen.StartsWith("GET /live", StringComparison.Ordinal)
                && seen.Contains("Upgrade: websocket", StringComparison.Ordinal));

        await Server.StopAsync();
        await Server.ExecuteAsync("UPDATE Users SET IsAdmin = 0, ExternalId = NULL, Username = NULL");
        await StartAsync(front.Settings("Name=Wiki", "Roles=Everyone"));
        await page.GotoAsync(wiki + "/plain");
        Assert.DoesNotMatch(
            @"Remote-(Groups|External-Id|Username): *\S",
            app.Requests.Single(seen => seen.StartsWith("GET /plain", StringComparison.Ordinal)));

        await Server.StopAsync();
        Assert.InRange((await page.GotoAsync(wiki + "/down"))!.Status, 500, 502);
        Assert.DoesNotContain(app.Requests, seen =>
            seen.Contains("GET /down", StringComparison.Ordinal) || seen.Contains("ticket", StringComparison.Ordinal));
        inspection.AssertNoProblems();
    }

    [Fact]
    public async Task The_gate_refuses_an_unknown_host_and_a_proxy_that_is_not_ours()
    {
        string[] app =
        [
            $"--TwoFactor:PublicUrl={Server.Url}",
            "--TwoFactor:Apps:0:Name=Wiki",
            $"--TwoFactor:Apps:0:Url=https://{Host}",
            "--TwoFactor:Apps:0:Roles=Everyone",
        ];
        await StartAsync([.. app, "--TwoFactor:TrustedProxies=127.0.0.1"]);
        Assert.Equal(HttpStatusCode.Found, await CheckAsync("WIKI.example.com:443"));
        Assert.Equal(HttpStatusCode.Forbidden, await CheckAsync("other.example.com"));

        await Server.StopAsync();
        await StartAsync([.. app, "--TwoFactor:TrustedProxies=192.0.2.1"]);
        Assert.Equal(HttpStatusCode.Forbidden, await CheckAsync(Host));
    }

    private async Task<HttpStatusCode> CheckAsync(string host)
    {
        using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false })
        {
            DefaultRequestHeaders = { { "X-Forwarded-Host", host }, { "X-Forwarded-Method", "GET" }, { "Sec-Fetch-Mode", "navigate" } },
        };
        using var response = await client.GetAsync($"{Server.Url}/gate/check?method=forwarded");
        Assert.True(response.Headers.CacheControl?.NoStore);
        return response.StatusCode;
    }
}
