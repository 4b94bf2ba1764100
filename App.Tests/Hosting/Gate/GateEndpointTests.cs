using System.Net;
using Microsoft.Extensions.Logging;
using TwoFactorBlazor.Hosting.Gate;

namespace TwoFactorBlazor.Tests.Hosting.Gate;

public sealed class GateEndpointTests : SiteTest
{
    private const string Cause = "must set X-Forwarded-Method itself, and ask /gate/check?method=forwarded";

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("", null, HttpStatusCode.Forbidden)]
    [InlineData("", "GET", HttpStatusCode.Forbidden)]
    [InlineData("redirect=no", "GET", HttpStatusCode.Unauthorized)]
    [InlineData("method=forwarded", null, HttpStatusCode.Forbidden)]
    [InlineData("method=forwarded", "", HttpStatusCode.Forbidden)]
    public async Task A_check_that_does_not_vouch_for_the_method_is_refused_with_the_cause_even_on_a_public_path(
        string query, string? method, HttpStatusCode status)
    {
        await using var host = await GuardAPublicPageAsync();
        var log = new LogLines(typeof(GateEndpoints));
        host.Get<ILoggerFactory>().AddProvider(log);

        using var vouched = await CheckAsync(host, "method=forwarded", "GET");
        using var refused = await CheckAsync(host, query, method);

        Assert.Equal((HttpStatusCode.OK, status), (vouched.StatusCode, refused.StatusCode));
        Assert.Contains(Cause, await refused.Content.ReadAsStringAsync(Cancel), StringComparison.Ordinal);
        Assert.Contains(Cause, Assert.Single(log.Lines), StringComparison.Ordinal);
    }

    private static async Task<HttpResponseMessage> CheckAsync(WebHost host, string query, string? method)
    {
        using var check = new HttpRequestMessage(HttpMethod.Get, $"http://127.0.0.1/gate/check?{query}");
        check.Headers.Add("X-Forwarded-Host", "wiki.example.com");
        check.Headers.Add("X-Forwarded-Uri", "/");
        if (method is not null)
        {
            check.Headers.Add("X-Forwarded-Method", method);
        }

        return await host.Client.SendAsync(check, Cancel);
    }

    private async Task<WebHost> GuardAPublicPageAsync()
    {
        await Site.StartAsync(
            ("TrustedProxies", "127.0.0.1"),
            ("Apps:0:Name", "Wiki"),
            ("Apps:0:Url", "https://wiki.example.com"),
            ("Apps:0:Roles", "Everyone"),
            ("Apps:0:Paths:0:Path", "/"),
            ("Apps:0:Paths:0:Access", "Public"));
        return await WebHost.StartAsync(Site);
    }
}
