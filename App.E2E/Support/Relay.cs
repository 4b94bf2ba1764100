using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Threading.Channels;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>
/// Stands between browser and app on loopback, as a slow line, a line that drops, or a proxy that ends HTTPS.
/// Before a database, it is an address that moves.
/// </summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, Loopback.FreePort());
    private readonly X509Certificate2? _certificate;
    private CancellationTokenSource _line = new();

    public Relay(int targetPort, bool https = false)
    {
        TargetPort = targetPort;
        _certificate = https ? Certificates.For(Chromium.LanName) : null;
        _listener.Start();
        Url = $"{(https ? "https" : "http")}://{Chromium.LanName}:{Port}";
        _ = AcceptAsync();
    }

    public string Url { get; }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Where new connections go.</summary>
    public int TargetPort { get; set; }

    /// <summary>Added to everything that the app sends.</summary>
    public TimeSpan Latency { get; set; }

    public void DropConnections() => Interlocked.Exchange(ref _line, new()).Cancel();

    public void Dispose()
    {
        _listener.Dispose();
        _line.Cancel();
        _line.Dispose();
        _certificate?.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = CarryAsync(await _listener.AcceptTcpClientAsync(), _line.Token);
        }
    }

    private async Task CarryAsync(TcpClient browser, CancellationToken ct)
    {
        using var closing = browser;
        using var app = new TcpClient { NoDelay = true };
        await app.ConnectAsync(IPAddress.Loopback, TargetPort, ct);
        Stream front = browser.GetStream();
        if (_certificate is not null)
        {
            var tls = new SslStream(front);
            await tls.AuthenticateAsServerAsync(_certificate);
            front = tls;
        }

        var inFlight = Channel.CreateUnbounded<(Task Due, byte[] Bytes)>();
        _ = ReadAppAsync();
        await Task.WhenAny(front.CopyToAsync(app.GetStream(), ct), WriteBrowserAsync());

        async Task ReadAppAsync()
        {
            var buffer = new byte[65_536];
            while (await app.GetStream().ReadAsync(buffer, ct) is > 0 and var length)
            {
                inFlight.Writer.TryWrite((Task.Delay(Latency, ct), buffer[..length]));
            }

            inFlight.Writer.Complete();
        }

        async Task WriteBrowserAsync()
        {
            await foreach (var (due, bytes) in inFlight.Reader.ReadAllAsync(ct))
            {
                await due;
                await front.WriteAsync(bytes, ct);
            }
        }
    }
}
