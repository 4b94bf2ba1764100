using OtpNet;

namespace TwoFactorBlazor.Tests.Components.Common.Tabs;

/// <summary>
/// A change within five minutes of signing in asks for no proof, which would have replaced the cookie.
/// </summary>
public sealed class CopiedCookieTests : SiteTest
{
    private protected override (string, string?)[] Settings => Site.WithApp;

    [Theory]
    [InlineData("a new password")]
    [InlineData("ending all other sessions")]
    [InlineData("replacing a factor")]
    [InlineData("removing a factor")]
    [InlineData("turning two-factor sign-in off")]
    public async Task A_copy_of_the_session_cookie_opens_nothing_after(string change)
    {
        var (max, mine) = await SignedInAsync(withAuthenticator: true);
        var app = (await mine.StatusAsync()).Factors[0].Id;
        await mine.AddPasskeyAsync(new SecurityKey()).Succeeds();
        await NewBrowser().SignInAsync(max);
        var thief = mine.WithCopiedSession();

        await (change switch
        {
            "a new password" => ChangePasswordAsync(mine),
            "ending all other sessions" => EndOthersAsync(mine),
            "replacing a factor" => ReplaceAsync(mine, max, app),
            "removing a factor" => RemoveAsync(mine),
            _ => TurnOffAsync(mine, max),
        });

        await thief.OpenAppAsync().IsRefused(Reason.NotSignedIn);
    }

    private async Task ChangePasswordAsync(Browser browser)
    {
        await using var tab = new Tab(Site, browser, "/security/password");
        await tab.TypeAsync("Password", Person.OtherPassword);
        await tab.PressAsync("Change password");
        await tab.SeesAsync("Your password is changed");
    }

    private async Task EndOthersAsync(Browser browser)
    {
        await using var tab = new Tab(Site, browser, "/security");
        await tab.SeesAsync("End all other sessions");
        await tab.PressAsync("End all other sessions");
        await tab.SeesAsync("Session ended");
    }

    private async Task ReplaceAsync(Browser browser, Person person, Guid old)
    {
        person.Secret = Base32Encoding.ToBytes(
            (await Get<AuthenticatorEnrolment>().StartAsync(browser, old)).Value().Key);
        await using var tab = new Tab(Site, browser, $"/security/authenticator?replace={old}");
        await tab.SeesAsync("Scan the QR code");
        await tab.TypeAsync("Code", person.CodeAt(0));
        await tab.PressAsync("Verify");
        await tab.SeesAsync("Your new authenticator app is set up");
    }

    private async Task RemoveAsync(Browser browser)
    {
        await using var tab = new Tab(Site, browser, "/security");
        await tab.SeesAsync("Remove");
        await tab.PressAsync("Remove");
        await tab.PressAsync("Remove for good");
        await tab.SeesAsync("Passkey removed");
    }

    private async Task TurnOffAsync(Browser browser, Person person)
    {
        await using var tab = new Tab(Site, browser, "/security/turn-off");
        await tab.TypeAsync("Password", person.Password);
        await tab.TypeAsync("Code", person.NextCode());
        await tab.PressAsync("Turn off");
        await tab.SeesAsync("You turned two-factor sign-in off");
    }
}
