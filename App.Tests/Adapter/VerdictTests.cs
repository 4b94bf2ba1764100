using System.Collections.Concurrent;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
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

    [Fact]
    public async Task A_ticket_store_gets_a_new_key_for_a_new_stamp_and_no_event_of_the_apps_fires()
    {
        var store = new Store();
        List<string> events = [];
        App.Cookie = cookie =>
        {
            cookie.SessionStore = store;
            cookie.Events.OnSigningIn = _ => NoteAsync("signing in");
            cookie.Events.OnSignedIn = _ => NoteAsync("signed in");
            cookie.Events.OnSigningOut = _ => NoteAsync("signing out");
        };
        var max = await App.StartAsync();
        var left = await max.SetOutAsync();
        var (copy, heldKey) = (max.Copy(), Assert.Single(store.Keys));

        await max.ComeBackAsync(left);
        var key = Assert.Single(store.Keys);
        await max.ComeBackAsync(await max.AskForSettingsAsync());

        Assert.Equal(("max", "nobody"), (await max.WhoAsync(), await copy.WhoAsync()));
        Assert.NotEqual(heldKey, key);
        Assert.Equal([key], store.Keys);
        Assert.Equal(["signing in", "signed in"], events);

        Task NoteAsync(string name)
        {
            events.Add(name);
            return Task.CompletedTask;
        }
    }

    [Fact]
    public async Task A_session_of_fixed_length_keeps_its_end()
    {
        App.Cookie = cookie => (cookie.ExpireTimeSpan, cookie.SlidingExpiration) = (TimeSpan.FromHours(1), false);
        var max = await SignedInAsync();
        App.Clock.Advance(TimeSpan.FromMinutes(59));
        await max.ComeBackAsync(await max.AskForSettingsAsync());
        Assert.Equal("max", await max.WhoAsync());

        App.Clock.Advance(TimeSpan.FromSeconds(61));

        Assert.Equal("nobody", await max.WhoAsync());
    }

    [Fact]
    public async Task A_sliding_renewal_in_the_same_request_does_not_undo_the_mark()
    {
        App.Cookie = cookie => cookie.ExpireTimeSpan = TimeSpan.FromMinutes(10);
        var max = await App.StartAsync();
        var left = await max.SetOutAsync();
        App.Clock.Advance(TimeSpan.FromMinutes(6));

        await max.ComeBackAsync(left);

        Assert.Equal("max", await max.WhoAsync());
    }

    [Fact]
    public async Task A_claim_that_the_app_adds_for_each_request_does_not_get_into_the_cookie()
    {
        App.Cookie = cookie => cookie.Events.OnValidatePrincipal = context =>
        {
            context.Principal!.Identities.First().AddClaim(new Claim("plan", "gold"));
            return Task.CompletedTask;
        };
        App.Routes = app => app.MapGet("/plans", (ClaimsPrincipal user) => user.FindAll("plan").Count());

        var max = await SignedInAsync();

        Assert.Equal("1", await max.ReadAsync("/plans"));
    }

    [Fact]
    public async Task Under_a_cookie_policy_that_makes_every_cookie_strict_the_way_back_is_asked_for_again()
    {
        App.BeforeAuthentication = app => app.UseCookiePolicy(new() { MinimumSameSitePolicy = SameSiteMode.Strict, CheckConsentNeeded = _ => true });
        var max = await App.StartAsync();
        var left = await max.SetOutAsync();
        Assert.Contains("samesite=strict", left.Headers["Set-Cookie"], StringComparison.Ordinal);

        var again = await new Visitor(App).ComeBackAsync(left);

        Assert.DoesNotContain("Set-Cookie", again.Headers);
        Assert.Equal(("/who", "max"), ((await max.OpenAsync(again.Location!)).Location, await max.WhoAsync()));
    }

    [Fact]
    public async Task A_new_sign_in_goes_through_the_apps_login_and_keeps_the_way_back_under_a_path_base()
    {
        App.PathBase = "/shop";
        var max = await SignedInAsync();
        var visit = await max.OpenAsync("/shop/_twofactor/security?returnUrl=/shop/settings");

        var login = await max.OpenAsync(max.WayBack(visit, "sign_in_again"));
        Assert.Equal(($"{App.Url}shop/Account/Login", "nobody"), (login.Location!.Split('?')[0], await max.WhoAsync()));
        var repeated = await max.SetOutAsync();

        Assert.Equal(("security", "/shop/settings"), (repeated["purpose"], (await max.ComeBackAsync(repeated)).Location));
    }

    [Fact]
    public async Task Behind_a_proxy_with_TLS_the_origin_is_https_and_the_new_cookie_is_Secure()
    {
        var max = await WithPasswordAsync();
        string[] headers = ["Sec-Fetch-Mode: navigate", "X-Forwarded-Proto: https"];

        var left = await max.Copy().SendAsync(HttpMethod.Get, "/who", headers);
        var back = await max.SendAsync(HttpMethod.Get, max.VerdictFor(await max.OpenAsync("/who")), headers);

        Assert.Equal($"https://{App.Url.Authority}", left["origin"]);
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

        public ICollection<string> Keys => _tickets.Keys;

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
