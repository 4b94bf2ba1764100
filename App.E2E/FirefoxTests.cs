namespace TwoFactorBlazor.E2E;

public sealed class FirefoxTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task A_newcomer_enrols_signs_out_and_signs_in_and_no_closing_tab_is_refused()
    {
        await StartAsync();
        await using var firefox = new Firefox();
        await firefox.StartAsync();

        await firefox.OpenAsync(await Server.SetupLinkAsync());
        await firefox.TypeAsync("name", "Ada");
        await firefox.TypeAsync("email", Ada);
        await firefox.TypeAsync("password", Steps.Password);
        await firefox.PressAsync("Create account");
        await firefox.PressAsync("Set up authenticator app");
        var key = await firefox.TextAsync("//*[@id='authenticator-key']");
        var phone = new Phone($"otpauth://totp/Ada?secret={key.Replace(" ", "", StringComparison.Ordinal)}");
        await firefox.TypeAsync("code", await phone.NextCodeAsync());
        await firefox.PressAsync("Verify");
        await firefox.PressAsync("I have saved these codes somewhere safe");
        await firefox.PressAsync("Continue");
        await firefox.IsAtAsync("Welcome, Ada");
        await firefox.PressAsync("Sign out");

        await firefox.TypeAsync("email", Ada);
        await firefox.TypeAsync("password", Steps.Password);
        await firefox.ScreenshotAsync(Inspection.PathOf("firefox"));
        await firefox.PressAsync("Sign in");
        await firefox.TypeAsync("code", await phone.NextCodeAsync());
        await firefox.PressAsync("Verify");
        await firefox.IsAtAsync("Welcome, Ada");

        Assert.DoesNotContain("Refused a connection", Server.Output, StringComparison.Ordinal);
    }
}
