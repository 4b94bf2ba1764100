using System.Net;

namespace TwoFactorBlazor.E2E.Gate;

/// <summary>Caches, upgrades and preflights, through our proxy and through each example.</summary>
public sealed class InBetweenTests(Stage stage) : BrowserTest(stage)
{
    private static readonly (string, string)[] _preflight =
        [("Origin", "https://other.example.com"), ("Access-Control-Request-Method", "POST")];

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Front.All), MemberType = typeof(Front))]
    public async Task Nothing_of_a_users_reaches_a_stranger_through_a_cache_an_upgrade_or_a_preflight(string kind)
    {
        var port = Loopback.FreePort();
        await using var front = await Front.StartAsync(kind, Server, port);
        await using var shop = await Shop.StartAsync(port, Server.Url, front.Url);
        await StartAsync(front.Settings(Shop.Rules));
        var page = await NewUserAsync(new() { IgnoreHTTPSErrors = true });
        await page.GotoAsync($"{front.Url}/members/old.html");
        await page.IsAtAsync("Old page");
        var cookies = await page.Context.CookiesAsync([front.Url]);

        await AssertCacheKeepsOnlyWhatIsPublicAsync(front, string.Join("; ", cookies.Select(cookie => $"{cookie.Name}={cookie.Value}")));
        await AssertOnlyWebSocketsUpgradeAsync(front, page);
        await AssertPreflightsCarryNothingAsync(front);
        await AssertBackShowsNothingAfterSignOutAsync(front, page);
    }

    private static async Task AssertBackShowsNothingAfterSignOutAsync(Front front, IPage page)
    {
        // Chromium caches nothing under a certificate that it does not trust, so for the examples the header must do.
        var old = await page.GotoAsync($"{front.Url}/members/old.html");
        Assert.Contains("no-store", await old!.HeaderValueAsync("Cache-Control"), StringComparison.Ordinal);

        var otherTab = await page.Context.NewPageAsync();
        await page.GotoAsync($"{front.Url}/");
        await otherTab.GotoAsync($"{front.Url}/.twofactor/sign-out");

        // Playwright turns off the cache that this cookie empties.
        Assert.Contains(await page.Context.CookiesAsync([front.Url]), cookie => cookie.Name.Contains("-left", StringComparison.Ordinal));
        await otherTab.ConnectedAsync();
        await otherTab.PressAsync("Sign out");
        await otherTab.IsAtAsync("Front page");
        await otherTab.WaitForFunctionAsync(
            "() => { fetch('/members').then(response => window.answer = response.status); return window.answer === 401; }",
            null,
            new() { PollingInterval = 200 });
        await page.GoBackAsync();
        await page.IsAtAsync("Sign in");
    }

    private static async Task AssertCacheKeepsOnlyWhatIsPublicAsync(Front front, string cookie)
    {
        await using var cache = new ReverseProxy();
        await cache.StartCacheAsync(front.Url);
        using var stranger = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(cache.Url) };
        using var user = new HttpClient(new HttpClientHandler { UseProxy = false, UseCookies = false })
        {
            BaseAddress = new Uri(cache.Url),
            DefaultRequestHeaders = { { "Cookie", cookie } },
        };

        foreach (var path in new[] { "/members/shared.pdf", "/members/old.html" })
        {
            using var own = await user.GetAsync(path, Cancel);
            using var others = await stranger.GetAsync(path, Cancel);
            Assert.Equal((HttpStatusCode.OK, HttpStatusCode.Unauthorized), (own.StatusCode, others.StatusCode));
            Assert.False(own.Headers.Contains("CDN-Cache-Control"));
        }

        Assert.Contains("Hello, Max", await user.GetStringAsync("/", Cancel), StringComparison.Ordinal);
        Assert.Contains("Hello, stranger", await stranger.GetStringAsync("/", Cancel), StringComparison.Ordinal);
        await stranger.GetStringAsync("/docs/shared.pdf", Cancel);
        using var again = await stranger.GetAsync("/docs/shared.pdf", Cancel);
        Assert.Equal(["HIT"], again.Headers.GetValues("X-Cache"));
    }

    private static async Task AssertOnlyWebSocketsUpgradeAsync(Front front, IPage page)
    {
        foreach (var protocol in new[] { "h2c", "websocket, h2c" })
        {
            using var response = await front.SendAsync(HttpMethod.Get, "/docs/upgrade", ("Connection", "Upgrade"), ("Upgrade", protocol));
            Assert.Equal("Upgrade: ", await response.Content.ReadAsStringAsync(Cancel));
        }

        Assert.Equal("first", await page.EvaluateAsync<string>("""
            () => new Promise((resolve, reject) => {
                const socket = new WebSocket(`${location.origin.replace('http', 'ws')}/members/socket`);
                socket.onmessage = message => resolve(message.data);
                socket.onerror = reject;
            })
            """));
    }

    private static async Task AssertPreflightsCarryNothingAsync(Front front)
    {
        Assert.Equal(200, await front.StatusAsync(HttpMethod.Options, "/members/echo", _preflight));
        Assert.Equal(401, await front.StatusAsync(HttpMethod.Options, "/members/echo?_method=GET", _preflight));
        Assert.Equal(401, await front.StatusAsync(HttpMethod.Options, "/members/echo", [("X-HTTP-Method-Override", "GET"), .. _preflight]));
        foreach (var extra in new[] { ("Accept", "*/*"), ("Transfer-Encoding", "chunked") })
        {
            using var body = new ByteArrayContent("_method=GET"u8.ToArray());
            using var response = await front.SendAsync(HttpMethod.Options, "/members/echo", body, [extra, .. _preflight]);
            Assert.False(response.IsSuccessStatusCode);
        }
    }
}
