using System.Collections.Concurrent;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using TwoFactorBlazor.AspNetCore;

namespace TwoFactorBlazor.Tests.Adapter;

public sealed class VerdictTests : AdapterTest
{
    [Fact]
    public async Task A_verdict_must_be_for_the_user_who_is_signed_in_now()
    {
        var browser = await App.StartAsync();
        var left = await browser.SetOutAsync();
        App.Users = _ => new TwoFactorUser("someone else");

        Assert.Equal(400, (await browser.ComeBackAsync(left)).Status);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_copy_of_the_cookie_from_before_the_verdict_gets_no_mark(bool hasStore)
    {
        App.Cookie = cookie => cookie.SessionStore = hasStore ? new Store() : null;
        var max = await App.StartAsync();
        var left = await max.SetOutAsync();
        var copy = max.Copy();

        await max.ComeBackAsync(left);

        Assert.Equal(("max", "nobody"), (await max.WhoAsync(), await copy.WhoAsync()));
    }

    [Fact]
    public async Task A_new_sign_in_goes_through_the_apps_login_and_keeps_the_way_back_under_a_path_base()
    {
        App.PathBase = "/shop";
        var max = await SignedInAsync();
        await max.OpenAsync("/shop/.twofactor/security?returnUrl=/shop/settings");
        Assert.Equal(403, (await max.FetchAsync("/shop/.twofactor/sign-in-again")).Status);

        var login = (await max.OpenAsync("/shop/.twofactor/sign-in-again")).Location!.Split("?ReturnUrl=");
        Assert.Equal(($"{App.Url}shop/Account/Login", "nobody"), (login[0], await max.WhoAsync()));
        await max.PostAsync("/shop/Account/Login?user=max");
        var left = await max.OpenAsync(Uri.UnescapeDataString(login[1]));

        Assert.Equal("/shop/settings", (await max.ComeBackAsync(left)).Location);
    }

    [Fact]
    public async Task An_app_with_tokens_begins_and_finishes_once()
    {
        var max = await App.StartAsync();
        var path = (await max.PostAsync("/begin?user=max")).Body;
        var left = await max.OpenAsync(path);
        Assert.Equal(("/.twofactor/begin", left["iat"]), (path, left["auth_time"]));
        Assert.Null(left.HandOff["roles"]);
        Assert.Equal("nobody", (await max.PostAsync("/finish")).Body);

        Assert.Equal("/spa", (await max.ComeBackAsync(left)).Location);
        var copy = max.Copy();

        Assert.Equal("max", (await max.PostAsync("/finish")).Body);
        Assert.Equal("nobody", (await copy.PostAsync("/finish")).Body);
        Assert.Equal(400, (await max.OpenAsync(path)).Status);
    }

    [Fact]
    public async Task An_app_with_tokens_takes_no_verdict_for_another_user_and_hears_of_cancel()
    {
        var max = await App.StartAsync();
        var left = await max.OpenAsync((await max.PostAsync("/begin?user=max")).Body);
        Assert.Equal(400, (await max.ComeBackAsync(left, verdict => verdict["sub"] = "eve")).Status);

        await max.OpenAsync((await max.PostAsync("/begin?user=max")).Body);

        Assert.Equal("/spa?twofactor=cancel", (await max.OpenAsync("/.twofactor/cancel")).Location);
        Assert.Equal("nobody", (await max.PostAsync("/finish")).Body);
    }

    [Fact]
    public async Task An_app_with_tokens_can_tell_a_visit_to_the_settings_from_a_sign_in()
    {
        var max = await App.StartAsync();
        var left = await max.OpenAsync((await max.PostAsync("/settings?user=max")).Body);

        Assert.Equal("/spa", (await max.ComeBackAsync(left)).Location);
        Assert.Equal((null, "nobody"), (left["auth_time"], (await max.PostAsync("/finish")).Body));
    }

    [Fact]
    public async Task Behind_a_proxy_with_TLS_the_new_cookie_is_Secure()
    {
        var max = await App.StartAsync();

        var back = await max.SendAsync(HttpMethod.Get, max.VerdictFor(await max.SetOutAsync()), "X-Forwarded-Proto: https");

        Assert.Matches(@"\.AspNetCore\.Cookies=[^,]+; secure", back.Headers["Set-Cookie"]);
    }

    [Fact]
    public async Task A_verdict_under_a_path_base_that_we_do_not_know_ends_on_a_page()
    {
        var max = await App.StartAsync();

        var back = await max.OpenAsync($"/shop{max.VerdictFor(await max.SetOutAsync())}");

        Assert.Equal((400, null), (back.Status, back.Location));
        Assert.Contains(App.Warnings, warning => warning.Contains("UsePathBase", StringComparison.Ordinal));
    }

    private sealed class Store : ITicketStore
    {
        private readonly ConcurrentDictionary<string, AuthenticationTicket> _tickets = [];

        public async Task<string> StoreAsync(AuthenticationTicket ticket)
        {
            var key = Guid.NewGuid().ToString();
            await RenewAsync(key, ticket);
            return key;
        }

        public Task RenewAsync(string key, AuthenticationTicket ticket) => Task.FromResult(_tickets[key] = ticket);

        public Task<AuthenticationTicket?> RetrieveAsync(string key) => Task.FromResult(_tickets.GetValueOrDefault(key));

        public Task RemoveAsync(string key) => Task.FromResult(_tickets.TryRemove(key, out _));
    }
}
