namespace TwoFactorBlazor.Tests.Components.Pages.SignIn;

public sealed class ConfirmEmailPageTests : SiteTest
{
    private const string NewAddress = "new@example.com";

    [Fact]
    public async Task Where_someone_else_is_signed_in_they_are_not_told_that_their_address_has_changed()
    {
        var (max, maxs) = await SignedInAsync();
        var (_, eves) = await SignedInAsync("eve@example.com");
        await using var tab = new Tab(Site, eves, await LinkForNewAddressAsync(maxs));
        await tab.SeesAsync("This link is not for eve@example.com");
        await tab.SeesAsync("will become new@example.com. Enter your password");

        await tab.TypeAsync("Password", max.Password);
        await tab.PressAsync("Confirm address");

        await tab.SeesAsync("The other account's address is changed");
    }

    [Fact]
    public async Task The_accounts_own_browser_is_told_that_its_address_has_changed()
    {
        var (_, browser) = await SignedInAsync();
        await using var tab = new Tab(Site, browser, await LinkForNewAddressAsync(browser));
        await tab.SeesAsync("will become");
        Assert.DoesNotContain("This link is not for", tab.Text, StringComparison.Ordinal);

        await tab.PressAsync("Confirm address");

        await tab.SeesAsync("Your email address is changed");
    }

    [Fact]
    public async Task After_two_sign_ups_the_page_says_which_password_it_wants()
    {
        var browser = NewBrowser();
        await Get<SignUp>().RequestAsync(browser, "Max", NewAddress, Person.FirstPassword).Succeeds();
        var first = await Site.TokenAsync(NewAddress, "Confirm");
        await Get<SignUp>().RequestAsync(browser, "Max", NewAddress, Person.OtherPassword).Succeeds();

        await using var tab = new Tab(Site, browser, Links.PathWith(Paths.ConfirmEmail, first));

        await tab.SeesAsync("Enter the password that you chose last");
    }

    private async Task<string> LinkForNewAddressAsync(Browser browser)
    {
        await Get<EmailChange>().RequestAsync(browser, NewAddress).Succeeds();
        return Links.PathWith(Paths.ConfirmEmail, await Site.TokenAsync(NewAddress, "Confirm"));
    }
}
