using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.Features.Operations;

namespace TwoFactorBlazor.Tests.Hosting;

/// <summary>Our proxy's connections to an app.</summary>
public sealed class UpstreamTests : ProxyTest
{
    [Theory]
    [InlineData("127.0.0.1", true, "answers, with 200")]
    [InlineData(Shop, true, "answers, with 200")]
    [InlineData("other.example.org", true, "is for another host")]
    [InlineData("127.0.0.1", false, "is from an untrusted authority")]
    public async Task A_certificate_counts_for_the_apps_own_name_or_its_public_one(string name, bool isTrusted, string diagnosis)
    {
        using var authority = Certificates.NewAuthority();
        using var certificate = Certificates.For(name, authority);
        var file = Path.Combine(Site.Folder, "authority.pem");
        await File.WriteAllTextAsync(file, authority.ExportCertificatePem(), Cancel);
        await Site.StartAsync(("Apps:0:Upstream", $"https://127.0.0.1:{AppPort}"), ("Apps:0:UpstreamAuthority", isTrusted ? file : null));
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
    [InlineData("HTTP/1.1 413 Content Too Large\r\nContent-Length: 7\r\nConnection: close\r\n\r\nToo big", 413, "Too big")]
    [InlineData("", 502, "Shop is not answering")]
    public async Task An_app_that_hangs_up_on_an_upload_is_heard_if_it_has_answered(string answer, int status, string page)
    {
        using var app = Listen((_, connection) => connection.WriteAsync(Encoding.ASCII.GetBytes(answer)).AsTask());
        await StartProxyAsync();

        using var response = await SendAsync(HttpMethod.Post, "/open", new ByteArrayContent(new byte[30_000_000]));

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(page, await response.Content.ReadAsStringAsync(Cancel), StringComparison.Ordinal);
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

    /// <summary>An app that reads the head of a connection's first request, does what it is told, and hangs up.</summary>
    private TcpListener Listen(Func<StreamReader, Stream, Task> talk)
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
            using var reader = new StreamReader(new NetworkStream(socket));
            await ReadHeadAsync(reader);
            await talk(reader, reader.BaseStream);
        }
    }
}
