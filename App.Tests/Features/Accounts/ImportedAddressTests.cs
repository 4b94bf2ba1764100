namespace TwoFactorBlazor.Tests.Features.Accounts;

/// <summary>An account whose address the system that it came from never confirmed.</summary>
public sealed class ImportedAddressTests : SiteTest
{
    private const string LinkMail = "Confirm your email address";

    [Fact]
    public async Task The_password_opens_it_only_after_the_mailed_link()
    {
        var (bob, browser) = (await UnconfirmedAsync(), NewBrowser());
        await browser.GivePasswordAsync(bob, "wrong").IsRefused(Reason.WrongEmailOrPassword);
        Assert.Empty(await Site.MailAsync(bob.Email));

        await browser.GivePasswordAsync(bob).IsRefused(Reason.EmailUnconfirmed);
        await browser.GivePasswordAsync(bob).IsRefused(Reason.EmailUnconfirmed);
        var token = Assert.Single(await Site.MailAsync(bob.Email)).Link!.Split("token=")[1];
        await Get<EmailConfirmation>().ConfirmAsync(browser, token, "").Succeeds();

        Assert.True(await NewBrowser().SkipsCodeAsync(bob));
    }

    [Fact]
    public async Task The_owner_of_the_address_does_not_confirm_it_for_whoever_typed_it_and_can_take_it_back()
    {
        var (bob, owner) = (await UnconfirmedAsync(), NewBrowser());
        await NewBrowser().GivePasswordAsync(bob).IsRefused(Reason.EmailUnconfirmed);

        await Get<EmailConfirmation>().ConfirmAsync(owner, await Site.TokenAsync(bob.Email, LinkMail), "a guess").IsRefused(Reason.WrongPassword);

        await Get<PasswordReset>().RequestAsync(owner, bob.Email).Succeeds();
        await Get<PasswordReset>().CompleteAsync(owner, await Site.TokenAsync(bob.Email, "Reset your password"), Person.OtherPassword, "").Succeeds();
        await NewBrowser().GivePasswordAsync(bob, Person.OtherPassword).Succeeds();
    }

    private async Task<Person> UnconfirmedAsync()
    {
        var bob = await NewPersonAsync("bob@example.com");
        await Site.ExecuteAsync("UPDATE Users SET HasUnconfirmedEmail = true");
        return bob;
    }
}
