using System.Net;

namespace TwoFactorBlazor.E2E;

public sealed class HttpTests(Stage stage) : BrowserTest(stage)
{
    private static readonly string[] _otherRules =
        ["Referrer-Policy", "X-Frame-Options", "X-Content-Type-Options", "Cross-Origin-Opener-Policy"];

    [Fact]
    public async Task Every_page_forbids_inline_script_framing_referrers_and_caching()
    {
        await StartAsync();
        foreach (var (path, status) in new[]
        {
            ("/sign-in", 200),
            ("/security", 302),
            ("/nothing", 404),
            ("/health/live", 200),
            ("/health/ready", 200),
        })
        {
            using var response = await SendAsync(HttpMethod.Get, path);
            var policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy"));

            Assert.Equal(status, (int)response.StatusCode);
            Assert.StartsWith("default-src 'none'; script-src 'self';", policy, StringComparison.Ordinal);
            Assert.Contains("frame-ancestors 'none'", policy, StringComparison.Ordinal);
            Assert.Equal(
                "no-referrer DENY nosniff same-origin",
                string.Join(' ', _otherRules.SelectMany(response.Headers.GetValues)));
            Assert.True(response.Headers.CacheControl?.NoStore, path);
        }
    }

    [Fact]
    public async Task Stray_posts_are_sent_to_a_page_rather_than_a_blank_error()
    {
        await StartAsync();

        using var toPage = await SendAsync(HttpMethod.Post, "/sign-in");
        using var toEndpoint = await SendAsync(HttpMethod.Post, "/session/start");

        Assert.Equal("/sign-in", toPage.Headers.Location?.OriginalString);
        Assert.Equal("/sign-in?notice=SignInInterrupted", toEndpoint.Headers.Location?.OriginalString);
    }

    [Fact]
    public async Task Another_sites_page_cannot_open_a_circuit()
    {
        await StartAsync();

        using var foreign = await SendAsync(
            HttpMethod.Post,
            "/_blazor/negotiate?negotiateVersion=1",
            ("Origin", "https://app.example.com"));
        using var own = await SendAsync(
            HttpMethod.Post,
            "/_blazor/negotiate?negotiateVersion=1",
            ("Origin", Server.Url));

        Assert.Equal((HttpStatusCode.Forbidden, HttpStatusCode.OK), (foreign.StatusCode, own.StatusCode));
    }

    [Fact]
    public async Task The_circuit_is_not_compressed()
    {
        await StartAsync();
        using var socket = new System.Net.WebSockets.ClientWebSocket
        {
            Options = { DangerousDeflateOptions = new(), CollectHttpResponseDetails = true, Proxy = null },
        };

        await socket.ConnectAsync(
            new Uri($"ws://127.0.0.1:{Server.Port}/_blazor"),
            TestContext.Current.CancellationToken);

        Assert.DoesNotContain(
            "Sec-WebSocket-Extensions",
            socket.HttpResponseHeaders!.Keys,
            StringComparer.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("", "127.0.0.1")]
    [InlineData("10.0.0.0/8", "127.0.0.1")]
    [InlineData("127.0.0.1", "203.0.113.7")]
    public async Task A_forwarded_address_counts_only_from_a_configured_proxy_and_the_host_header_never(
        string proxies, string expected)
    {
        await StartAsync($"--TwoFactor:TrustedProxies={proxies}");
        await SignUpAsync(await NewBrowserAsync());

        // Long polling, because a browser adds no headers of ours to a WebSocket.
        var page = await NewBrowserAsync(
            new() { ExtraHTTPHeaders = [new("X-Forwarded-For", "198.51.100.1, 203.0.113.7")] });
        await page.AddInitScriptAsync("delete window.WebSocket");
        await page.OpenAsync($"http://{Chromium.LanName}:{Server.Port}/forgot-password");
        await page.Field("Email").FillAsync(Max);
        await page.PressAsync("Send link");

        var mail = await Mailbox.TakeAsync(Max, "Reset your password");
        Assert.Contains($"IP address: {expected}", mail.TextBody, StringComparison.Ordinal);
        Assert.StartsWith(Server.Url, Mailbox.LinkIn(mail), StringComparison.Ordinal);
    }

    private async Task<HttpResponseMessage> SendAsync(
        HttpMethod method, string path, params (string Name, string Value)[] headers)
    {
        using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false });
        using var request = new HttpRequestMessage(method, Server.Url + path);
        foreach (var (name, value) in headers)
        {
            request.Headers.Add(name, value);
        }

        return await client.SendAsync(request);
    }
}
