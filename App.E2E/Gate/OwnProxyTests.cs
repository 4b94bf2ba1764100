using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Gate;

/// <summary>Setting our own proxy up, and stopping it.</summary>
public sealed class OwnProxyTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task An_upstream_that_leads_back_to_us_gets_a_502_and_a_line_in_the_log()
    {
        await using var front = await Front.StartAsync(Front.Ours, Server, appPort: Server.Port);
        await StartAsync(front.Settings(Shop.Rules));

        Assert.Equal(502, await front.StatusAsync(HttpMethod.Get, "/"));
        await Server.PrintedAsync(new Regex("leads back to us"));
    }

    [Fact]
    public async Task Kestrel_ends_https_for_an_app_and_sends_plain_http_there()
    {
        using var app = new EchoApp();
        using var certificate = Certificates.For("shop.example.com");
        using var key = certificate.GetECDsaPrivateKey()!;
        await File.WriteAllTextAsync(Path.Combine(Server.Folder, "chain.pem"), certificate.ExportCertificatePem(), Cancel);
        await File.WriteAllTextAsync(Path.Combine(Server.Folder, "key.pem"), key.ExportPkcs8PrivateKeyPem(), Cancel);
        var port = Loopback.FreePort();
        var shop = $"https://shop.example.com:{port}";
        string[] settings = [$"Url={shop}", $"Upstream=http://127.0.0.1:{app.Port}", .. Shop.Rules];
        Server.Urls = $"{Server.Url};https://127.0.0.1:{port}";
        await StartAsync(
        [
            "--Kestrel:Certificates:Default:Path=chain.pem",
            "--Kestrel:Certificates:Default:KeyPath=key.pem",
            $"--TwoFactor:PublicUrl=https://login.example.com:{port}",
            .. settings.Select(setting => $"--TwoFactor:Apps:0:{setting}"),
        ]);
        var page = await NewBrowserAsync(new() { IgnoreHTTPSErrors = true });

        await page.GotoAsync($"http://shop.example.com:{Server.Port}/docs/a?b");

        await page.SeesAsync("X-Forwarded-Proto: https");
        Assert.Equal($"{shop}/docs/a?b", page.Url);
    }

    [Fact]
    public async Task Sigterm_begins_the_drain_and_a_second_signal_ends_it()
    {
        using var app = new EchoApp();
        await using var front = await Front.StartAsync(Front.Ours, Server, app.Port);
        Server.NeedsNewProcess = true;
        await StartAsync([.. front.Settings(Shop.Rules), "--TwoFactor:DrainSeconds=600"]);
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });

        await Tools.RunAsync("sh", "-c", $"kill -TERM {Server.Process.Id}");

        await Server.PrintedAsync(new Regex("Stopping in 600 seconds"));
        using var ready = await client.GetAsync($"{Server.Url}/health/ready", Cancel);
        Assert.Equal((503, 200), ((int)ready.StatusCode, await front.StatusAsync(HttpMethod.Get, "/")));
        await Tools.RunAsync("sh", "-c", $"kill -TERM {Server.Process.Id}");
        await Server.Process.WaitForExitAsync(Cancel).WaitAsync(TimeSpan.FromMinutes(1), Cancel);
        Assert.Equal(0, Server.Process.ExitCode);
    }

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;
}
