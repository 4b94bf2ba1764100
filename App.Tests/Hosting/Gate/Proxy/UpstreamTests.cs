using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.Features.Operations;

namespace TwoFactorBlazor.Tests.Hosting.Gate.Proxy;

/// <summary>Our proxy's connections to an app.</summary>
public sealed class UpstreamTests : ProxyTest
{
    private const string TooBig = "HTTP/1.1 413 Content Too Large\r\nContent-Length: 7\r\n\r\nToo big";

    [Theory]
    [InlineData("127.0.0.1", true, "answers, with 200")]
    [InlineData(Shop, true, "answers, with 200")]
    [InlineData("other.example.org", true, "is for another host")]
    [InlineData("127.0.0.1", false, "is from an untrusted authority")]
    public async Task A_certificate_counts_for_the_apps_own_name_or_its_public_one(string name, bool isTrusted, string diagnosis)
    {
        using var authority = Certificates.NewAuthority();
        using var certificate = Certificates.For(name, authority);
        await TrustAsync(isTrusted ? authority : null);
        await StartAppAsync(http => http.Response.WriteAsync("Hello"), certificate);
        await StartProxyAsync();

        using var first = await SendAsync(HttpMethod.Post, "/open", new StringContent("a"));
        using var second = await SendAsync(HttpMethod.Post, "/open", new StringContent("b"));

        var found = Assert.Single(await Get<UpstreamDoctor>().ExamineAsync());
        var expected = found.Health == Health.Ok ? HttpStatusCode.OK : HttpStatusCode.BadGateway;
        Assert.Contains(diagnosis, found.Text, StringComparison.Ordinal);
        Assert.Equal([expected, expected], [first.StatusCode, second.StatusCode]);
    }

    [Fact]
    public async Task The_doctor_warns_of_an_app_that_does_not_answer()
    {
        var found = Assert.Single(await Get<UpstreamDoctor>().ExamineAsync());

        Assert.Equal(("App Shop", Health.Warning), (found.Subject, found.Health));
    }

    [Fact]
    public async Task No_request_fails_because_the_app_closes_an_idle_connection_at_that_moment()
    {
        using var app = Listen(async (reader, connection) =>
        {
            await connection.WriteAsync("HTTP/1.1 204 No Content\r\n\r\n"u8.ToArray());

            // As the next request arrives.
            await ReadHeadAsync(reader);
        });
        await StartProxyAsync();

        foreach (var method in new[] { HttpMethod.Get, HttpMethod.Post, HttpMethod.Post, HttpMethod.Get, HttpMethod.Delete })
        {
            using var response = await SendAsync(method, "/open", method == HttpMethod.Post ? new StringContent("a") : null);

            Assert.Equal(HttpStatusCode.NoContent, response.StatusCode);
        }
    }

    [Theory]
    [InlineData(TooBig, true, false, "413 Too big")]
    [InlineData(TooBig, true, true, "413 Too big")]
    [InlineData(TooBig, false, false, "413 Too big")]
    [InlineData(TooBig, false, true, "413 Too big")]
    [InlineData("", true, false, "(?s)502 .*Shop is not answering")]
    public async Task An_app_that_stops_reading_an_upload_is_heard_if_it_has_answered(string answer, bool hangsUp, bool tls, string expected)
    {
        using var certificate = Certificates.For("127.0.0.1");
        await (tls ? TrustAsync(certificate) : Task.CompletedTask);
        var done = new TaskCompletionSource();
        using var app = Listen(
            async (_, connection) =>
            {
                await connection.WriteAsync(Encoding.ASCII.GetBytes(answer));
                await (hangsUp ? Task.CompletedTask : done.Task);
            },
            tls ? certificate : null);
        await StartProxyAsync();

        using var response = await SendAsync(HttpMethod.Post, "/open", new ByteArrayContent(new byte[30_000_000]));

        done.SetResult();
        Assert.Matches(expected, $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync(Cancel)}");
    }

    [Theory]
    [InlineData("h2c")]
    [InlineData("SPDY/3.1, h2c")]
    [InlineData("websocket, h2c")]
    public async Task No_upgrade_but_to_a_websocket_reaches_the_app(string protocol)
    {
        await StartBothAsync(http => http.Response.WriteAsync($"Upgrade: {http.Request.Headers.Upgrade}"));

        using var response = await GetAsync("/open", ("Connection", "Upgrade"), ("Upgrade", protocol));

        Assert.Equal("Upgrade: ", await response.Content.ReadAsStringAsync(Cancel));
    }

    private static async Task ReadHeadAsync(StreamReader reader)
    {
        string? line;
        do
        {
            line = await reader.ReadLineAsync();
        }
        while (line is { Length: > 0 });
    }

    /// <summary>Makes the upstream an https one.</summary>
    private async Task TrustAsync(X509Certificate2? authority)
    {
        var file = Path.Combine(Site.Folder, "authority.pem");
        await File.WriteAllTextAsync(file, authority?.ExportCertificatePem(), Cancel);
        await Site.StartAsync(("Apps:0:Upstream", $"https://127.0.0.1:{AppPort}"), ("Apps:0:UpstreamAuthority", authority is null ? null : file));
    }

    /// <summary>An app that reads the head of a connection's first request, does what it is told, and hangs up.</summary>
    private TcpListener Listen(Func<StreamReader, Stream, Task> talk, X509Certificate2? certificate = null)
    {
        var listener = new TcpListener(IPAddress.Loopback, AppPort);
        listener.Start();
        _ = AcceptAsync();
        return listener;

        async Task AcceptAsync()
        {
            while (true)
            {
                _ = TalkAsync(await listener.AcceptSocketAsync());
            }
        }

        async Task TalkAsync(Socket socket)
        {
            using var closing = socket;
            socket.NoDelay = true;
            using var plain = new NetworkStream(socket);
            using var tls = new SslStream(plain);
            await (certificate is null ? Task.CompletedTask : tls.AuthenticateAsServerAsync(certificate));
            using var reader = new StreamReader(certificate is null ? plain : tls);
            await ReadHeadAsync(reader);
            await talk(reader, reader.BaseStream);
        }
    }
}
