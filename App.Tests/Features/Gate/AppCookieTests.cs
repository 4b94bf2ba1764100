using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Features.Gate;

public sealed class AppCookieTests : SiteTest
{
    private protected override (string, string?)[] Settings => Site.WithApp;

    [Theory]
    [InlineData("a new password")]
    [InlineData("ending all other sessions")]
    [InlineData("turning two-factor sign-in on")]
    [InlineData("removing a factor")]
    [InlineData("giving proof")]
    public async Task An_app_cookie_or_ticket_made_from_a_copied_session_ends_with(string change)
    {
        var (max, mine) = await SignedInAsync(withAuthenticator: change == "removing a factor");
        var thief = mine.WithCopiedSession();
        var cookie = (await thief.OpenAppAsync()).Value();
        var binding = Tokens.New();
        var ticket = (await Get<AppTickets>().IssueAsync(thief, Site.Settings.Apps[0], Tokens.Hash(binding))).Value();

        await (change switch
        {
            "a new password" => Get<PasswordChange>().ChangeAsync(mine, Person.OtherPassword).Succeeds(),
            "ending all other sessions" => Get<ActiveSessions>().EndOthersAsync(mine).Succeeds(),
            "turning two-factor sign-in on" => mine.EnrolAsync(max),
            "removing a factor" => RemoveFactorAsync(mine),
            _ => mine.ProveAsync(max.Password, "").Succeeds(),
        });

        Assert.False(await Site.OpensAppAsync(cookie));
        await Get<AppTickets>().RedeemAsync(thief.Caller, Site.Settings.Apps[0], ticket, binding).IsRefused(Reason.SignInExpired);
        await mine.OpenAppAsync().Succeeds();
    }

    [Fact]
    public async Task Proof_in_one_session_leaves_the_apps_of_another_open()
    {
        var (max, mine) = await SignedInAsync();
        var cookie = (await (await NewBrowser().SignInAsync(max)).OpenAppAsync()).Value();

        await mine.ProveAsync(max.Password, "").Succeeds();

        Assert.True(await Site.OpensAppAsync(cookie));
    }

    private async Task RemoveFactorAsync(Browser browser)
    {
        var app = (await browser.StatusAsync()).Factors.Single();
        await browser.AddPasskeyAsync(new SecurityKey()).Succeeds();
        await Get<FactorChanges>().RemoveAsync(browser, app.Id).Succeeds();
    }
}
