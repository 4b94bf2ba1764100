using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Session;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.AspNetCore;

namespace TwoFactorBlazor.Tests.Adapter;

public sealed class StartTests : AdapterTest
{
    public StartTests() => App.HasStandIn = false;

    [Theory]
    [InlineData("Key", "")]
    [InlineData("Key", "only thirty-one characters long")]
    [InlineData("Url", "2fa.example.com")]
    [InlineData("ClientId", " ")]
    [InlineData("MaxRosterAge", "00:00:00")]
    [InlineData("RecheckAfter", "01:00:00")]
    [InlineData("HoldAfter", "1.00:00:00")]
    [InlineData("SignInRoutes:0", "/login")]
    [InlineData("SignInRoutes:0", "GET /login/verify/:token")]
    [InlineData("SignInRoutes:0", "GET /login/{token")]
    [InlineData("Scheme", "Bearer")]
    [InlineData("HeldSchemes:0", "Bearer")]
    public async Task A_bad_setting_stops_the_start_and_is_named(string setting, string value)
    {
        App.Settings[$"TwoFactor:{setting}"] = value;

        await AssertStopsAsync($"TwoFactor:{setting.Split(':')[0]}");
    }

    [Fact]
    public async Task An_app_without_Identity_must_say_who_its_users_are()
    {
        App.Services = services => services.PostConfigure<TwoFactorOptions>(options => options.FindUser = null);

        await AssertStopsAsync("FindUser");
    }

    [Theory]
    [InlineData("IAuthenticationService")]
    [InlineData("ISessionStore")]
    [InlineData("The Events of the scheme Cookies")]
    public async Task An_app_that_replaces_a_part_of_the_hold_does_not_start(string part)
    {
        App.Services = services => _ = part switch
        {
            "IAuthenticationService" => services.AddScoped<IAuthenticationService, AuthenticationService>(),
            "ISessionStore" => services.AddDistributedMemoryCache().AddTransient<ISessionStore, DistributedSessionStore>(),
            _ => services.PostConfigure<CookieAuthenticationOptions>("Cookies", cookie => cookie.Events = new()),
        };

        await AssertStopsAsync($"{part} was replaced after AddTwoFactorBlazor");
    }

    [Fact]
    public async Task A_scheme_that_would_pass_unheld_stops_the_start()
    {
        App.Services = AddOtherSchemes;

        await AssertStopsAsync("would get no second factor: Admin, Negotiate. ");
    }

    [Fact]
    public async Task It_starts_once_each_is_named_as_held_or_open()
    {
        App.Services = AddOtherSchemes;
        App.Settings["TwoFactor:HeldSchemes:0"] = "Admin";
        App.Settings["TwoFactor:OpenSchemes:0"] = "Negotiate";

        Assert.Null(await Record.ExceptionAsync(App.StartAsync));
    }

    [Fact]
    public async Task Under_the_stand_in_an_app_needs_no_settings_and_may_have_a_scheme_for_its_tests()
    {
        App.HasStandIn = true;
        App.Services = AddOtherSchemes;
        App.Settings["TwoFactor:Url"] = App.Settings["TwoFactor:Key"] = null;

        Assert.Equal("eve", await (await WithPasswordAsync("eve")).WhoAsync());
    }

    private static void AddOtherSchemes(IServiceCollection services) => services
        .Configure<AuthenticationOptions>(options => options.AddScheme<LikeNegotiate>("Negotiate", displayName: null))
        .AddAuthentication("Cookies")
        .AddCookie("Admin")
        .AddBearerToken()
        .AddPolicyScheme("Either", displayName: null, _ => { })
        .AddOAuth("Elsewhere", oauth =>
        {
            (oauth.ClientId, oauth.ClientSecret, oauth.CallbackPath) = ("id", "secret", "/signin-elsewhere");
            (oauth.AuthorizationEndpoint, oauth.TokenEndpoint) = ("/authorize", "/token");
        });

    private async Task AssertStopsAsync(string cause) =>
        Assert.Contains(cause, (await Assert.ThrowsAnyAsync<Exception>(App.StartAsync)).Message, StringComparison.Ordinal);

    /// <summary>It is offered every request, as an outside provider's handler is, but signs people in by itself.</summary>
    private sealed class LikeNegotiate : IAuthenticationRequestHandler
    {
        public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context) => Task.CompletedTask;

        public Task<bool> HandleRequestAsync() => Task.FromResult(false);

        public Task<AuthenticateResult> AuthenticateAsync() => Task.FromResult(AuthenticateResult.NoResult());

        public Task ChallengeAsync(AuthenticationProperties? properties) => Task.CompletedTask;

        public Task ForbidAsync(AuthenticationProperties? properties) => Task.CompletedTask;
    }
}
