using OtpNet;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Factors;

public sealed class EnrolmentTests : SiteTest
{
    [Fact]
    public async Task The_secret_is_20_bytes_and_stays_the_same_for_30_minutes()
    {
        var (max, browser) = await SignedInAsync();
        var key = await OfferAsync(browser);
        max.Secret = Base32Encoding.ToBytes(key);
        Assert.Equal(20, max.Secret.Length);

        await Get<AuthenticatorEnrolment>().ConfirmAsync(browser, max.WrongCode()).IsRefused(Reason.WrongFirstCode);
        await Get<AuthenticatorEnrolment>().ConfirmAsync(browser, "12345").IsRefused(Reason.AuthenticatorCodeMalformed);
        Pass(minutes: 29);
        await browser.ProveAsync(max.Password, "").Succeeds();
        Assert.Equal(key, await OfferAsync(browser));

        Pass(minutes: 1);
        await Get<AuthenticatorEnrolment>().ConfirmAsync(browser, max.CodeAt(0)).IsRefused(Reason.EnrolmentExpired);
        Assert.NotEqual(key, await OfferAsync(browser));
    }

    [Fact]
    public async Task Another_session_never_sees_the_secret_that_the_owner_enrols()
    {
        var (max, mine) = await SignedInAsync();

        var theirs = await NewBrowser().SignInAsync(max);
        Assert.NotEqual(await OfferAsync(theirs), await OfferAsync(mine));
    }

    [Fact]
    public async Task Turning_on_spends_the_code_and_shuts_out_whoever_had_only_the_password()
    {
        var (max, mine) = await SignedInAsync();
        var thief = await NewBrowser().SignInAsync(max);
        var ticket = (await thief.GivePasswordAsync(max)).Value().Finished?.Ticket!;

        await mine.EnrolAsync(max);

        Assert.Equal((true, true), (await mine.IsSignedInAsync(), await mine.IsFamiliarToAsync(max)));
        Assert.Equal((false, false), (await thief.IsSignedInAsync(), await thief.IsFamiliarToAsync(max)));
        await Get<Tickets>().RedeemAsync(thief, ticket).IsRefused(Reason.SignInExpired);
        await (await thief.AtCodeStepAsync(max)).GiveCodeAsync(max.CodeAt(0)).IsRefused(Reason.CodeAlreadyUsed);
        Assert.Single(await Site.MailAsync(max.Email, "Two-factor sign-in is on"));
    }

    [Fact]
    public async Task The_old_authenticator_works_until_the_new_one_is_proved()
    {
        var (max, mine) = await EnrolledAsync();
        var oldPhone = new Person(Site, max.Id, max.Email) { Secret = max.Secret };
        await OfferAsync(mine);
        var other = await NewBrowser().SignInAsync(oldPhone);

        Assert.Null(await mine.EnrolAsync(max, replaces: (await mine.StatusAsync()).Factors[0].Id));

        Assert.False(await other.IsSignedInAsync());
        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(oldPhone.NextCode()).IsRefused(Reason.WrongCode);
        await NewBrowser().SignInAsync(max);
        await NewBrowser().SignInAsync(max, max.BackupCodes[0]);
        Assert.Single(await Site.MailAsync(max.Email, "was replaced"));
    }

    [Fact]
    public async Task A_double_click_enrols_once()
    {
        var (max, browser) = await SignedInAsync();
        max.Secret = Base32Encoding.ToBytes(await OfferAsync(browser));

        (await Outcomes.RaceAsync(2, _ =>
            Site.CallAsync((AuthenticatorEnrolment enrolment) =>
                enrolment.ConfirmAsync(browser, max.CodeAt(0))))).HasOneWinner();

        Assert.Single(await Site.AllAsync<Authenticator>());
    }

    private async Task<string> OfferAsync(Browser browser) =>
        (await Get<AuthenticatorEnrolment>().StartAsync(browser)).Value().Key;
}
