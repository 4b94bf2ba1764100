using System.Text.RegularExpressions;
using TwoFactorBlazor.Tests.Features.SecondStep;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.Factors;

/// <summary>Past a deadline, the password alone must not be enough to enrol the first factor.</summary>
public sealed class EnrolmentCodeTests : SecondStepTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_browser_that_is_not_familiar_needs_the_mailed_code_however_often_it_signs_in(bool isLinked)
    {
        var (max, signIn) = await OverdueAsync(isLinked);
        var browser = NewBrowser();
        await signIn(browser);
        var tab = await signIn(browser);

        await Get<AuthenticatorEnrolment>().StartAsync(tab).IsRefused(Reason.MailboxUnproved);
        await Get<PasskeyEnrolment>().BeginAsync(tab, "").IsRefused(Reason.MailboxUnproved);
        var code = await MailCodeAsync(tab);
        await Get<EnrolmentCodes>().SubmitAsync(tab, "2222-3333-4444").IsRefused(Reason.WrongMailedCode);
        await Get<EnrolmentCodes>().SubmitAsync(tab, $" {code.ToLowerInvariant().Replace('-', ' ')}").Succeeds();

        var thief = await signIn(NewBrowser());
        await Get<EnrolmentCodes>().SubmitAsync(thief, code).IsRefused(Reason.WrongMailedCode);
        await Get<AuthenticatorEnrolment>().StartAsync(thief).IsRefused(Reason.MailboxUnproved);
        Assert.NotNull(await tab.EnrolAsync(max));
        Assert.True(await browser.IsFamiliarToAsync(max));
    }

    [Fact]
    public async Task A_secret_that_was_fetched_before_the_deadline_needs_it_too()
    {
        await StartWithSmtpAsync();
        var max = await CustomerAsync();
        max.RequiredFrom = Now.AddMinutes(1);
        var trip = await max.OpenSecurityAsync(NewBrowser());
        max.Person.Secret = OtpNet.Base32Encoding.ToBytes((await Get<AuthenticatorEnrolment>().StartAsync(trip.Tab)).Value().Key);
        Pass(minutes: 2);

        await Get<AuthenticatorEnrolment>().ConfirmAsync(trip.Tab, max.Person.CodeAt(0)).IsRefused(Reason.MailboxUnproved);
    }

    [Fact]
    public async Task A_thief_who_uses_up_the_mails_leaves_the_owner_codes_that_work_for_an_hour_and_on_no_other_account()
    {
        var (_, signIn) = await OverdueAsync(isLinked: true);
        var thief = await signIn(NewBrowser());
        List<string> codes = [];
        while (codes.Count < 5)
        {
            codes.Add(await MailCodeAsync(thief));
        }

        var owner = await signIn(NewBrowser());
        await Get<EnrolmentCodes>().MailAsync(owner).IsRefused(Reason.TooMuchMail);
        await Get<EnrolmentCodes>().SubmitAsync(owner, codes[0]).Succeeds();

        var eve = await new Customer(Site, Shop, "666") { Email = Max, RequiredFrom = Now }.SignInAsync(NewBrowser());
        await Get<EnrolmentCodes>().SubmitAsync(eve.Tab, codes[1]).IsRefused(Reason.WrongMailedCode);
        Pass(minutes: 60);
        await Get<EnrolmentCodes>().SubmitAsync(await signIn(NewBrowser()), codes[1]).IsRefused(Reason.WrongMailedCode);
    }

    [Fact]
    public async Task Wrong_codes_bring_a_wait()
    {
        var (_, signIn) = await OverdueAsync(isLinked: true);
        var thief = await signIn(NewBrowser());
        for (var guess = 0; guess < 10; guess++)
        {
            await Get<EnrolmentCodes>().SubmitAsync(thief, "2222-3333-4444").IsRefused(Reason.WrongMailedCode);
        }

        await Get<EnrolmentCodes>().SubmitAsync(thief, "2222-3333-4444").IsRefused(Reason.TooOften);
    }

    [Fact]
    public async Task None_is_asked_of_a_familiar_browser_after_a_mailed_link_or_where_no_mail_could_arrive()
    {
        var (bea, home) = await SignedInAsync("bea@example.com");
        var (cy, unknown) = (await NewPersonAsync("cy@example.com"), NewBrowser());
        await Site.ExecuteAsync("UPDATE Roles SET RequiredFrom = 0, GraceDays = 0");
        await Get<AuthenticatorEnrolment>().StartAsync(await NewBrowser().SignInAsync(cy)).Succeeds();

        await StartWithSmtpAsync();
        await Get<AuthenticatorEnrolment>().StartAsync(await home.SignInAsync(bea)).Succeeds();
        await Get<AuthenticatorEnrolment>().StartAsync((await new Customer(Site, Shop, "7").SignInAsync(NewBrowser())).Tab).Succeeds();

        await Get<PasswordReset>().RequestAsync(unknown, cy.Email).Succeeds();
        var reset = await Get<PasswordReset>().CompleteAsync(unknown, await Site.TokenAsync(cy.Email, "Reset your password"), Person.OtherPassword, "");
        await unknown.RedeemAsync(reset.Value().Ticket);
        await Get<AuthenticatorEnrolment>().StartAsync(unknown).Succeeds();
    }

    [Fact]
    public async Task The_page_asks_for_it_and_then_offers_enrolment()
    {
        var (_, signIn) = await OverdueAsync(isLinked: false);
        await using var tab = new Tab(Site, await signIn(NewBrowser()), Paths.Authenticator);

        await tab.PressAsync("Email me a code");
        await tab.SeesAsync("The code is on its way");
        await tab.TypeAsync("Code from the email", await NewestCodeAsync());
        await tab.PressAsync("Continue");

        await tab.PressAsync("Set up authenticator app");
        await tab.SeesAsync("Scan the QR code");
    }

    private async Task<(Person Person, Func<Browser, Task<Browser>> SignIn)> OverdueAsync(bool isLinked)
    {
        await StartWithSmtpAsync();
        await Site.ExecuteAsync("UPDATE Roles SET RequiredFrom = 0, GraceDays = 0");
        if (isLinked)
        {
            var customer = await CustomerAsync();
            return (customer.Person, async browser => (await customer.SignInAsync(browser)).Tab);
        }

        var person = await NewPersonAsync();
        return (person, browser => browser.SignInAsync(person));
    }

    private async Task<string> MailCodeAsync(Browser tab)
    {
        Pass(seconds: 1);
        await Get<EnrolmentCodes>().MailAsync(tab).Succeeds();
        return await NewestCodeAsync();
    }

    private async Task<string> NewestCodeAsync() =>
        Regex.Match((await Site.MailAsync(Max, "Your code"))[^1].Text, @"\w{4}-\w{4}-\w{4}").Value;
}
