using System.Net.Http.Json;
using System.Security.Claims;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore;

namespace TwoFactorBlazor.Tests.Adapter;

/// <summary>An app with Identity's endpoints for cookies and tokens under <c>/identity</c>.</summary>
public sealed class IdentityTests : AdapterTest
{
    private const string Password = "Plum-kettle-17";

    public IdentityTests()
    {
        App.Authentication = services =>
        {
            services.AddIdentityApiEndpoints<IdentityUser>();
            services.AddSingleton<IUserStore<IdentityUser>, MemoryUsers>();
            services.Configure<PasswordHasherOptions>(hashes => hashes.IterationCount = 1);
        };
        App.Routes = app =>
        {
            app.MapGroup("/identity").MapIdentityApi<IdentityUser>();
            app.MapPost("/new-password", async (HttpContext http, SignInManager<IdentityUser> signIns) =>
            {
                var user = (await signIns.UserManager.GetUserAsync(http.User))!;
                await signIns.UserManager.ChangePasswordAsync(user, Password, $"{Password}!");
                await signIns.RefreshSignInAsync(user);
                return "changed";
            });
            app.MapPost("/begin", (HttpContext http, string user) => http.BeginSecondStep(new TwoFactorUser(user), "/spa"));
            app.MapPost("/finish", async (HttpContext http, SignInManager<IdentityUser> signIns) =>
            {
                var user = await signIns.UserManager.FindByIdAsync(http.FinishSecondStep()?.UserId ?? "max");
                return Results.SignIn(await signIns.CreateUserPrincipalAsync(user!), authenticationScheme: IdentityConstants.BearerScheme);
            });
        };
    }

    [Fact]
    public async Task The_token_login_refuses_a_user_who_would_be_held_and_serves_all_others()
    {
        var browser = await StartAsync();

        var (maxs, eves) = (await LogInAsync(browser, "max"), await LogInAsync(browser, "eve"));

        Assert.Equal((401, "RequiresSecondStep", null), (maxs.Status, Field(maxs, "detail"), Field(maxs, "accessToken")));
        Assert.Equal(("eve", "eve"), (await WhoHasAsync(eves), await WhoHasAsync(await RefreshAsync(Field(eves, "refreshToken")))));
        Assert.Empty(App.Warnings);
    }

    [Theory]
    [InlineData("a factor")]
    [InlineData("an ending")]
    public async Task A_token_and_its_refresh_stop_working_with(string change)
    {
        var browser = await StartAsync();
        var tokens = await LogInAsync(browser, "eve");

        await (change == "a factor" ? App.StandIn.GiveFactorAsync("eve") : App.StandIn.EndSignInsAsync("eve"));

        Assert.Equal(("nobody", 401), (await WhoHasAsync(tokens), (await RefreshAsync(Field(tokens, "refreshToken"))).Status));
        Assert.Equal(change == "a factor" ? 401 : 200, (await LogInAsync(browser, "eve")).Status);
    }

    [Fact]
    public async Task A_refresh_token_from_before_the_adapter_is_judged_as_a_sign_in_with_the_time_zero()
    {
        await StartAsync();
        using var scope = App.Get<IServiceScopeFactory>().CreateScope();
        var signIns = scope.ServiceProvider.GetRequiredService<SignInManager<IdentityUser>>();
        var principal = await signIns.CreateUserPrincipalAsync((await signIns.UserManager.FindByIdAsync("eve"))!);
        var protector = App.Get<IOptionsMonitor<BearerTokenOptions>>().Get(IdentityConstants.BearerScheme).RefreshTokenProtector;
        var token = protector.Protect(new AuthenticationTicket(principal, new() { ExpiresUtc = App.Clock.GetUtcNow().AddDays(1) }, "old"));
        var renewed = await RefreshAsync(token);
        Assert.Equal("eve", await WhoHasAsync(renewed));

        await App.StandIn.EndSignInsAsync("eve");

        Assert.Equal((401, 401), ((await RefreshAsync(token)).Status, (await RefreshAsync(Field(renewed, "refreshToken"))).Status));
    }

    [Fact]
    public async Task A_token_that_is_issued_after_the_second_step_works_and_can_be_refreshed()
    {
        var max = await StartAsync();
        Assert.Equal(401, (await max.PostAsync("/finish")).Status);

        await App.StandIn.PassSecondStepAsync(max.AsClient(), (await max.PostAsync("/begin?user=max")).Body);
        var tokens = await max.PostAsync("/finish");
        App.Clock.Advance(TimeSpan.FromDays(1));

        Assert.Equal("max", await WhoHasAsync(await RefreshAsync(Field(tokens, "refreshToken"))));
    }

    [Fact]
    public async Task The_cookie_login_is_held_and_the_mark_outlasts_a_new_password_and_the_security_stamps_renewal()
    {
        var max = await StartAsync();
        await LogInAsync(max, "max", "?useCookies=true");
        var left = await max.OpenAsync("/who");
        await max.ComeBackAsync(left);
        App.Clock.Advance(TimeSpan.FromMinutes(1));

        var changed = await max.PostAsync("/new-password");
        App.Clock.Advance(TimeSpan.FromMinutes(31));
        var renewed = await max.FetchAsync("/who");

        var later = await max.AskForSettingsAsync();
        Assert.Equal(("changed", "max", true, "max"), (changed.Body, renewed.Body, renewed.Headers.ContainsKey("Set-Cookie"), await max.WhoAsync()));
        Assert.Equal((left["iat"], left["password_version"]), (later["auth_time"], later["password_version"]));
    }

    [Fact]
    public async Task An_outside_login_has_the_providers_auth_time()
    {
        App.Routes = app =>
        {
            app.MapGet("/signin-oidc", (HttpContext http) => http.SignInAsync(
                IdentityConstants.ExternalScheme,
                ClientApp.PrincipalOf("7", new Claim("auth_time", "1700000000")),
                new() { Items = { [".AuthScheme"] = "oidc" } }));
            app.MapGet("/callback", async (SignInManager<IdentityUser> signIns, string provider) =>
                await signIns.SignInAsync((await signIns.UserManager.FindByIdAsync("eve"))!, isPersistent: false, provider));
        };
        var eve = await StartAsync();
        await eve.FetchAsync("/signin-oidc");

        await eve.FetchAsync("/callback?provider=another");
        Assert.Null((await eve.AskForSettingsAsync())["auth_time"]);
        await eve.FetchAsync("/callback?provider=oidc");

        Assert.Equal("1700000000", (await eve.AskForSettingsAsync())["auth_time"]);
    }

    [Theory]
    [InlineData(false, "ada, eve, ida, max")]
    [InlineData(true, "ida Acme, max Acme")]
    public async Task The_directory_is_built_in_and_says_what_FindUser_would(bool hasOwnFindUser, string expected)
    {
        App.Services = services => services.AddTwoFactorBlazor(options => options.FindUser = !hasOwnFindUser ? null : async (http, principal) =>
            await http.FindIdentityUserAsync(principal) is { Id: "ida" or "max" } user ? user with { Organisations = [new("1", "Acme")] } : null);
        var server = await StartAsync("max", "eve", "ida", "ada");
        List<JsonNode> listed = [];

        while (await PageAsync((string?)listed.LastOrDefault()?["sub"]) is { Count: > 0 } page)
        {
            listed.AddRange(page!);
        }

        Assert.Equal(expected, string.Join(", ", listed.Select(user => $"{user["name"]} {user["orgs"]?[0]!["name"]}".Trim())));

        async Task<JsonArray> PageAsync(string? after)
        {
            var now = App.Clock.GetUtcNow().ToUnixTimeSeconds();
            var request = PlainBrowser.Sign(new()
            {
                ["key"] = PlainBrowser.Key,
                ["typ"] = "users-request+jwt",
                ["iss"] = App.ServerUrl,
                ["aud"] = "shop",
                ["nonce"] = "0123456789abcdef",
                ["iat"] = now,
                ["exp"] = now + 120,
                ["limit"] = 2,
                ["after"] = after,
            });
            return PlainBrowser.ClaimsOf((await server.SendAsync(HttpMethod.Get, "/_twofactor/users", $"TwoFactor-Request: {request}")).Body)["users"]!.AsArray();
        }
    }

    private static string? Field(Reply reply, string name) => (string?)JsonNode.Parse(reply.Body)![name];

    private static Task<Reply> LogInAsync(Visitor browser, string email, string query = "") =>
        browser.SendAsync(HttpMethod.Post, $"/identity/login{query}", JsonContent.Create(new { email, password = Password }), []);

    private Task<Reply> RefreshAsync(string? refreshToken) =>
        new Visitor(App).SendAsync(HttpMethod.Post, "/identity/refresh", JsonContent.Create(new { refreshToken }), []);

    private async Task<string> WhoHasAsync(Reply tokens) =>
        (await new Visitor(App).SendAsync(HttpMethod.Get, "/who", $"Authorization: Bearer {Field(tokens, "accessToken")}")).Body;

    private async Task<Visitor> StartAsync(params string[] users)
    {
        var browser = await App.StartAsync();
        using var scope = App.Get<IServiceScopeFactory>().CreateScope();
        foreach (var name in users is [] ? ["max", "eve"] : users)
        {
            await scope.ServiceProvider.GetRequiredService<UserManager<IdentityUser>>().CreateAsync(new IdentityUser(name) { Id = name }, Password);
        }

        return browser;
    }
}
