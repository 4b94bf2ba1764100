using System.Net;
using System.Net.WebSockets;
using System.Threading.Channels;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.Hosting.Gate.Proxy;

namespace TwoFactorBlazor.Tests.Hosting.Gate.Proxy;

/// <summary>Requests that stay open in our proxy: uploads and WebSockets.</summary>
public sealed class OpenRequestTests : ProxyTest
{
    private static readonly TimeSpan _recheck = TimeSpan.FromSeconds(3);
    private static readonly (string, string) _longBody = ("Content-Length", "1000000");

    private readonly Channel<bool> _arrivals = Channel.CreateUnbounded<bool>();

    [Fact]
    public async Task Strangers_stalled_uploads_are_capped_per_address_and_in_all_and_hold_up_no_user()
    {
        await Site.StartAsync(("MaxVisitorCircuits", "8"));
        var cookie = await CookieOfAsync((await SignedInAsync()).Browser);
        await StartBothAsync(ReadBodyAsync);

        await StallAsync("127.0.0.2");
        await StallAsync("127.0.0.2");
        Assert.Contains(" 429 ", await StatusLineAsync(await BeginAsync("POST /open", "127.0.0.2", _longBody)), StringComparison.Ordinal);
        foreach (var last in "334455")
        {
            await StallAsync($"127.0.0.{last}");
        }

        using var stranger = await SendAsync(HttpMethod.Post, "/open", new StringContent("a"));
        using var reader = await GetAsync("/open");
        using var user = await SendAsync(HttpMethod.Post, "/open", new StringContent("a"), cookie);
        Assert.Equal([429, 200, 200], [(int)stranger.StatusCode, (int)reader.StatusCode, (int)user.StatusCode]);
    }

    [Fact]
    public async Task An_upload_that_has_ended_leaves_its_place()
    {
        await Site.StartAsync(("MaxVisitorCircuits", "4"));
        await StartBothAsync(ReadBodyAsync);

        for (var n = 0; n < 3; n++)
        {
            using var response = await SendAsync(HttpMethod.Post, "/open", new StringContent("a"));

            Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        }
    }

    [Fact]
    public async Task A_users_stalled_uploads_are_capped_too()
    {
        var cookie = await CookieOfAsync((await SignedInAsync()).Browser);
        await StartBothAsync(ReadBodyAsync);
        for (var n = 0; n < UploadCap.MostPerUser; n++)
        {
            await StallAsync("127.0.0.2", cookie);
        }

        using var response = await SendAsync(HttpMethod.Post, "/files", new StringContent("a"), cookie);

        Assert.Equal(HttpStatusCode.TooManyRequests, response.StatusCode);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(1, false)]
    public async Task Typing_over_a_websocket_keeps_a_session_from_going_idle_and_listening_does_not(int httpVersion, bool types)
    {
        var (_, browser) = await SignedInAsync();
        var (name, cookie) = await CookieOfAsync(browser);
        using var certificate = Certificates.For(Shop);
        await StartAppAsync(EchoAsync);
        await StartProxyAsync("https", WriteCertificate(certificate));
        var handler = Host.NewHandler();
        handler.SslOptions.RemoteCertificateValidationCallback = (_, theirs, _, _) => theirs?.GetCertHashString() == certificate.Thumbprint;
        using var client = new HttpMessageInvoker(handler);
        using var socket = new ClientWebSocket { Options = { HttpVersion = new(httpVersion, httpVersion % 2), HttpVersionPolicy = HttpVersionPolicy.RequestVersionExact } };
        socket.Options.SetRequestHeader(name, cookie);
        await socket.ConnectAsync(new Uri($"wss://{Shop}/edit"), client, Cancel);
        await socket.ReceiveAsync(new byte[16], Cancel);
        await Host.WaitsAsync(_recheck);

        if (types)
        {
            await socket.SendAsync("a"u8.ToArray(), WebSocketMessageType.Text, endOfMessage: true, Cancel);
            await socket.ReceiveAsync(new byte[16], Cancel);
        }

        Pass(minutes: 50);
        await Host.WaitsAsync(_recheck);
        Pass(minutes: 50);
        Assert.Equal(types, await browser.IsSignedInAsync());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(100_000)]
    public async Task Messages_are_told_from_pongs_wherever_the_bytes_are_cut(int cut)
    {
        byte[] pong = [0x8A, 0x82, 1, 2, 3, 4, 0x81, 0x81];
        using var sent = new MemoryStream();
        using var socket = WebSocket.CreateFromStream(sent, new WebSocketCreationOptions());
        foreach (var length in new[] { 0, 125, 126, 70_000 })
        {
            sent.Write(pong);
            await socket.SendAsync(new byte[length], WebSocketMessageType.Binary, endOfMessage: true, Cancel);
        }

        sent.Write(pong);
        var messages = 0;
        var frames = new WebSocketFrames(onMessage: () => messages++);

        foreach (var bytes in sent.ToArray().Chunk(cut))
        {
            frames.Read(bytes);
        }

        Assert.Equal(4, messages);
    }

    private static async Task EchoAsync(HttpContext http)
    {
        using var socket = await http.WebSockets.AcceptWebSocketAsync();
        while (true)
        {
            await socket.SendAsync("go on"u8.ToArray(), WebSocketMessageType.Text, endOfMessage: true, http.RequestAborted);
            await socket.ReceiveAsync(new byte[16], http.RequestAborted);
        }
    }

    private Task ReadBodyAsync(HttpContext http)
    {
        _arrivals.Writer.TryWrite(true);
        return http.Request.Body.CopyToAsync(Stream.Null, http.RequestAborted);
    }

    /// <summary>With enough of the body that Kestrel's least rate is met for minutes.</summary>
    private async Task StallAsync(string from, params (string, string)[] headers)
    {
        var connection = await BeginAsync("POST /open", from, [_longBody, .. headers]);
        await connection.WriteAsync(new byte[100_000], Cancel);
        await _arrivals.Reader.ReadAsync(Cancel);
    }
}
