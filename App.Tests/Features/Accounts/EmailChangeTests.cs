namespace TwoFactorBlazor.Tests.Features.Accounts;

public sealed class EmailChangeTests : SiteTest
{
    private const string NewAddress = "new@example.com";

    [Fact]
    public async Task The_address_changes_once_confirmed_and_the_old_one_is_told_and_loses_its_links()
    {
        var (max, browser) = await SignedInAsync();
        await Get<PasswordReset>().RequestAsync(browser, max.Email);
        var token = await RequestAsync(browser);
        await NewBrowser().GivePasswordAsync(max).Succeeds();

        await Get<EmailConfirmation>().ConfirmAsync(browser, token, "").Succeeds();

        await NewBrowser().GivePasswordAsync(max).IsRefused(Reason.WrongEmailOrPassword);
        await Get<SignInFlow>().SubmitPasswordAsync(NewBrowser(), NewAddress, max.Password).Succeeds();
        Assert.Contains(
            NewAddress,
            Assert.Single(await Site.MailAsync(max.Email, "address was changed")).Text,
            StringComparison.Ordinal);
        await Get<PasswordReset>()
            .DescribeAsync(await Site.TokenAsync(max.Email, "Reset"))
            .IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task Another_browser_needs_the_accounts_password()
    {
        var (max, browser) = await SignedInAsync();
        var token = await RequestAsync(browser);

        await Get<EmailConfirmation>()
            .ConfirmAsync(NewBrowser(), token, Person.OtherPassword)
            .IsRefused(Reason.WrongPassword);
        await Get<EmailConfirmation>().ConfirmAsync(NewBrowser(), token, max.Password).Succeeds();
    }

    [Fact]
    public async Task Someone_elses_address_looks_like_any_other_but_gets_no_link()
    {
        var (_, browser) = await SignedInAsync();
        await NewPersonAsync(NewAddress);

        await Get<EmailChange>().RequestAsync(browser, NewAddress).Succeeds();

        Assert.Equal(NewAddress, (await browser.StatusAsync()).UnconfirmedEmail);
        Assert.DoesNotContain("token", Assert.Single(await Site.MailAsync(NewAddress)).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_address_taken_in_the_meantime_is_not_taken_twice()
    {
        var (_, browser) = await SignedInAsync();
        var token = await RequestAsync(browser);
        await NewPersonAsync(NewAddress);

        await Get<EmailConfirmation>().ConfirmAsync(browser, token, "").IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task A_newer_request_or_ending_other_sessions_voids_the_link()
    {
        var (max, mine) = await SignedInAsync();
        var thief = await NewBrowser().SignInAsync(max);
        var first = await RequestAsync(thief);
        var second = await RequestAsync(thief);

        await Get<EmailConfirmation>().ConfirmAsync(thief, first, "").IsRefused(Reason.LinkInvalid);
        await Get<ActiveSessions>().EndOthersAsync(mine);
        await Get<EmailConfirmation>().ConfirmAsync(thief, second, "").IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task Ending_one_session_or_cancelling_voids_the_link()
    {
        var (max, mine) = await SignedInAsync();
        var thief = await NewBrowser().SignInAsync(max);
        var token = await RequestAsync(thief);

        await Get<ActiveSessions>().EndAsync(mine, (await Get<ActiveSessions>().ListAsync(mine)).Value()[1].Id);
        await Get<EmailConfirmation>().ConfirmAsync(thief, token, "").IsRefused(Reason.LinkInvalid);

        token = await RequestAsync(mine);
        await Get<EmailChange>().CancelAsync(mine);
        await Get<EmailConfirmation>().ConfirmAsync(mine, token, "").IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task A_recipient_gets_five_such_mails_an_hour()
    {
        var (_, browser) = await SignedInAsync();

        var results = await Outcomes.RaceAsync(6, _ =>
            Site.CallAsync((EmailChange change) => change.RequestAsync(browser, NewAddress)));

        Assert.Single(results, result => result.Refusal?.Reason == Reason.TooMuchMail);
        Assert.Equal(5, (await Site.MailAsync(NewAddress)).Count);
    }

    [Fact]
    public async Task A_strangers_requests_do_not_keep_the_owner_from_moving_to_their_address()
    {
        var (_, mine) = await SignedInAsync();
        var (_, eves) = await SignedInAsync("eve@example.com");
        await Outcomes.RaceAsync(6, _ => Site.CallAsync((EmailChange change) => change.RequestAsync(eves, NewAddress)));

        await Get<EmailConfirmation>().ConfirmAsync(mine, await RequestAsync(mine), "").Succeeds();
    }

    private async Task<string> RequestAsync(Browser browser)
    {
        await Get<EmailChange>().RequestAsync(browser, " New@Example.com").Succeeds();
        return await Site.TokenAsync(NewAddress, "Confirm");
    }
}
