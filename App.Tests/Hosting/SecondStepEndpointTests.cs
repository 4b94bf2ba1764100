using System.Net;
using System.Web;
using TwoFactorBlazor.Tests.Features.SecondStep;

namespace TwoFactorBlazor.Tests.Hosting;

public sealed class SecondStepEndpointTests : SecondStepTest
{
    [Fact]
    public async Task A_verdict_leaves_by_a_redirect_that_is_not_stored_and_only_with_the_visits_cookie()
    {
        var max = await CustomerAsync();
        await using var host = await WebHost.StartAsync(Site);

        var signIn = max.Claims();
        using var direct = await GetAsync(host, $"/second-step?handoff={Shop.Sign(signIn)}");
        Assert.Equal("none", Shop.Accept(Parameter(direct, "verdict")!, signIn).Proof);
        Assert.True(direct.Headers.CacheControl?.NoStore);

        var security = max.Claims(new { purpose = "security" });
        using var opened = await GetAsync(host, $"/second-step?handoff={Shop.Sign(security)}");
        var cookies = opened.Headers.GetValues("Set-Cookie").ToList();
        Assert.Matches("^__Host-.*secure; samesite=lax; httponly", Assert.Single(cookies, cookie => cookie.Contains("visit", StringComparison.Ordinal)));
        Assert.DoesNotContain(cookies, cookie => cookie.Contains("session", StringComparison.Ordinal));

        var goOn = $"{Paths.VisitGoOn}?visit={Parameter(opened, "visit")}";
        using var elsewhere = await GetAsync(host, goOn);
        using var back = await GetAsync(host, goOn, string.Join("; ", cookies.Select(cookie => cookie.Split(';')[0])));
        Assert.Equal("Ended", Parameter(elsewhere, "why"));
        Assert.Equal("none", Shop.Accept(Parameter(back, "verdict")!, security).Proof);
    }

    private static string? Parameter(HttpResponseMessage response, string name)
    {
        Assert.Equal(HttpStatusCode.Redirect, response.StatusCode);
        return HttpUtility.ParseQueryString(response.Headers.Location!.OriginalString.Split('?')[1])[name];
    }

    private static async Task<HttpResponseMessage> GetAsync(WebHost host, string path, string cookies = "")
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"http://login.example.com{path}");
        request.Headers.TryAddWithoutValidation("Cookie", cookies);
        return await host.Client.SendAsync(request, TestContext.Current.CancellationToken);
    }
}
