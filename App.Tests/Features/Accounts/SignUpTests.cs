using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Accounts;

public sealed class SignUpTests : SiteTest
{
    private const string Max = "max.muster@example.com";

    [Fact]
    public async Task There_is_no_account_until_the_address_is_confirmed()
    {
        var browser = NewBrowser();
        var token = await SignUpAsync(browser, "Max.Muster@Example.com ");
        await SignInAsync(Person.FirstPassword).IsRefused(Reason.WrongEmailOrPassword);

        Assert.False((await Get<EmailConfirmation>().DescribeAsync(browser, token)).Value().NeedsPassword);
        Assert.Empty(await Site.AllAsync<User>());
        await Get<EmailConfirmation>().ConfirmAsync(browser, token, "").Succeeds();

        await SignInAsync(Person.FirstPassword).Succeeds();
        Assert.False(Assert.Single(await Site.AllAsync<User>()).IsAdmin);
    }

    [Fact]
    public async Task Another_browser_needs_the_password_so_a_stranger_cannot_plant_theirs()
    {
        var strangersToken = await SignUpAsync(NewBrowser(), password: Person.OtherPassword);
        var ownToken = await SignUpAsync(NewBrowser());
        var phone = NewBrowser();

        await Get<EmailConfirmation>().ConfirmAsync(phone, strangersToken, "").IsRefused(Reason.PasswordMissing);
        await Get<EmailConfirmation>()
            .ConfirmAsync(phone, strangersToken, Person.FirstPassword)
            .IsRefused(Reason.WrongPassword);
        await Get<EmailConfirmation>().ConfirmAsync(phone, ownToken, Person.FirstPassword).Succeeds();

        await Get<EmailConfirmation>()
            .ConfirmAsync(phone, strangersToken, Person.OtherPassword)
            .IsRefused(Reason.LinkInvalid);
        await SignInAsync(Person.OtherPassword).IsRefused(Reason.WrongEmailOrPassword);
    }

    [Theory]
    [InlineData("the same browser", "the same browser")]
    [InlineData("the same browser", "a phone")]
    [InlineData("a phone", "a phone")]
    public async Task After_two_sign_ups_the_first_link_asks_for_the_second_password_and_sets_it(string againIn, string opensIn)
    {
        var browsers = new Dictionary<string, Browser> { ["the same browser"] = NewBrowser(), ["a phone"] = NewBrowser() };
        var first = await SignUpAsync(browsers["the same browser"]);
        await SignUpAsync(browsers[againIn], password: Person.OtherPassword);
        var opener = browsers[opensIn];

        await Get<EmailConfirmation>().ConfirmAsync(opener, first, "").IsRefused(Reason.PasswordMissing);
        await Get<EmailConfirmation>().ConfirmAsync(opener, first, Person.FirstPassword).IsRefused(Reason.WrongPassword);
        await Get<EmailConfirmation>().ConfirmAsync(opener, first, Person.OtherPassword).Succeeds();

        await SignInAsync(Person.OtherPassword).Succeeds();
        await Get<EmailConfirmation>().DescribeAsync(opener, first).IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task A_strangers_later_sign_up_does_not_take_the_owners_link()
    {
        var mine = NewBrowser();
        var token = await SignUpAsync(mine);
        await SignUpAsync(NewBrowser(), password: Person.OtherPassword);

        await Get<EmailConfirmation>().ConfirmAsync(mine, token, "").Succeeds();

        await SignInAsync(Person.FirstPassword).Succeeds();
    }

    [Fact]
    public async Task A_taken_address_gets_the_same_answer_and_its_owner_is_told()
    {
        await NewPersonAsync(Max);

        var answer = await Get<SignUp>()
            .RequestAsync(NewBrowser(), "Eve", Max.ToUpperInvariant(), Person.OtherPassword);

        Assert.Equal(Max, answer.Value().Email);
        Assert.Contains(
            "already have an account",
            Assert.Single(await Site.MailAsync(Max)).Subject,
            StringComparison.Ordinal);
        await SignInAsync(Person.OtherPassword).IsRefused(Reason.WrongEmailOrPassword);
    }

    [Fact]
    public async Task Of_50_parallel_confirmations_one_wins()
    {
        var browser = NewBrowser();
        var token = await SignUpAsync(browser);

        (await Outcomes.RaceAsync(50, _ =>
            Site.CallAsync((EmailConfirmation confirmation) =>
                confirmation.ConfirmAsync(browser, token, "")))).HasOneWinner();
    }

    [Fact]
    public async Task A_link_lasts_a_day_and_serves_only_its_purpose()
    {
        var browser = NewBrowser();
        var token = await SignUpAsync(browser);

        await Get<FirstAdmin>().CheckLinkAsync(token).IsRefused(Reason.LinkInvalid);
        await Get<PasswordReset>().DescribeAsync(token).IsRefused(Reason.LinkInvalid);
        Pass(days: 1);
        await Get<EmailConfirmation>().ConfirmAsync(browser, token, "").IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task Invite_only_closes_sign_up_and_the_links_already_sent()
    {
        var browser = NewBrowser();
        var token = await SignUpAsync(browser);

        await Site.StartAsync(("Registration", "InviteOnly"));

        await Get<SignUp>().RequestAsync(browser, "Max", Max, Person.FirstPassword).IsRefused(Reason.SignUpClosed);
        await Get<EmailConfirmation>().ConfirmAsync(browser, token, "").IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task A_recipient_gets_five_mails_an_hour()
    {
        var results = await Outcomes.RaceAsync(7, _ =>
            Site.CallAsync((SignUp signUp) => signUp.RequestAsync(NewBrowser(), "Max", Max, Person.FirstPassword)));

        Assert.Equal(2, results.Count(result => !result.Value().IsMailed));
        Assert.Equal(5, (await Site.MailAsync(Max)).Count);
        Pass(minutes: 60);
        await SignUpAsync(NewBrowser());
    }

    [Theory]
    [InlineData(" \u200B ", Reason.NameMissing)]
    [InlineData(
        "Maximiliane Maximiliane Maximiliane Maximiliane Maximiliane Maximiliane Maximiliane Maximiliane Muster",
        Reason.NameTooLong)]
    public Task A_bad_name_is_refused(string name, Reason reason) =>
        Get<SignUp>().RequestAsync(NewBrowser(), name, Max, Person.FirstPassword).IsRefused(reason);

    [Fact]
    public void A_name_is_one_line() =>
        Assert.Equal("Zoë Muster", TypedLine.Name(" Zoe\u0308\r\n\u202EMuster\t").Value());

    [Fact]
    public async Task A_stranger_at_one_address_cannot_use_up_the_owners_mail()
    {
        await Outcomes.RaceAsync(6, _ =>
            Site.CallAsync((SignUp signUp) =>
                signUp.RequestAsync(NewBrowser("198.51.100.66"), "Eve", Max, Person.OtherPassword)));

        var token = await SignUpAsync(NewBrowser());

        await Get<EmailConfirmation>().ConfirmAsync(NewBrowser(), token, Person.FirstPassword).Succeeds();
    }

    [Fact]
    public async Task When_strangers_have_used_up_the_mail_any_of_their_links_finishes_the_owners_own_request()
    {
        await Outcomes.RaceAsync(5, _ =>
            Site.CallAsync((SignUp signUp) => signUp.RequestAsync(NewBrowser(), "Eve", Max, Person.OtherPassword)));
        var mine = NewBrowser();
        await SignUpAsync(mine, password: "a first try with a typo in it");
        var strangersToken = await SignUpAsync(mine);
        await SignUpAsync(NewBrowser(), password: Person.OtherPassword);

        await Get<EmailConfirmation>()
            .ConfirmAsync(NewBrowser(), strangersToken, Person.FirstPassword)
            .IsRefused(Reason.WrongPassword);
        await Get<EmailConfirmation>().ConfirmAsync(mine, strangersToken, "").IsRefused(Reason.PasswordMissing);
        await Get<EmailConfirmation>().ConfirmAsync(mine, strangersToken, Person.FirstPassword).Succeeds();

        Assert.Equal("Max", Assert.Single(await Site.AllAsync<User>()).Name);
        await SignInAsync(Person.FirstPassword).Succeeds();
    }

    [Fact]
    public async Task A_link_for_one_address_finishes_no_request_for_another()
    {
        await Outcomes.RaceAsync(5, _ =>
            Site.CallAsync((SignUp signUp) => signUp.RequestAsync(NewBrowser(), "Eve", Max, Person.OtherPassword)));
        var eves = NewBrowser();
        await Get<SignUp>().RequestAsync(eves, "Eve", Max, Person.OtherPassword);
        await Get<SignUp>().RequestAsync(eves, "Eve", "eve@example.com", Person.OtherPassword);

        await Get<EmailConfirmation>()
            .ConfirmAsync(eves, await Site.TokenAsync("eve@example.com", "Confirm"), "")
            .Succeeds();

        Assert.Equal("eve@example.com", Assert.Single(await Site.AllAsync<User>()).Email);
    }

    [Fact]
    public async Task Wrong_passwords_from_before_the_account_do_not_hold_up_its_first_sign_in()
    {
        var browser = NewBrowser();
        var token = await SignUpAsync(browser);
        await Outcomes.RaceAsync(5, _ => SignInAsync(Person.FirstPassword));

        await Get<EmailConfirmation>().ConfirmAsync(browser, token, "").Succeeds();

        await SignInAsync(Person.FirstPassword).Succeeds();
    }

    private async Task<string> SignUpAsync(Browser browser, string email = Max, string password = Person.FirstPassword)
    {
        await Get<SignUp>().RequestAsync(browser, "Max", email, password).Succeeds();
        return await Site.TokenAsync(Max, "Confirm");
    }

    private Task<Result<PasswordAccepted>> SignInAsync(string password) =>
        Site.CallAsync((SignInFlow flow) =>
            flow.SubmitPasswordAsync(NewBrowser(), " MAX.muster@example.com", password));
}
