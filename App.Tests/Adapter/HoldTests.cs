using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore;

namespace TwoFactorBlazor.Tests.Adapter;

public sealed class HoldTests : AdapterTest
{
    [Fact]
    public async Task A_held_session_is_hidden_from_code_that_asks_the_cookie_handler_itself()
    {
        App.Routes = app => app.MapGet("/direct", async (HttpContext http, IAuthenticationHandlerProvider handlers) =>
            (await (await handlers.GetHandlerAsync(http, "Cookies"))!.AuthenticateAsync()).Principal?.Identity?.Name ?? "nobody");
        var max = await WithPasswordAsync();
        Assert.Equal("nobody", await max.ReadAsync("/direct"));

        await App.StandIn.PassSecondStepAsync(max.AsClient());

        Assert.Equal(("max", "payout"), (await max.ReadAsync("/direct"), await max.ReadAsync("/payout")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_apps_own_cookie_events_still_run(bool byType)
    {
        App.Services = services => services.AddScoped<RejectEve>();
        App.Cookie = cookie => (cookie.EventsType, cookie.Events) = byType ? (typeof(RejectEve), cookie.Events) : (null, new RejectEve());
        var browser = await WithPasswordAsync("eve");
        Assert.Equal("nobody", await browser.WhoAsync());

        await browser.GivePasswordAsync("ida");
        Assert.Equal("ida", await browser.WhoAsync());
        await browser.GivePasswordAsync("max");
        Assert.Equal("nobody", await browser.WhoAsync());
    }

    [Fact]
    public async Task A_principal_that_the_apps_validation_swaps_in_does_not_get_the_sessions_mark()
    {
        App.Cookie = cookie => cookie.Events.OnValidatePrincipal = context =>
        {
            context.Principal = context.Request.Query["as"] is [{ } other] ? ClientApp.PrincipalOf(other) : context.Principal;
            return Task.CompletedTask;
        };
        var max = await SignedInAsync();
        await App.StandIn.GiveFactorAsync("ida");
        await max.SignInAsync();

        Assert.Equal(("max", "nobody", "max"), (await max.WhoAsync(), await max.ReadAsync("/who?as=ida"), await max.WhoAsync()));
    }

    [Fact]
    public async Task A_principal_that_is_swapped_in_for_good_is_not_judged_as_the_cookies_earlier_user()
    {
        App.Cookie = cookie => cookie.Events.OnValidatePrincipal = context =>
        {
            (context.Principal, context.ShouldRenew) = context.Request.Query["as"] is [{ } other] ? (ClientApp.PrincipalOf(other), true) : (context.Principal, false);
            return Task.CompletedTask;
        };
        var eve = await WithPasswordAsync("eve");
        var ida = eve.Copy();
        await ida.FetchAsync("/who?as=ida");
        Assert.Equal("ida", await ida.WhoAsync());

        await App.StandIn.GiveFactorAsync("ida");

        Assert.Equal(("eve", "nobody"), (await eve.WhoAsync(), await ida.WhoAsync()));
    }

    [Theory]
    [InlineData("json")]
    [InlineData("early-stream")]
    [InlineData("file")]
    public async Task The_request_that_signs_a_held_user_in_lets_out_nothing(string way)
    {
        App.Routes = app => app.MapPost("/talkative", async (HttpContext http, string user) =>
        {
            var early = http.Response.Body;
            await http.SignInAsync(ClientApp.PrincipalOf(user));
            http.Response.Headers["X-Token"] = "secret";
            await (way switch
            {
                "json" => http.Response.WriteAsJsonAsync(new { token = "secret" }),
                "file" => Results.File(Path.Combine(Tools.Checkout, "LICENSE")).ExecuteAsync(http),
                _ => early.WriteAsync("secret"u8.ToArray()).AsTask(),
            });
        });
        var browser = await App.StartAsync();

        var eves = await browser.PostAsync("/talkative?user=eve");
        var fetched = await browser.PostAsync("/talkative?user=max");
        var posted = await browser.SendAsync(HttpMethod.Post, "/talkative?user=max", "Sec-Fetch-Mode: navigate");

        Assert.Equal((true, "secret"), (eves.Body.Length > 0, eves.Headers["X-Token"]));
        Assert.Equal((200, "/_twofactor/continue"), (fetched.Status, fetched.Headers["TwoFactor-Location"]));
        Assert.Equal((303, "/_twofactor/continue"), (posted.Status, posted.Location));
        Assert.All([fetched, posted], reply => Assert.Equal(("", false), (reply.Body, reply.Headers.ContainsKey("X-Token"))));
        Assert.DoesNotContain(App.Warnings, warning => warning.Contains("Exception", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_second_cookie_scheme_is_held_and_passes_by_a_trip_of_its_own()
    {
        App.Settings["TwoFactor:HeldSchemes:0"] = "Admin";
        App.Services = services => services.AddAuthentication("Cookies").AddCookie("Admin");
        App.Routes = app =>
        {
            app.MapPost("/admin/login", (HttpContext http) => http.SignInAsync("Admin", ClientApp.PrincipalOf("max")));
            app.MapGet("/admin", async (HttpContext http) => (await http.AuthenticateAsync("Admin")).Principal?.Identity?.Name ?? "nobody");
            app.MapGet("/admin/payout", [RequireSecondFactor(AuthenticationSchemes = "Admin")] () => "payout");
        };
        var browser = await WithPasswordAsync("eve");
        await browser.PostAsync("/admin/login");
        Assert.Equal(("eve", "nobody"), (await browser.WhoAsync(), await browser.ReadAsync("/admin")));

        await browser.ComeBackAsync(await browser.OpenAsync("/admin"));

        Assert.Equal(("eve", "max"), (await browser.WhoAsync(), await browser.ReadAsync("/admin")));
        Assert.Equal((403, "payout"), ((await browser.FetchAsync("/payout")).Status, await browser.ReadAsync("/admin/payout")));
        App.Clock.Advance(TimeSpan.FromMinutes(6));
        Assert.Equal("max", (await browser.OpenAsync("/admin/payout"))["sub"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_output_cache_gives_strangers_nothing_of_a_held_request(bool isBeforeAuthentication)
    {
        var made = 0;
        App.Services = services => services.AddOutputCache();
        App.BeforeAuthentication = app => _ = isBeforeAuthentication ? app.UseOutputCache() : app;
        App.Routes = app =>
        {
            _ = isBeforeAuthentication ? app : app.UseOutputCache();
            app.MapGet("/news", () => $"news {++made}").CacheOutput();
        };
        var max = await WithPasswordAsync();
        var stranger = new Visitor(App);

        await max.SendAsync(HttpMethod.Get, "/news", "X-Turbo-Request-Id: 1");
        var held = await max.FetchAsync("/news");
        var cached = await stranger.FetchAsync("/news");

        Assert.Equal(("news 1", "/_twofactor/continue"), (held.Body, held.Headers["TwoFactor-Location"]));
        Assert.Equal(("news 1", false), (cached.Body, cached.Headers.ContainsKey("TwoFactor-Location")));
    }

    [Fact]
    public async Task The_apps_security_headers_neither_cut_a_popup_off_nor_block_our_script()
    {
        App.BeforeAuthentication = app => app.Use((http, next) =>
        {
            http.Response.OnStarting(() =>
            {
                http.Response.Headers["Cross-Origin-Opener-Policy"] = "same-origin";
                http.Response.Headers.ContentSecurityPolicy = "script-src 'none'";
                return Task.CompletedTask;
            });
            return next(http);
        });
        var max = await App.StartAsync();

        var left = await max.SetOutAsync();

        Assert.DoesNotContain("Cross-Origin-Opener-Policy", left.Headers);
        Assert.Contains("script-src 'sha256-", left.Headers["Content-Security-Policy"], StringComparison.Ordinal);
        Assert.Equal("same-origin", (await max.FetchAsync("/who")).Headers["Cross-Origin-Opener-Policy"]);
    }

    [Fact]
    public async Task The_app_can_write_its_own_page_for_a_held_session()
    {
        App.Services = services => services.AddTwoFactorBlazor(options =>
            options.WriteHeldPage = (http, page) => http.Response.WriteAsync($"{page.TryAgainUrl} {page.SignOutUrl} {page.Token}"));
        var max = await WithPasswordAsync();

        var page = (await max.OpenAsync("/_twofactor/leave")).Body.Split(' ');
        Assert.Equal("max", (await max.OpenAsync(page[0]))["sub"]);
        using var form = new FormUrlEncodedContent([new("token", page[2])]);
        await max.SendAsync(HttpMethod.Post, page[1], form, []);

        Assert.Equal("nobody", (await max.OpenAsync("/who")).Body);
    }

    [Fact]
    public async Task A_held_form_that_the_app_refuses_leads_to_the_page_with_the_ways_out()
    {
        App.Routes = app => app.MapPost("/logout", () => Results.BadRequest());
        var max = await WithPasswordAsync();

        var posted = await max.SendAsync(HttpMethod.Post, "/logout", "Sec-Fetch-Mode: navigate");

        Assert.Contains("Sign out", (await max.OpenAsync(posted.Location!)).Body, StringComparison.Ordinal);
        Assert.Equal(400, (await max.PostAsync("/logout")).Status);
    }

    [Fact]
    public async Task Blazors_enhanced_navigation_is_told_to_load_in_full()
    {
        var max = await WithPasswordAsync();

        var enhanced = await max.SendAsync(HttpMethod.Get, "/who?a=1", "Sec-Fetch-Mode: no-cors", "Accept: text/html; blazor-enhanced-nav=on");

        Assert.Equal((null, "/who?a=1"), (enhanced.Location, enhanced.Headers["blazor-enhanced-nav-redirect-location"]));
    }

    [Fact]
    public async Task A_session_from_before_the_adapter_has_the_time_zero_and_keeps_the_sid_of_its_first_trip()
    {
        await App.StartAsync();
        var (eve, max) = (FromBeforeTheAdapter("eve"), FromBeforeTheAdapter("max"));
        var untouched = await eve.OpenAsync("/who");
        var otherTab = await max.Copy().OpenAsync("/who");
        var left = await max.OpenAsync("/who");

        // The cookie is renewed meanwhile.
        App.Clock.Advance(TimeSpan.FromDays(8));
        await max.WhoAsync();

        Assert.Equal(("eve", false), (untouched.Body, untouched.Headers.ContainsKey("Set-Cookie")));
        Assert.Equal((0, null), (left.Time("signed_in_at"), left["auth_time"]));
        Assert.Equal((left["sid"], left["sid"]), (otherTab["sid"], (await max.OpenAsync("/who"))["sid"]));
    }

    [Fact]
    public async Task A_renewal_of_a_session_from_before_the_adapter_is_no_new_sign_in()
    {
        App.Users = id => new TwoFactorUser(id) { RequiredFrom = DateTimeOffset.UtcNow.AddDays(30) };
        await App.StartAsync();
        var eve = FromBeforeTheAdapter("eve");

        await eve.PostAsync("/renew?user=eve");

        Assert.Equal(("eve", 0), ((await eve.OpenAsync("/who")).Body, (await eve.AskForSettingsAsync()).Time("signed_in_at")));
        Assert.Empty(App.Warnings);
    }

    [Fact]
    public async Task A_session_whose_user_is_gone_is_signed_out_within_five_minutes()
    {
        var eve = await WithPasswordAsync("eve");
        App.Users = _ => null;
        Assert.Equal("eve", await eve.WhoAsync());

        App.Clock.Advance(TimeSpan.FromSeconds(301));

        Assert.Equal(("nobody", 0), (await eve.WhoAsync(), eve.Cookies.GetAllCookies().Count));
    }

    [Theory]
    [InlineData("/who")]
    [InlineData("{0}who")]
    public async Task A_held_session_that_was_sent_to_the_login_page_goes_on_to_where_it_wanted(string wanted)
    {
        var max = await WithPasswordAsync();

        var left = await max.OpenAsync($"/Account/Login?returnUrl={wanted.Replace("{0}", $"{App.Url}", StringComparison.Ordinal)}");

        Assert.Equal("/who", (await max.ComeBackAsync(left)).Location);
    }

    [Fact]
    public async Task The_app_can_ask_for_any_users_status_and_for_the_present_sessions_proof()
    {
        var deadline = App.Clock.GetUtcNow().AddDays(3);
        App.Users = id => new TwoFactorUser(id) { RequiredFrom = id == "ida" ? deadline : null };
        TwoFactorStatus[] statuses = [];
        TwoFactorProof? proof = null;
        App.Routes = app => app.MapGet("/ask", async (HttpContext http) =>
        {
            statuses = [await http.GetTwoFactorStatusAsync("max"), await http.GetTwoFactorStatusAsync("ida")];
            proof = http.GetTwoFactorProof();
        });
        var max = await WithPasswordAsync();
        await App.StandIn.EndSignInsAsync("ida");
        await max.FetchAsync("/ask");
        Assert.Null(proof);

        await App.StandIn.PassSecondStepAsync(max.AsClient());
        await max.FetchAsync("/ask");

        var now = App.Clock.GetUtcNow();
        Assert.Equal(new TwoFactorProof("authenticator", now), proof);
        Assert.Equivalent(new TwoFactorStatus { Known = true, Enabled = true, Factors = ["authenticator"], BackupCodesLeft = 10 }, statuses[0], strict: true);
        Assert.Equivalent(new TwoFactorStatus { Known = true, RequiredFrom = deadline, VoidBefore = now }, statuses[1], strict: true);
    }

    [Fact]
    public async Task The_step_ups_policy_can_be_named_where_the_attribute_is_out_of_reach()
    {
        App.Routes = app => app.MapGet("/named", () => "open").RequireAuthorization("TwoFactor:5");
        var max = await SignedInAsync();
        Assert.Equal("open", await max.ReadAsync("/named"));

        App.Clock.Advance(TimeSpan.FromSeconds(301));

        Assert.Equal("step_up", (await max.OpenAsync("/named"))["purpose"]);
    }

    private Visitor FromBeforeTheAdapter(string user)
    {
        var cookie = App.Get<IOptionsMonitor<CookieAuthenticationOptions>>().Get("Cookies");
        var now = App.Clock.GetUtcNow();
        var properties = new AuthenticationProperties { IssuedUtc = now, ExpiresUtc = now.AddDays(14), Items = { [".twofactor"] = "an earlier adapter's" } };
        var browser = new Visitor(App);
        var ticket = cookie.TicketDataFormat.Protect(new(ClientApp.PrincipalOf(user), properties, "Cookies"));
        browser.Cookies.Add(App.Url, new System.Net.Cookie(cookie.Cookie.Name!, ticket, "/"));
        return browser;
    }

    private sealed class RejectEve : CookieAuthenticationEvents
    {
        public override Task ValidatePrincipal(CookieValidatePrincipalContext context)
        {
            context.Principal = context.Principal!.FindFirstValue(ClaimTypes.Name) == "eve" ? null : context.Principal;
            return Task.CompletedTask;
        }
    }
}
