using System.Collections.Concurrent;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore;

namespace TwoFactorBlazor.Tests.Adapter;

public sealed class VerdictTests : AdapterTest
{
    [Theory]
    [InlineData("key", "another key that is also long enough")]
    [InlineData("typ", "handoff+jwt")]
    [InlineData("iss", "https://other.example.com")]
    [InlineData("aud", "blog")]
    [InlineData("sub", "eve")]
    [InlineData("sub", "MAX")]
    [InlineData("nonce", "0123456789abcdef")]
    [InlineData("resume", "")]
    public async Task A_verdict_that_fails_ends_on_a_page_and_in_the_log(string claim, string value)
    {
        var max = await App.StartAsync();

        var back = await max.ComeBackAsync(await max.SetOutAsync(), verdict => verdict[claim] = value);

        Assert.Equal((400, null, "nobody"), (back.Status, back.Location, await max.WhoAsync()));
        Assert.Contains(App.Warnings, warning => warning.StartsWith("Refused a verdict", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(179, "max")]
    [InlineData(181, "nobody")]
    public async Task A_verdict_is_good_for_two_minutes_and_one_of_leeway(int seconds, string who)
    {
        var max = await App.StartAsync();
        var verdict = max.VerdictFor(await max.SetOutAsync());
        App.Clock.Advance(TimeSpan.FromSeconds(seconds));

        await max.OpenAsync(verdict);

        Assert.Equal(who, await max.WhoAsync());
    }

    [Fact]
    public async Task A_verdict_counts_once_and_only_in_the_browser_that_set_out()
    {
        var max = await App.StartAsync();
        var thief = new Visitor(App);
        await thief.SetOutAsync();
        var verdict = max.VerdictFor(await max.SetOutAsync());
        var copy = max.Copy();

        Assert.Equal(400, (await thief.OpenAsync(verdict)).Status);
        Assert.Equal(302, (await max.OpenAsync(verdict)).Status);
        Assert.Equal(400, (await copy.OpenAsync(verdict)).Status);
    }

    [Theory]
    [InlineData("max")]
    [InlineData("eve")]
    public async Task A_verdict_is_not_for_the_next_sign_in_in_that_browser(string next)
    {
        var browser = await App.StartAsync();
        var left = await browser.SetOutAsync("eve");
        await browser.PostAsync($"/Account/Login?user={next}");

        Assert.Equal(400, (await browser.ComeBackAsync(left)).Status);
    }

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
    public async Task Each_tab_has_its_own_way_back_and_abandoned_ones_do_not_pile_up()
    {
        var max = await App.StartAsync();
        await max.PostAsync("/Account/Login?user=max");
        List<Reply> tabs = [];
        for (var tab = 0; tab < 20; tab++)
        {
            App.Clock.Advance(TimeSpan.FromSeconds(1));
            tabs.Add(await max.OpenAsync($"/who?tab={tab}"));
        }

        Assert.InRange(max.Cookies.GetCookieHeader(App.Url).Length, 1, 4000);
        Assert.Equal("/who?tab=19", (await max.ComeBackAsync(tabs[19])).Location);
        Assert.Equal("/who?tab=15", (await max.ComeBackAsync(tabs[15])).Location);
    }

    [Theory]
    [InlineData("//other.example.com")]
    [InlineData("/%5Cother.example.com")]
    [InlineData("/%09/other.example.com")]
    [InlineData("https://other.example.com")]
    public async Task The_way_back_stays_on_the_site(string wanted)
    {
        var max = await SignedInAsync();

        Assert.Equal("/", (await max.ComeBackAsync(await max.OpenAsync($"/.twofactor/security?returnUrl={wanted}"))).Location);
        Assert.Equal("/", (await max.OpenAsync($"/.twofactor/continue?returnUrl={wanted}")).Location);
    }

    [Fact]
    public async Task Without_its_strict_cookie_the_way_back_is_asked_for_again_once()
    {
        App.Cookie = cookie => cookie.Cookie.SameSite = SameSiteMode.Strict;
        var max = await App.StartAsync();
        var verdict = max.VerdictFor(await max.SetOutAsync());

        var again = (await new Visitor(App).OpenAsync(verdict, "cross-site")).Location!;

        Assert.Equal(400, (await new Visitor(App).OpenAsync(again)).Status);
        Assert.Equal("/who", (await max.OpenAsync(again)).Location);
    }

    [Fact]
    public async Task Cancel_ends_a_session_that_needed_the_verdict_and_no_other()
    {
        var max = await SignedInAsync();
        await max.OpenAsync("/.twofactor/security?returnUrl=/settings");
        Assert.Equal("/settings", (await max.OpenAsync("/.twofactor/cancel")).Location);
        Assert.Equal("max", await max.WhoAsync());

        App.Clock.Advance(TimeSpan.FromHours(1));
        await max.OpenAsync("/who");
        await max.OpenAsync("/.twofactor/cancel");

        Assert.Equal("nobody", (await max.OpenAsync("/who")).Body);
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
    public async Task The_way_back_from_the_settings_is_never_the_link_to_them()
    {
        var max = await SignedInAsync();

        var left = await max.SendAsync(HttpMethod.Get, "/.twofactor/security", "Sec-Fetch-Mode: navigate", $"Referer: {App.Url}.twofactor/security");

        Assert.Equal("/", (await max.ComeBackAsync(left)).Location);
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
