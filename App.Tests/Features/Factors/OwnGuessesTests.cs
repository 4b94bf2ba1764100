using TwoFactorBlazor.Tests.Features.SecondStep;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.Factors;

/// <summary>An account that was imported with its authenticator, and whose codes a thief has closed.</summary>
public sealed class OwnGuessesTests : SecondStepTest
{
    private const string LinkMail = "Confirm your browser";

    private delegate Task<Refusal?> Give(Browser browser, string code);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_mailed_link_lets_the_browser_that_opens_it_in_and_no_other(bool isLinked)
    {
        var (max, give) = await ClosedAsync(isLinked);
        var owner = NewBrowser();
        Assert.Equal(Reason.CodesClosedLinkMailed, (await give(owner, max.NextCode()))?.Reason);
        Assert.Single(await Site.MailAsync(Max, LinkMail));

        await OpenLinkAsync(owner);

        Assert.Equal(Reason.CodesClosedLinkMailed, (await give(NewBrowser(), max.NextCode()))?.Reason);
        Assert.Null(await give(owner, max.NextCode()));
    }

    [Fact]
    public async Task It_gives_ten_guesses_with_no_hint_of_the_clock_and_only_once_a_year()
    {
        var (max, give) = await ClosedAsync(isLinked: true);
        var thief = NewBrowser();
        await OpenLinkAsync(thief);

        Assert.Equal(Reason.WrongCode, (await give(thief, max.CodeAt(10)))?.Reason);
        await GuessAsync(max, give, 9, () => thief);

        Assert.Equal(Reason.CodesClosed, (await give(thief, max.NextCode()))?.Reason);
        Assert.Equal(20, (await AuditKindsAsync()).Count(kind => kind == "CodeChecked"));
        Pass(days: 300);
        Assert.Equal(Reason.CodesClosed, (await give(NewBrowser(), max.NextCode()))?.Reason);
        Assert.Single(await Site.MailAsync(Max, LinkMail));
    }

    [Fact]
    public async Task An_account_that_has_a_familiar_browser_gets_no_link()
    {
        var max = await ProtectedAsync();
        await max.PassAsync(NewBrowser());
        await GuessAsync(max.Person, GiveAt(max), 10, () => NewBrowser());

        Assert.Equal(Reason.CodesClosed, (await GiveAt(max)(NewBrowser(), max.Person.NextCode()))?.Reason);
        Assert.Empty(await Site.MailAsync(Max, LinkMail));
    }

    private static Give GiveAt(Customer customer) => async (browser, code) => (await (await customer.SignInAsync(browser)).GiveAsync(code)).Refusal;

    private static Give GiveAt(Person person) => async (browser, code) => (await (await browser.AtCodeStepAsync(person)).GiveCodeAsync(code)).Refusal;

    private async Task<(Person, Give)> ClosedAsync(bool isLinked)
    {
        var customer = isLinked ? await ProtectedAsync() : null;
        var person = customer?.Person ?? await NewPersonAsync(withAuthenticator: true);
        var give = customer is null ? GiveAt(person) : GiveAt(customer);
        await GuessAsync(person, give, 10, () => NewBrowser());
        return (person, give);
    }

    private async Task GuessAsync(Person person, Give give, int times, Func<Browser> browser)
    {
        for (var guess = 0; guess < times; guess++)
        {
            Pass(minutes: 15);
            Assert.NotNull(await give(browser(), person.WrongCode()));
        }
    }

    private async Task OpenLinkAsync(Browser browser) =>
        await Get<BrowserLinks>().OpenAsync(browser, await Site.TokenAsync(Max, LinkMail)).Succeeds();
}
