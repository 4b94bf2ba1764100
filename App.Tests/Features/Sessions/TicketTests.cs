using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Sessions;

public sealed class TicketTests : SiteTest
{
    [Fact]
    public async Task Of_50_parallel_uses_of_a_ticket_one_wins()
    {
        var browser = NewBrowser();
        var ticket = await TicketAsync(browser, await NewPersonAsync());

        (await Outcomes.RaceAsync(50, _ =>
            Site.CallAsync((Tickets tickets) => tickets.RedeemAsync(browser, ticket)))).HasOneWinner();

        Assert.Single(await Site.AllAsync<Session>());
    }

    [Fact]
    public async Task A_ticket_works_only_in_its_browser_and_for_30_seconds()
    {
        var max = await NewPersonAsync();
        var browser = NewBrowser();
        var first = await TicketAsync(browser, max);
        var second = await TicketAsync(browser, max);

        await Get<Tickets>().RedeemAsync(NewBrowser(), first).IsRefused(Reason.SignInExpired);
        Pass(seconds: 29);
        await Get<Tickets>().RedeemAsync(browser, first).Succeeds();
        Pass(seconds: 1);
        await Get<Tickets>().RedeemAsync(browser, second).IsRefused(Reason.SignInExpired);
    }

    [Fact]
    public async Task Signing_in_again_replaces_the_browsers_session()
    {
        var (max, browser) = await SignedInAsync();
        var before = browser.Caller;

        await browser.SignInAsync(max);

        await Get<SessionGuard>().RequireAsync(before, Access.SignedIn).IsRefused(Reason.NotSignedIn);
    }

    [Fact]
    public async Task Only_an_unfamiliar_browser_is_mailed_about()
    {
        var (max, browser) = await SignedInAsync();
        await browser.SignInAsync(max);
        Assert.Empty(await Site.MailAsync(max.Email));

        await NewBrowser("203.0.113.7").SignInAsync(max);

        Assert.Contains(
            "203.0.113.7",
            Assert.Single(await Site.MailAsync(max.Email, "New sign-in")).Text,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_account_keeps_its_20_most_recent_browsers()
    {
        var max = await NewPersonAsync();
        var browsers = Enumerable.Range(0, 21).Select(_ => NewBrowser()).ToList();

        foreach (var browser in browsers[..20].Append(browsers[0]).Append(browsers[20]))
        {
            Pass(minutes: 1);
            await browser.RedeemAsync(await TicketAsync(browser, max));
        }

        Assert.Equal(20, (await Site.AllAsync<FamiliarBrowser>()).Count);
        Assert.Equal(
            (true, false),
            (await browsers[0].IsFamiliarToAsync(max), await browsers[1].IsFamiliarToAsync(max)));
    }

    [Fact]
    public async Task A_renewal_takes_no_sign_in_ticket_and_lasts_30_seconds_too()
    {
        var (max, browser) = await SignedInAsync();
        await Get<SessionRenewal>()
            .RedeemAsync(browser, await TicketAsync(browser, max))
            .IsRefused(Reason.SignInExpired);
        var renewal = (await Get<Reauthentication>().ConfirmAsync(browser, max.Password, "")).Value();

        Pass(seconds: 30);

        await Get<SessionRenewal>().RedeemAsync(browser, renewal.Ticket!).IsRefused(Reason.SignInExpired);
    }

    [Fact]
    public async Task A_browser_is_familiar_only_to_the_account_that_it_signed_in_to()
    {
        var max = await NewPersonAsync();
        var (eve, browser) = await SignedInAsync("eve@example.com");

        Assert.Equal((true, false), (await browser.IsFamiliarToAsync(eve), await browser.IsFamiliarToAsync(max)));
    }

    private Task<string> TicketAsync(Browser browser, Person person) =>
        Site.DbAsync(async db =>
            (await Get<Tickets>().IssueAsync(db, person.Id, browser, SignInMethod.Password)).Ticket);
}
