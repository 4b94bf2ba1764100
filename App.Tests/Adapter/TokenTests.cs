using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore;

namespace TwoFactorBlazor.Tests.Adapter;

/// <summary>An app that issues tokens of its own, and has no session.</summary>
public sealed class TokenTests : AdapterTest
{
    private static readonly DateTimeOffset _issuedAt = DateTimeOffset.FromUnixTimeSeconds(1_700_000_000);

    public TokenTests()
    {
        App.Authentication = _ => { };
        App.Routes = app =>
        {
            app.MapPost("/begin", async (HttpContext http, string user) => await http.BeginSecondStep(App.Users(user)!, "/spa") ?? "token");
            app.MapPost("/settings", (HttpContext http, string user) => http.BeginSecondStep(App.Users(user)!, "/spa", TwoFactorPurpose.Security, _issuedAt));
            app.MapPost("/finish", (HttpContext http, TwoFactorPurpose purpose = default) => http.FinishSecondStep(purpose)?.UserId ?? "nobody");
        };
    }

    [Fact]
    public async Task A_user_with_no_factor_needs_no_trip_and_gets_no_cookie()
    {
        var login = await (await App.StartAsync()).PostAsync("/begin?user=eve");

        Assert.Equal("token", login.Body);
        Assert.Empty(login.Headers.Keys.Intersect(["Set-Cookie", "TwoFactor-Location"]));
    }

    [Fact]
    public async Task It_begins_and_finishes_once()
    {
        var max = await App.StartAsync();
        var path = (await max.PostAsync("/begin?user=max")).Body;
        var left = await max.OpenAsync(path);
        Assert.Equal(("/_twofactor/begin", left["iat"], null), (path, left["auth_time"], left["roles"]));
        Assert.Equal("nobody", await FinishAsync(max));

        Assert.Equal("/spa", (await max.ComeBackAsync(left)).Location);
        var copy = max.Copy();

        Assert.Equal(("max", "nobody"), (await FinishAsync(max), await FinishAsync(copy)));
        Assert.Equal(400, (await max.OpenAsync(path)).Status);
    }

    [Fact]
    public async Task A_yes_that_was_kept_back_answers_neither_after_an_ending_nor_for_the_next_person()
    {
        var ended = await App.StartAsync();
        var shared = new Visitor(App);
        await ended.ComeBackAsync(await BeginAsync(ended));
        await shared.ComeBackAsync(await BeginAsync(shared));

        await shared.PostAsync("/begin?user=eve");
        Assert.Equal("nobody", await FinishAsync(shared));
        await App.StandIn.EndSignInsAsync("max");

        Assert.Equal("nobody", await FinishAsync(ended));
    }

    [Theory]
    [InlineData("cancelled", "/spa?twofactor=cancel")]
    [InlineData("ended", "/spa?twofactor=sign-in-again")]
    [InlineData("sign_in_again", "/spa?twofactor=sign-in-again")]
    public async Task The_page_hears_of_any_other_outcome(string outcome, string page)
    {
        var max = await App.StartAsync();

        var back = await max.OpenAsync(max.WayBack(await BeginAsync(max), outcome));

        Assert.Equal((page, "nobody"), (back.Location, await FinishAsync(max)));
    }

    [Fact]
    public async Task A_visit_to_the_settings_has_the_tokens_time_and_earns_no_token()
    {
        var max = await App.StartAsync();
        var left = await BeginAsync(max, "/settings?user=max");
        await max.ComeBackAsync(left);
        Assert.Equal(("security", null, _issuedAt.ToUnixTimeSeconds()), (left["purpose"], left["auth_time"], (long)left.Time("signed_in_at")!));
        Assert.Equal("nobody", await FinishAsync(max));

        await max.ComeBackAsync(await BeginAsync(max, "/settings?user=max"));

        Assert.Equal("max", (await max.PostAsync("/finish?purpose=Security")).Body);
    }

    [Fact]
    public async Task A_visit_goes_on_after_the_sign_in_that_it_asked_for_and_the_mailed_link_reaches_the_page()
    {
        var eve = await App.StartAsync();
        await eve.OpenAsync(eve.WayBack(await BeginAsync(eve, "/settings?user=eve"), "sign_in_again"));

        var repeated = await BeginAsync(eve, "/begin?user=eve");
        await eve.ComeBackAsync(repeated);

        Assert.Equal(("security", repeated["iat"], "eve"), (repeated["purpose"], repeated["auth_time"], await FinishAsync(eve)));
        Assert.Equal("/?twofactor=security", (await eve.OpenAsync("/_twofactor/security", "cross-site")).Location);
    }

    [Fact]
    public async Task Fifty_long_roles_leave_the_logins_headers_small_enough_for_a_proxy()
    {
        App.Users = id => new TwoFactorUser(id) { Roles = [.. Enumerable.Range(1, 50).Select(number => $"{number} {new string('x', 70)}")] };

        var login = await (await App.StartAsync()).PostAsync("/begin?user=max");

        Assert.InRange(login.Headers["Set-Cookie"].Length, 1, 3000);
    }

    private static async Task<Reply> BeginAsync(Visitor browser, string route = "/begin?user=max") => await browser.OpenAsync((await browser.PostAsync(route)).Body);

    private static async Task<string> FinishAsync(Visitor browser) => (await browser.PostAsync("/finish")).Body;
}
