using OtpNet;
using TwoFactorBlazor.Components.Common.Factors;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Factors;

namespace TwoFactorBlazor.Tests.Components.Pages.Security;

public sealed class AuthenticatorPageTests : SiteTest
{
    [Fact]
    public async Task A_code_that_waits_for_confirm_its_you_still_counts()
    {
        var (max, browser) = await SignedInAsync();
        await using var tab = await AtQrCodeAsync(max, browser);
        Pass(minutes: 6);

        await VerifyAsync(tab, max);
        await tab.SeesAsync("Confirm it's you");
        Pass(minutes: 3);
        await tab.TypeAsync("Password", max.Password);
        await tab.PressAsync("Confirm");

        await tab.SeesAsync("Save your backup codes");
    }

    [Theory]
    [InlineData(false, "Did you save your backup codes?")]
    [InlineData(true, "Your authenticator app is added")]
    public async Task A_verify_whose_answer_was_lost_is_not_called_expired(bool isSpare, string outcome)
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: isSpare);
        await using var tab = await AtQrCodeAsync(max, browser);
        await Get<AuthenticatorEnrolment>().ConfirmAsync(browser, max.CodeAt(0)).Succeeds();

        await VerifyAsync(tab, max);
        await using var reloaded = new Tab(Site, browser, Paths.Authenticator);

        await tab.SeesAsync(outcome);
        await reloaded.SeesAsync(isSpare ? "Where you are signed in" : outcome);
    }

    [Fact]
    public async Task A_code_whose_secret_was_dropped_is_not_said_to_be_added_because_another_spare_just_was()
    {
        var (max, browser) = await EnrolledAsync();
        await browser.EnrolAsync(max);
        await Get<AuthenticatorEnrolment>().StartAsync(browser).Succeeds();
        await using var tab = new Tab(Site, browser, Paths.Authenticator);
        await tab.SeesAsync("Scan the QR code");
        await Get<ActiveSessions>().EndOthersAsync(browser).Succeeds();

        await VerifyAsync(tab, max);

        await tab.SeesAsync("Set up authenticator app");
        Assert.DoesNotContain("is added", tab.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Replace_from_a_stale_tab_adds_no_spare()
    {
        var (max, browser) = await EnrolledAsync();
        var old = (await browser.StatusAsync()).Factors[0].Id;
        await browser.EnrolAsync(max, replaces: old);

        await using var stale = new Tab(Site, browser, EnrolmentPaths.Replace(old));

        await stale.SeesAsync("That app has already been replaced or removed");
        await Get<AuthenticatorEnrolment>().StartAsync(browser, old).IsRefused(Reason.NoSuchFactor);
        max.Secret = Base32Encoding.ToBytes((await Get<AuthenticatorEnrolment>().StartAsync(browser)).Value().Key);
        await Get<AuthenticatorEnrolment>().ConfirmAsync(browser, max.CodeAt(0), replaces: old).IsRefused(Reason.NoSuchFactor);
        Assert.Single((await browser.StatusAsync()).Factors);
    }

    [Theory]
    [InlineData(Paths.TurnOff, "Turn off")]
    [InlineData(Paths.CheckUp, "Verify")]
    [InlineData(Paths.SignInCode, "Verify")]
    public async Task An_account_with_only_a_passkey_is_not_told_to_look_in_an_app(string page, string button)
    {
        var (max, browser) = await SignedInAsync();
        await browser.AddPasskeyAsync(new SecurityKey()).Succeeds();
        Pass(minutes: 6);
        await using var tab = new Tab(Site, page == Paths.SignInCode ? await NewBrowser().AtCodeStepAsync(max) : browser, page);

        await tab.SeesAsync("One of your backup codes");
        await tab.PressAsync(button);

        await tab.SeesAsync("That can't be a backup code");
        Assert.DoesNotMatch(@"\bapp\b", tab.Text);
    }

    private static async Task VerifyAsync(Tab tab, Person person)
    {
        await tab.TypeAsync("Code", person.CodeAt(0));
        await tab.PressAsync("Verify");
    }

    private async Task<Tab> AtQrCodeAsync(Person person, Browser browser)
    {
        person.Secret = Base32Encoding.ToBytes((await Get<AuthenticatorEnrolment>().StartAsync(browser)).Value().Key);
        var tab = new Tab(Site, browser, Paths.Authenticator);
        await tab.SeesAsync("Scan the QR code");
        return tab;
    }
}
