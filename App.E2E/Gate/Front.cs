using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TwoFactorBlazor.E2E.Gate;

/// <summary>The proxy before an app: our own, or nginx or Caddy with an example file.</summary>
internal sealed class Front : IAsyncDisposable
{
    public const string Ours = "ours";

    private const string Host = "wiki.example.com";
    private static readonly UriCreationOptions _asSpelt = new() { DangerousDisablePathAndQueryCanonicalization = true };

    private readonly ReverseProxy _proxy = new();
    private readonly HttpClient _client;
    private readonly string[] _settings;

    private Front(string kind, Server server, int appPort)
    {
        var port = kind == Ours ? server.Port : _proxy.Port;
        var route = kind == Ours ? $"Apps:0:Upstream=http://127.0.0.1:{appPort}" : "TrustedProxies=127.0.0.1";
        Url = kind == Ours ? $"http://app.localhost:{port}" : $"https://{Host}:{port}";
        _settings = [$"PublicUrl={server.Url}", $"Apps:0:Url={Url}", route];
        _client = ClientFor(_proxy, port);
    }

    public static TheoryData<string> All => [Ours, "nginx.conf", "Caddyfile"];

    public string Url { get; }

    /// <param name="edit">Changes the example file.</param>
    public static async Task<Front> StartAsync(string kind, Server server, int appPort, Func<string, string>? edit = null)
    {
        var front = new Front(kind, server, appPort);
        if (kind == Ours)
        {
            return front;
        }

        var example = ReverseProxy.Example(kind);
        var configuration = (edit?.Invoke(example) ?? example)
            .Replace(":5000", $":{server.Port}", StringComparison.Ordinal)
            .Replace("127.0.0.1:3000", $"127.0.0.1:{appPort}", StringComparison.Ordinal);
        await front._proxy.StartAsync(kind, configuration, Host);
        return front;
    }

    /// <summary>Reaches a port on loopback under any name, keeps no cookies, and sends headers in Latin-1.</summary>
    public static HttpClient ClientFor(ReverseProxy proxy, int port) => new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        UseProxy = false,
        RequestHeaderEncodingSelector = (_, _) => Encoding.Latin1,
        SslOptions =
        {
            RemoteCertificateValidationCallback = (_, theirs, _, _) => theirs?.GetCertHashString() == proxy.Thumbprint,
        },
        ConnectCallback = async (_, ct) =>
        {
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            await socket.ConnectAsync(IPAddress.Loopback, port, ct);
            return new NetworkStream(socket, ownsSocket: true);
        },
    });

    public static Uri AsSpelt(string url) => new(url, _asSpelt);

    /// <summary>Our arguments for an app with these settings.</summary>
    public string[] Settings(params string[] app) =>
        [.. _settings.Concat(app.Select(setting => $"Apps:0:{setting}")).Select(setting => $"--TwoFactor:{setting}")];

    public Task<HttpResponseMessage> SendAsync(HttpMethod method, string path, params (string, string)[] headers) =>
        SendAsync(method, path, content: null, headers);

    public async Task<HttpResponseMessage> SendAsync(
        HttpMethod method, string path, HttpContent? content, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, AsSpelt(Url + path)) { Content = content };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        return await _client.SendAsync(request);
    }

    public async Task<int> StatusAsync(HttpMethod method, string path, params (string, string)[] headers)
    {
        using var response = await SendAsync(method, path, headers);
        return (int)response.StatusCode;
    }

    public ValueTask DisposeAsync()
    {
        _client.Dispose();
        return _proxy.DisposeAsync();
    }
}
