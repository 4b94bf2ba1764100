using TwoFactorBlazor.Features.Operations;

namespace TwoFactorBlazor.Tests.Features.SignIn;

public sealed class PasswordResetTests : SiteTest
{
    [Fact]
    public async Task Known_and_unknown_addresses_get_the_same_answers_and_the_same_limit()
    {
        var max = await NewPersonAsync();

        for (var request = 1; request <= 6; request++)
        {
            var known = await Get<PasswordReset>().RequestAsync(NewBrowser(), "MAX@example.com ");
            Assert.Equal(request == 6 ? Reason.TooMuchMail : null, known.Refusal?.Reason);
            Assert.Equal(
                known.Refusal,
                (await Get<PasswordReset>().RequestAsync(NewBrowser(), "nobody@example.com")).Refusal);
        }

        Assert.Equal(5, (await Site.MailAsync(max.Email)).Count);
        Assert.Empty(await Site.MailAsync("nobody@example.com"));
    }

    [Fact]
    public async Task One_client_address_gets_100_mails_an_hour()
    {
        var results = await Outcomes.RaceAsync(103, index =>
            Site.CallAsync((PasswordReset reset) =>
                reset.RequestAsync(NewBrowser("203.0.113.7"), $"user{index}@example.com")));

        Assert.Equal(3, results.Count(result => result.Refusal?.Reason == Reason.BusyNetwork));
    }

    [Fact]
    public async Task Nothing_is_set_without_the_second_factor()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        var token = await LinkAsync(max);

        await CompleteAsync(token).IsRefused(Reason.CodeMalformed);
        await CompleteAsync(token, max.WrongCode()).IsRefused(Reason.WrongCode);
        await NewBrowser().GivePasswordAsync(max).Succeeds();
        await CompleteAsync(token, max.NextCode()).Succeeds();

        Assert.False(await browser.IsSignedInAsync());
        await NewBrowser().GivePasswordAsync(max).IsRefused(Reason.WrongEmailOrPassword);
        Assert.Null((await NewBrowser().GivePasswordAsync(max, Person.OtherPassword)).Value().Finished?.Ticket);
    }

    [Fact]
    public async Task A_weak_password_costs_neither_the_link_nor_the_backup_code()
    {
        var (max, _) = await EnrolledAsync();
        var token = await LinkAsync(max);

        await Get<PasswordReset>()
            .CompleteAsync(NewBrowser(), token, "short", max.BackupCodes[0])
            .IsRefused(Reason.PasswordTooShort);
        await CompleteAsync(token, max.BackupCodes[0]).Succeeds();
    }

    [Fact]
    public async Task The_code_that_sets_the_password_also_signs_the_user_in()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var browser = NewBrowser();

        await browser.RedeemAsync((await Get<PasswordReset>().CompleteAsync(
            browser,
            await LinkAsync(max),
            Person.OtherPassword,
            max.NextCode())).Value().Ticket);

        Assert.True(await browser.IsSignedInAsync());
    }

    [Fact]
    public async Task Of_50_parallel_uses_of_a_link_one_wins()
    {
        var token = await LinkAsync(await NewPersonAsync());

        (await Outcomes.RaceAsync(50, _ => CompleteAsync(token))).HasOneWinner();
    }

    [Fact]
    public async Task A_link_lasts_an_hour_however_often_it_is_opened()
    {
        var token = await LinkAsync(await NewPersonAsync());

        Pass(minutes: 59);
        await Get<PasswordReset>().DescribeAsync(token).Succeeds();
        await Get<PasswordReset>().DescribeAsync(token).Succeeds();
        Pass(minutes: 1);
        await CompleteAsync(token).IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task A_code_that_is_already_used_sets_nothing()
    {
        var (max, _) = await SignedInAsync(withAuthenticator: true);

        await CompleteAsync(await LinkAsync(max), max.CodeAt(0)).IsRefused(Reason.CodeAlreadyUsed);

        await NewBrowser().GivePasswordAsync(max).Succeeds();
    }

    [Fact]
    public async Task It_clears_wrong_passwords_from_before_the_account_existed()
    {
        await Outcomes.RaceAsync(5, _ =>
            Site.CallAsync((SignInFlow flow) => flow.SubmitPasswordAsync(NewBrowser(), "max@example.com", "wrong")));
        var max = await NewPersonAsync();

        await CompleteAsync(await LinkAsync(max)).Succeeds();

        await NewBrowser().GivePasswordAsync(max, Person.OtherPassword).Succeeds();
    }

    [Fact]
    public async Task The_hour_runs_from_when_the_mail_went_out()
    {
        var token = await LinkAsync(await NewPersonAsync());
        Pass(minutes: 180);
        await Get<Sweeper>().RunOnceAsync();

        await Site.SendMailAsync();

        Pass(minutes: 59);
        await Get<PasswordReset>().DescribeAsync(token).Succeeds();
        Pass(minutes: 1);
        await CompleteAsync(token).IsRefused(Reason.LinkInvalid);
    }

    private async Task<string> LinkAsync(Person person)
    {
        await Get<PasswordReset>().RequestAsync(NewBrowser(), person.Email).Succeeds();
        return await Site.TokenAsync(person.Email, "Reset");
    }

    private Task<Result<FinishedSignIn>> CompleteAsync(string token, string code = "") =>
        Site.CallAsync((PasswordReset reset) => reset.CompleteAsync(NewBrowser(), token, Person.OtherPassword, code));
}
