using System.Text.Json;

namespace TwoFactorBlazor.Tests.Features.Factors;

/// <summary>When a passkey may stand for the password too.</summary>
public sealed class PasskeyAloneTests : SiteTest
{
    private readonly SecurityKey _key = new();

    [Fact]
    public async Task A_key_enrolled_without_a_pin_needs_the_password_once_after_it_gets_one()
    {
        _key.VerifiesUser = false;
        var max = await OwnerAsync();
        _key.VerifiesUser = true;

        await NewBrowser().GivePasskeyAloneAsync(_key).IsRefused(Reason.PasskeyNeedsPassword);

        await WithPasswordAsync(max);
        await NewBrowser().GivePasskeyAloneAsync(_key).Succeeds();
    }

    [Fact]
    public async Task A_use_with_the_password_counts_only_if_the_key_verified_its_user_then()
    {
        _key.VerifiesUser = false;
        var max = await OwnerAsync();
        await WithPasswordAsync(max);
        _key.VerifiesUser = true;

        await NewBrowser().GivePasskeyAloneAsync(_key).IsRefused(Reason.PasskeyNeedsPassword);
    }

    [Fact]
    public async Task A_password_reset_does_not_count_as_a_use_with_the_password()
    {
        _key.VerifiesUser = false;
        var max = await OwnerAsync();
        _key.VerifiesUser = true;
        var browser = NewBrowser();
        await Get<PasswordReset>().RequestAsync(browser, max.Email);
        var token = await Site.TokenAsync(max.Email, "Reset your password");
        var answer = _key.Sign(await Get<PasswordReset>().BeginPasskeyAsync(browser, token));

        await Get<PasswordReset>().CompleteAsync(browser, token, Person.OtherPassword, answer).Succeeds();

        await NewBrowser().GivePasskeyAloneAsync(_key).IsRefused(Reason.PasskeyNeedsPassword);
    }

    [Theory]
    [InlineData(false, "preferred")]
    [InlineData(true, "discouraged")]
    public async Task The_code_step_asks_for_the_pin_only_while_a_key_has_yet_to_verify(bool verified, string asked)
    {
        _key.VerifiesUser = verified;
        var browser = await NewBrowser().AtCodeStepAsync(await OwnerAsync());

        var options = JsonElement.Parse((await Get<SignInFlow>().BeginPasskeyAsync(browser)).Value());

        Assert.Equal(asked, options.GetProperty("userVerification").GetString());
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    public async Task Only_a_sign_in_without_an_address_needs_a_user_handle(string? handle)
    {
        var max = await OwnerAsync();
        _key.UserHandle = handle;

        await NewBrowser().GivePasskeyAloneAsync(_key).IsRefused(Reason.PasskeyRefused);

        _key.UserHandle = null;
        await WithPasswordAsync(max);
    }

    private async Task<Person> OwnerAsync()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await browser.AddPasskeyAsync(_key).Succeeds();
        return max;
    }

    private async Task WithPasswordAsync(Person person)
    {
        var browser = NewBrowser();
        await browser.GivePasswordAsync(person).Succeeds();
        await browser.GivePasskeyAsync(_key).Succeeds();
    }
}
