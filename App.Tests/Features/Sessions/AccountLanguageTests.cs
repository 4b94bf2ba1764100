using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Tests.Features.Import;

namespace TwoFactorBlazor.Tests.Features.Sessions;

public sealed class AccountLanguageTests : ImportTest
{
    [Fact]
    public async Task Mail_is_in_the_owner_s_language_whoever_causes_it()
    {
        var max = await NewPersonAsync();
        await NewBrowser().In("de").SignInAsync(max);

        await Get<PasswordReset>().RequestAsync(NewBrowser().In("ja"), max.Email).Succeeds();
        await Get<SignUp>().RequestAsync(NewBrowser().In("ja"), "Max", max.Email, Person.OtherPassword).Succeeds();
        var intruder = await NewBrowser().In("ja").SignInAsync(max);
        await Get<PasswordChange>().ChangeAsync(intruder, Person.OtherPassword).Succeeds();

        Assert.Equal(["de", "de", "de", "de"], await MailLanguagesAsync(max.Email));
    }

    [Fact]
    public async Task A_sign_up_is_answered_in_the_language_of_its_page()
    {
        await Get<SignUp>().RequestAsync(NewBrowser().In("fr"), "Max", "max@example.com", Person.FirstPassword).Succeeds();

        Assert.Equal(["fr"], await MailLanguagesAsync("max@example.com"));
    }

    [Fact]
    public async Task A_choice_outlasts_the_languages_of_later_browsers()
    {
        var max = await NewPersonAsync();
        var browser = await NewBrowser().In("nl", chosen: true).SignInAsync(max);

        await browser.In("de").SignInAsync(max);
        Assert.Equal("nl", await Get<AccountLanguage>().ChosenForAsync(browser.Caller.SessionHash!));

        await Get<AccountLanguage>().ChooseAsync(browser, Site.Settings.Languages.OrDefault("it")).Succeeds();
        await Get<PasswordReset>().RequestAsync(browser, max.Email).Succeeds();
        Assert.Equal(["it"], await MailLanguagesAsync(max.Email));
    }

    [Fact]
    public async Task An_import_carries_the_language_and_the_default_serves_the_rest()
    {
        await Site.StartAsync(("DefaultLanguage", "es"));

        await ImportAsync("email,locale\na@example.com,pt_BR\nb@example.com,sv\nc@example.com,Klingon", new() { Invite = true });

        Assert.Equal(["pt-BR"], await MailLanguagesAsync("a@example.com"));
        Assert.Equal(["es"], await MailLanguagesAsync("b@example.com"));
        Assert.Equal(["es"], await MailLanguagesAsync("c@example.com"));
    }

    [Theory]
    [InlineData("""{ "realm": "r", "users": [{ "email": "a@example.com", "enabled": true, "attributes": { "locale": ["de"] } }] }""")]
    [InlineData("""[{ "email": "a@example.com", "user_metadata": { "language": "DE" } }]""")]
    public async Task A_nested_language_is_found(string file) => Assert.Equal("de", (await OnlyUserAsync(file)).Language);

    private async Task<IEnumerable<string>> MailLanguagesAsync(string email) =>
        (await Site.MailAsync(email)).Select(mail => Regex.Match(mail.Html, "lang=\"(.*?)\"").Groups[1].Value);
}
