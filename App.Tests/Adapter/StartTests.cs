using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.AspNetCore;

namespace TwoFactorBlazor.Tests.Adapter;

public sealed class StartTests : AdapterTest
{
    [Theory]
    [InlineData("Key", "")]
    [InlineData("Key", "only thirty-one characters long")]
    [InlineData("Url", "2fa.example.com")]
    [InlineData("ClientId", " ")]
    [InlineData("RecheckAfter", "00:00:00")]
    [InlineData("HoldAfter", "48:00:00")]
    [InlineData("SignInRoutes:0", "/login")]
    [InlineData("Scheme", "Bearer")]
    public async Task A_bad_setting_stops_the_start_and_is_named(string setting, string value)
    {
        App.Settings[$"TwoFactor:{setting}"] = value;

        var error = await Assert.ThrowsAnyAsync<Exception>(App.StartAsync);

        Assert.Contains($"TwoFactor:{setting.Split(':')[0]}", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_app_without_Identity_must_say_who_its_users_are()
    {
        App.Services = services => services.PostConfigure<TwoFactorOptions>(options => options.FindUser = null);

        Assert.Contains("FindUser", (await Assert.ThrowsAnyAsync<Exception>(App.StartAsync)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_app_that_would_hold_nothing_does_not_start()
    {
        App.Services = services => services.AddScoped<IAuthenticationService, AuthenticationService>();

        Assert.Contains("Call AddTwoFactorBlazor last", (await Assert.ThrowsAnyAsync<Exception>(App.StartAsync)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_login_that_makes_no_session_is_warned_of()
    {
        App.Services = services => services.AddAuthentication("Cookies").AddBearerToken();

        await App.StartAsync();

        Assert.Contains("BearerToken", Assert.Single(App.Warnings, warning => warning.Contains("no second factor", StringComparison.Ordinal)), StringComparison.Ordinal);
    }
}
