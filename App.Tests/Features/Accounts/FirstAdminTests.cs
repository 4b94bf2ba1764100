using TwoFactorBlazor.Features.Accounts.Passwords;

namespace TwoFactorBlazor.Tests.Features.Accounts;

public sealed class FirstAdminTests : SiteTest
{
    [Fact]
    public async Task Of_parallel_set_ups_from_two_starts_one_wins_and_no_more_links_are_made()
    {
        string[] tokens = [await NewTokenAsync(), await NewTokenAsync()];

        (await Outcomes.RaceAsync(6, index =>
            CreateAsync(NewBrowser(), tokens[index % 2], $"admin{index}@example.com"))).HasOneWinner();

        Assert.Null(await Get<FirstAdmin>().IssueLinkAsync());
        Assert.False(await Get<FirstAdmin>().IsNeededAsync());
    }

    [Fact]
    public async Task Without_a_live_link_nobody_becomes_admin()
    {
        var token = await NewTokenAsync();
        Pass(days: 1);

        foreach (var attempt in new[] { null, "", "guess", token })
        {
            await CreateAsync(NewBrowser(), attempt).IsRefused(Reason.LinkInvalid);
        }
    }

    [Fact]
    public async Task A_taken_address_is_refused_and_leaves_the_link_good()
    {
        var token = await NewTokenAsync();
        var max = await NewPersonAsync();

        await CreateAsync(NewBrowser(), token, max.Email).IsRefused(Reason.EmailTaken);
        await CreateAsync(NewBrowser(), token).Succeeds();
    }

    [Fact]
    public async Task The_new_admin_can_do_nothing_but_enrol()
    {
        var browser = NewBrowser();
        var created = await CreateAsync(browser, await NewTokenAsync());
        await browser.RedeemAsync(created.Value().Ticket);

        await Get<ProtectionReport>().GetAsync(browser).IsRefused(Reason.MustEnrol);
        await Get<PasswordChange>().ChangeAsync(browser, Person.OtherPassword).IsRefused(Reason.MustEnrol);
        await Get<EmailChange>().RequestAsync(browser, "new@example.com").IsRefused(Reason.MustEnrol);
        await browser.EnrolAsync(new Person(Site, Guid.Empty, "ada@example.com"));

        Assert.True((await browser.StatusAsync()).HasSecondFactor);
    }

    private async Task<string> NewTokenAsync() => (await Get<FirstAdmin>().IssueLinkAsync())!.Split('=')[1];

    private Task<Result<FinishedSignIn>> CreateAsync(
        Browser browser, string? token, string email = "ada@example.com") =>
        Site.CallAsync((FirstAdmin setup) => setup.CreateAsync(browser, token, "Ada", email, Person.FirstPassword));
}
