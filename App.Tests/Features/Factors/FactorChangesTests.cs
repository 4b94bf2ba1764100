using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Factors;

public sealed class FactorChangesTests : SiteTest
{
    private FactorChanges Changes => Get<FactorChanges>();

    [Fact]
    public async Task Up_to_five_authenticators_work_side_by_side_and_a_full_set_can_still_have_one_replaced()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        var first = new Person(Site, max.Id, max.Email) { Secret = max.Secret };
        for (var spare = 0; spare < 4; spare++)
        {
            Pass(seconds: 1);
            Assert.Null(await browser.EnrolAsync(max));
        }

        await Get<AuthenticatorEnrolment>().StartAsync(browser).IsRefused(Reason.TooManyFactors);
        await NewBrowser().SignInAsync(max);
        await NewBrowser().SignInAsync(first);
        var factors = (await browser.StatusAsync()).Factors;
        Assert.Equal(("Authenticator app 5", Now), (factors[4].Name, factors[0].LastUsedAt));

        await Get<AuthenticatorEnrolment>().StartAsync(browser, factors[1].Id).Succeeds();
        await browser.EnrolAsync(max, factors[1].Id);
        Assert.Equal(5, (await Site.AllAsync<Authenticator>()).Count);
    }

    [Fact]
    public async Task Removing_one_ends_other_sessions_and_the_last_takes_turning_off()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        var other = await NewBrowser().SignInAsync(max);
        var app = (await browser.StatusAsync()).Factors[0].Id;
        await browser.AddPasskeyAsync(new SecurityKey()).Succeeds();
        Assert.True(await other.IsSignedInAsync());

        await Changes.RemoveAsync(browser, app).Succeeds();

        Assert.False(await other.IsSignedInAsync());
        Assert.Single(await Site.MailAsync(max.Email, "was removed"));
        await Changes.RemoveAsync(browser, (await browser.StatusAsync()).Factors.Single().Id)
            .IsRefused(Reason.LastFactor);
    }

    [Fact]
    public async Task Only_its_owner_with_recent_proof_renames_or_removes_a_factor()
    {
        var (_, max) = await SignedInAsync(withAuthenticator: true);
        var (_, eve) = await SignedInAsync("eve@example.com", withAuthenticator: true);
        var id = (await max.StatusAsync()).Factors[0].Id;

        await Changes.RenameAsync(eve, id, "Mine").IsRefused(Reason.NoSuchFactor);
        await Get<AuthenticatorEnrolment>().StartAsync(eve, replaces: id).IsRefused(Reason.NoSuchFactor);
        await Changes.RenameAsync(max, id, " Old\nphone ").Succeeds();
        Assert.Equal("Old phone", (await max.StatusAsync()).Factors.Single().Name);
        Pass(minutes: 6);
        await Changes.RemoveAsync(max, id).IsRefused(Reason.ProofTooOld);
    }

    [Theory]
    [InlineData(6, 3)]
    [InlineData(-4, -2)]
    public async Task A_wrong_clock_is_named_in_enrolment_and_in_a_familiar_browser_but_not_to_a_stranger(
        int steps, int minutes)
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);

        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(max.CodeAt(steps)).IsRefused(Reason.WrongCode);
        Assert.Equal(
            minutes,
            (await (await browser.AtCodeStepAsync(max)).GiveCodeAsync(max.CodeAt(steps)).IsRefused(Reason.ClockOff)).MinutesAhead);
        Assert.Equal(2, (await Site.StrikesAsync()).Count);

        max.Secret = OtpNet.Base32Encoding.ToBytes(
            (await Get<AuthenticatorEnrolment>().StartAsync(browser)).Value().Key);
        Assert.Equal(
            minutes,
            (await Get<AuthenticatorEnrolment>().ConfirmAsync(browser, max.CodeAt(steps)).IsRefused(Reason.ClockOff)).MinutesAhead);
    }
}
