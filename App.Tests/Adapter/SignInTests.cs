using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore;

namespace TwoFactorBlazor.Tests.Adapter;

public sealed class SignInTests : AdapterTest
{
    [Theory]
    [InlineData("/magic-link?user=max")]
    [InlineData("/renew?user=ida")]
    [InlineData("/login?user=max")]
    public async Task Every_new_sign_in_drops_the_mark_even_one_that_brings_the_sessions_properties(string signIn)
    {
        App.Routes = app => app.MapPost("/login", async (HttpContext http, string user) =>
            await http.SignInAsync(ClientApp.PrincipalOf(user), (await http.AuthenticateAsync()).Properties));
        var max = await App.StartAsync();
        await App.StandIn.GiveFactorAsync("ida");
        await max.ComeBackAsync(await max.SetOutAsync(), verdict => verdict["stamp"] = App.StampOf("ida"));

        await max.PostAsync(signIn);

        Assert.Equal("nobody", await max.WhoAsync());
    }

    [Fact]
    public async Task A_renewal_keeps_the_mark_and_is_no_new_first_factor()
    {
        var max = await SignedInAsync();
        var before = await max.AskForSettingsAsync();
        App.Clock.Advance(TimeSpan.FromMinutes(10));

        await max.PostAsync("/renew?user=max");

        var after = await max.AskForSettingsAsync();
        Assert.Equal(("max", before["sid"], before["auth_time"]), (await max.WhoAsync(), after["sid"], after["auth_time"]));
    }

    [Fact]
    public async Task A_renewal_during_an_impersonation_stays_one_and_does_not_lengthen_it()
    {
        var max = await SignedInAsync();
        await max.PostAsync("/impersonate?user=ida");
        App.Clock.Advance(TimeSpan.FromMinutes(59));

        await max.PostAsync("/impersonate?user=eve");
        await max.PostAsync("/renew?user=eve");
        Assert.Equal(("eve", 403), (await max.WhoAsync(), (await max.AskForSettingsAsync()).Status));
        App.Clock.Advance(TimeSpan.FromMinutes(1));

        Assert.Equal("nobody", await max.WhoAsync());
    }

    [Fact]
    public async Task Only_a_first_factor_turns_an_impersonation_into_the_users_own_session()
    {
        var max = await SignedInAsync();
        await max.PostAsync("/impersonate?user=eve");
        var eve = max.Copy();

        await max.PostAsync("/magic-link?user=eve");
        await eve.GivePasswordAsync("eve");
        Assert.Equal("eve", await max.WhoAsync());
        App.Clock.Advance(TimeSpan.FromHours(1));

        Assert.Equal(("nobody", "eve"), (await max.WhoAsync(), await eve.WhoAsync()));
    }

    [Theory]
    [InlineData("middleware")]
    [InlineData("validation")]
    public async Task A_renewal_that_runs_before_a_wrong_password_is_no_first_factor(string place)
    {
        App.Cookie = cookie => cookie.Events.OnValidatePrincipal = context =>
            context.Request.Query["renew"] == "validation" ? context.HttpContext.SignInAsync(context.Principal!) : Task.CompletedTask;
        App.Routes = app =>
        {
            app.Use(async (http, next) =>
            {
                await (http.Request.Query["renew"] == "middleware" ? http.SignInAsync(http.User, (await http.AuthenticateAsync()).Properties) : Task.CompletedTask);
                await next(http);
            });
            app.MapPost("/login", () => "wrong password");
        };
        var eve = await WithPasswordAsync("eve");
        App.Clock.Advance(TimeSpan.FromMinutes(10));

        await eve.PostAsync($"/login?renew={place}");

        var left = await eve.AskForSettingsAsync();
        Assert.Equal("eve", left["sub"]);
        Assert.NotEqual(left["iat"], left["auth_time"]);
    }

    [Theory]
    [InlineData(null, "POST /Account/Login?user=eve", true)]
    [InlineData(null, "POST /magic-link?user=eve", false)]
    [InlineData(null, "GET /Account/ExternalLogin", false)]
    [InlineData("POST /Magic-Link/", "POST /magic-link?user=eve", true)]
    [InlineData("POST /magic-link", "POST /Account/Login?user=eve", false)]
    [InlineData("GET /login/verify/{token}", "GET /login/verify/abc", true)]
    [InlineData("POST /login/verify/{token}", "GET /login/verify/abc", false)]
    [InlineData("GET /login/{**rest}", "GET /login/verify/abc", true)]
    public async Task Only_a_listed_route_gives_an_auth_time(string? listed, string request, bool gives)
    {
        if (listed is not null)
        {
            App.Settings["TwoFactor:SignInRoutes:0"] = listed;
        }

        App.Routes = app => Array.ForEach(["/login/verify/{token}", "/Account/ExternalLogin"], path => app.MapGet(path, SignInEveAsync));
        var eve = await App.StartAsync();

        await eve.SendAsync(new HttpMethod(request.Split(' ')[0]), request.Split(' ')[1]);

        Assert.Equal(gives, (await eve.AskForSettingsAsync())["auth_time"] is not null);
    }

    [Fact]
    public async Task A_sign_in_on_another_route_is_logged_once_and_without_its_secret()
    {
        App.Routes = app => app.MapGet("/login/verify/{token}", SignInEveAsync);
        var eve = await App.StartAsync();

        await eve.FetchAsync("/login/verify/abc");
        await eve.FetchAsync("/login/verify/def");

        Assert.Contains("GET /login/verify/{token} counts as no first factor", Assert.Single(App.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("note sign-in", true)]
    [InlineData("sign-in note", true)]
    [InlineData("note renew", true)]
    [InlineData("note", false)]
    public async Task NoteFirstFactor_counts_for_a_sign_in_of_the_same_request(string steps, bool gives)
    {
        App.Routes = app => app.MapPost("/own-login", async (HttpContext http) =>
        {
            foreach (var step in steps.Split(' '))
            {
                if (step == "note")
                {
                    http.NoteFirstFactor();
                    continue;
                }

                await http.SignInAsync(ClientApp.PrincipalOf("eve"), step == "renew" ? (await http.AuthenticateAsync()).Properties : null);
            }
        });
        var eve = await WithPasswordAsync("eve");
        App.Clock.Advance(TimeSpan.FromMinutes(10));

        await eve.PostAsync("/own-login");

        var left = await eve.AskForSettingsAsync();
        Assert.Equal(gives, left["auth_time"] == left["iat"]);
        Assert.Empty(App.Warnings);
    }

    [Theory]
    [InlineData("OpenIdConnect", 1_700_000_000.0)]
    [InlineData(null, null)]
    public async Task An_auth_time_claim_counts_only_if_an_outside_provider_gave_it(string? provider, double? expected)
    {
        App.Routes = app => app.MapGet("/signin-oidc", (HttpContext http) =>
            http.SignInAsync(ClientApp.PrincipalOf("eve", new Claim("auth_time", "1700000000")), new() { Items = { [".AuthScheme"] = provider } }));
        var eve = await App.StartAsync();

        await eve.FetchAsync("/signin-oidc");

        Assert.Equal(expected, (await eve.AskForSettingsAsync()).Time("auth_time"));
    }

    [Fact]
    public async Task A_sign_in_of_a_user_whom_the_app_does_not_know_lets_nobody_in_and_is_logged()
    {
        App.Users = _ => null;

        var eve = await WithPasswordAsync("eve");

        Assert.Equal("nobody", await eve.WhoAsync());
        Assert.Contains("FindUser", Assert.Single(App.Warnings), StringComparison.Ordinal);
    }

    private static Task SignInEveAsync(HttpContext http) => http.SignInAsync(ClientApp.PrincipalOf("eve"));
}
