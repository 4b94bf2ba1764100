using System.Security.Cryptography.X509Certificates;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace TwoFactorBlazor.Tests.Hosting.Gate.Proxy;

/// <summary>Our proxy before a shop, in which only /open is public.</summary>
[Trait("Database", "Sqlite")]
public abstract class ProxyTest : SiteTest
{
    private protected const string Shop = "shop.example.org";

    private readonly Stack<IAsyncDisposable> _running = [];

    private protected static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private protected int AppPort { get; } = Loopback.FreePort();

    private protected WebHost Host { get; private set; } = null!;

    private protected override (string, string?)[] Settings =>
    [
        ("Apps:0:Name", "Shop"), ("Apps:0:Url", $"http://{Shop}"), ("Apps:0:Roles", "Everyone"),
        ("Apps:0:Upstream", $"http://127.0.0.1:{AppPort}"), ("Apps:0:PassPreflights", "true"),
        ("Apps:0:Paths:0:Path", "/open/*"), ("Apps:0:Paths:0:Access", "Public"),
    ];

    public override async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        foreach (var running in _running)
        {
            await running.DisposeAsync();
        }

        await base.DisposeAsync();
    }

    private protected static async Task<string> StatusLineAsync(Stream connection)
    {
        using var reader = new StreamReader(connection, leaveOpen: true);
        return await reader.ReadLineAsync(Cancel) ?? "";
    }

    private protected async Task StartAppAsync(RequestDelegate answer, X509Certificate2? certificate = null) =>
        _running.Push(await Upstream.StartAsync(AppPort, answer, certificate));

    private protected async Task StartProxyAsync(string scheme = "http", params string[] arguments) =>
        _running.Push(Host = await WebHost.StartAsync(Site, scheme, arguments));

    private protected async Task StartBothAsync(RequestDelegate answer)
    {
        await StartAppAsync(answer);
        await StartProxyAsync();
    }

    private protected static async Task<(string Name, string Value)> CookieOfAsync(Browser browser) =>
        ("Cookie", $"twofactor-app={(await browser.OpenAppAsync()).Value()}");

    private protected Task<HttpResponseMessage> GetAsync(string path, params (string, string)[] headers) =>
        SendAsync(HttpMethod.Get, path, content: null, headers);

    private protected async Task<HttpResponseMessage> SendAsync(
        HttpMethod method, string path, HttpContent? content, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, $"http://{Shop}{path}") { Content = content };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        return await Host.Client.SendAsync(request, Cancel);
    }

    /// <summary>Sends the head of a request, and leaves the connection open until the test ends.</summary>
    private protected async Task<Stream> BeginAsync(string methodAndPath, string from, params (string Name, string Value)[] headers)
    {
        var connection = await Host.ConnectAsync(from);
        _running.Push(connection);
        var lines = string.Concat(headers.Select(header => $"{header.Name}: {header.Value}\r\n"));
        await connection.WriteAsync(Encoding.ASCII.GetBytes($"{methodAndPath} HTTP/1.1\r\nHost: {Shop}\r\n{lines}\r\n"), Cancel);
        return connection;
    }

    /// <summary>Returns the arguments that make Kestrel serve with it.</summary>
    private protected string[] WriteCertificate(X509Certificate2 certificate, bool withKey = true)
    {
        var (chainPath, keyPath) = (Path.Combine(Site.Folder, "chain.pem"), Path.Combine(Site.Folder, "key.pem"));
        File.WriteAllText(chainPath, certificate.ExportCertificatePem());
        if (withKey)
        {
            using var key = certificate.GetECDsaPrivateKey()!;
            File.WriteAllText(keyPath, key.ExportPkcs8PrivateKeyPem());
        }

        return [$"--Kestrel:Certificates:Default:Path={chainPath}", $"--Kestrel:Certificates:Default:KeyPath={keyPath}"];
    }
}
