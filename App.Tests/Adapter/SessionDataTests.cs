using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace TwoFactorBlazor.Tests.Adapter;

/// <summary>An app that keeps its user's id in <c>ISession</c> too.</summary>
public sealed class SessionDataTests : AdapterTest
{
    private const string SignInCookie = ".AspNetCore.Cookies";

    public SessionDataTests()
    {
        App.Services = services => services.AddDistributedMemoryCache().AddSession();
        App.Routes = app =>
        {
            app.UseSession();
            MapRoutes(app);
        };
    }

    [Theory]
    [InlineData("/write-then-sign-in")]
    [InlineData("/sign-in-then-write")]
    public async Task A_held_sessions_data_is_hidden_until_it_passes_also_without_the_sign_ins_cookie(string login)
    {
        var max = await App.StartAsync();
        await max.PostAsync("/write?key=cart&value=tea");

        await max.PostAsync($"{login}?user=max");
        Assert.Equal(("", ""), (await max.ReadAsync("/data"), await max.Without(SignInCookie).ReadAsync("/data")));
        await App.StandIn.PassSecondStepAsync(max.AsClient());

        Assert.Equal(("cart=tea user=max", ""), (await max.ReadAsync("/data"), await max.Without(SignInCookie).ReadAsync("/data")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task It_is_hidden_from_code_that_runs_before_authentication(bool asksForTheUser)
    {
        App.Routes = MapRoutes;
        App.BeforeAuthentication = app => app.UseSession().Map("/early", early => early.Run(async http =>
        {
            await (asksForTheUser ? http.AuthenticateAsync() : Task.CompletedTask);
            await http.Response.WriteAsync(DataIn(http.Session));
        }));
        var max = await App.StartAsync();
        await max.PostAsync("/sign-in-then-write?user=max");
        Assert.Equal("", await max.ReadAsync("/early"));

        await App.StandIn.PassSecondStepAsync(max.AsClient());

        Assert.Equal("user=max", await max.ReadAsync("/early"));
    }

    [Fact]
    public async Task An_error_page_cannot_read_it_when_the_session_could_not_be_judged()
    {
        App.Routes = MapRoutes;
        App.BeforeAuthentication = app => app.UseSession().UseExceptionHandler(error => error.Run(http => http.Response.WriteAsync(DataIn(http.Session))));
        var max = await App.StartAsync();
        await max.PostAsync("/sign-in-then-write?user=max");

        App.Users = _ => throw new TimeoutException();
        App.Clock.Advance(TimeSpan.FromMinutes(6));

        var failed = await max.FetchAsync("/data");
        Assert.Equal((500, ""), (failed.Status, failed.Body));
    }

    [Fact]
    public async Task Another_users_sign_in_neither_uncovers_nor_inherits_it()
    {
        var thief = await App.StartAsync();
        await thief.PostAsync("/sign-in-then-write?user=max");
        var withOwnSignIn = new Visitor(App);
        await withOwnSignIn.GivePasswordAsync("eve");
        thief.Without(SignInCookie).CopyInto(withOwnSignIn);
        Assert.Equal(("eve", ""), (await withOwnSignIn.WhoAsync(), await withOwnSignIn.ReadAsync("/data")));

        await thief.PostAsync("/write?key=captcha&value=7");
        await thief.GivePasswordAsync("eve");

        Assert.Equal("captcha=7", await thief.ReadAsync("/data"));
    }

    [Fact]
    public async Task A_user_with_no_factor_keeps_it_in_view_until_their_sign_ins_are_ended()
    {
        var eve = await App.StartAsync();
        await eve.GivePasswordAsync("eve");
        Assert.Equal(SignInCookie, Assert.Single(eve.Cookies.GetAllCookies()).Name);
        await eve.PostAsync("/write?key=user&value=eve");
        Assert.Equal(("user=eve", "user=eve"), (await eve.ReadAsync("/data"), await eve.Without(SignInCookie).ReadAsync("/data")));

        await App.StandIn.EndSignInsAsync("eve");

        Assert.Equal(("", ""), (await eve.Without(SignInCookie).ReadAsync("/data"), await eve.ReadAsync("/data")));
    }

    [Fact]
    public async Task Data_that_has_no_owner_yet_gets_one_at_the_first_held_request()
    {
        var held = await WithPasswordAsync();
        var earlier = new Visitor(App);
        await earlier.PostAsync("/write?key=user&value=max");

        Assert.Equal("", await earlier.CopyInto(held).ReadAsync("/data"));
        Assert.Equal("", await earlier.ReadAsync("/data"));
    }

    private static string DataIn(ISession session) => string.Join(' ', session.Keys.Order().Select(key => $"{key}={session.GetString(key)}"));

    private static void MapRoutes(WebApplication app)
    {
        app.MapGet("/data", (HttpContext http) => DataIn(http.Session));
        app.MapPost("/write", (HttpContext http, string key, string value) => http.Session.SetString(key, value));
        app.MapPost("/write-then-sign-in", (HttpContext http, string user) =>
        {
            http.Session.SetString("user", user);
            return http.SignInAsync(ClientApp.PrincipalOf(user));
        });
        app.MapPost("/sign-in-then-write", async (HttpContext http, string user) =>
        {
            await http.SignInAsync(ClientApp.PrincipalOf(user));
            http.Session.SetString("user", user);
        });
    }
}
