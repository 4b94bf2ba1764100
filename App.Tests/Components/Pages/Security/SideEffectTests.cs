namespace TwoFactorBlazor.Tests.Components.Pages.Security;

/// <summary>What a change also ends, or leaves standing, is said on its page.</summary>
public sealed class SideEffectTests : SiteTest
{
    private const string NewAddress = "new@example.com";
    private const string Warning = "A new password cancels the change of your address";

    private protected override (string, string?)[] Settings => [("AllowAccountDeletion", "true")];

    [Fact]
    public async Task A_change_of_password_warns_that_it_cancels_a_change_of_address_and_the_activity_shows_that_it_has()
    {
        var (_, browser) = await SignedInAsync();
        await Get<EmailChange>().RequestAsync(browser, NewAddress).Succeeds();
        await using var tab = new Tab(Site, browser, Paths.ChangePassword);
        await tab.SeesAsync(Warning);

        await tab.TypeAsync("Password", Person.OtherPassword);
        await tab.PressAsync("Change password");

        await tab.SeesAsync("Change of address cancelled");
    }

    [Fact]
    public async Task A_password_reset_warns_that_it_cancels_a_change_of_address()
    {
        var (max, browser) = await SignedInAsync();
        await Get<EmailChange>().RequestAsync(browser, NewAddress).Succeeds();
        await Get<PasswordReset>().RequestAsync(browser, max.Email).Succeeds();
        var token = await Site.TokenAsync(max.Email, "Reset your password");

        await using var tab = new Tab(Site, NewBrowser(), Links.PathWith(Paths.ResetPassword, token));

        await tab.SeesAsync(Warning);
        Assert.DoesNotContain(NewAddress, tab.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_change_of_address_that_has_run_out_is_not_said_to_be_cancelled()
    {
        var (max, browser) = await SignedInAsync();
        await Get<EmailChange>().RequestAsync(browser, NewAddress).Succeeds();
        Pass(days: 1);

        await Get<ActiveSessions>().EndOthersAsync(await browser.SignInAsync(max)).Succeeds();

        Assert.DoesNotContain("EmailChangeCancelled", await AuditKindsAsync());
    }

    [Fact]
    public async Task Ending_a_session_says_that_it_has_cancelled_a_change_of_address()
    {
        var (max, browser) = await SignedInAsync();
        await NewBrowser().SignInAsync(max);
        await Get<EmailChange>().RequestAsync(browser, NewAddress).Succeeds();
        await using var tab = new Tab(Site, browser, Paths.Security);

        await tab.PressAsync("End session");

        await tab.SeesAsync($"This has also cancelled the change of your address to {NewAddress}");
    }

    [Fact]
    public async Task Ending_a_session_says_that_its_browser_is_still_trusted_until_that_is_stopped()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        var trusted = await NewBrowser().TrustAsync(max);
        await using var tab = new Tab(Site, browser, Paths.Security);

        await tab.PressAsync("End session");

        await tab.SeesAsync("Session ended");
        await tab.SeesAsync("a trusted browser stays trusted");
        Assert.True(await trusted.SkipsCodeAsync(max));
        await tab.PressAsync("Stop trusting");
        await tab.EventuallyAsync(() => Assert.DoesNotContain("stays trusted", tab.Text, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Deleting_an_account_says_what_it_ends_and_that_this_is_final()
    {
        await using var tab = new Tab(Site, (await SignedInAsync()).Browser, Paths.DeleteAccount);

        await tab.SeesAsync("signs you out everywhere. This cannot be undone.");
    }
}
