using TwoFactorBlazor.Features.Accounts.Passwords;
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
            _ => RemoveFactorAsync(mine),
        });

        Assert.False(await Site.OpensAppAsync(cookie));
        await Get<AppTickets>()
            .RedeemAsync(thief.Caller, Site.Settings.Apps[0], ticket, [binding])
            .IsRefused(Reason.SignInExpired);
        await mine.OpenAppAsync().Succeeds();
    }

    [Fact]
    public async Task An_app_cookie_made_from_a_copy_gains_nothing_from_the_proof_that_a_new_rule_asks_for()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var mine = await (await NewBrowser().TrustAsync(max)).SignInAsync(max);
        var cookie = (await mine.WithCopiedSession().OpenAppAsync()).Value();
        await Site.ExecuteAsync("UPDATE Roles SET ForbidsTrust = true");

        await mine.ProveAsync(max.Password, max.NextCode()).Succeeds();

        Assert.False(await Site.OpensAppAsync(cookie));
    }

    [Fact]
    public async Task An_app_cookie_made_between_a_change_and_the_new_session_cookie_ends_too()
    {
        var (_, mine) = await SignedInAsync();
        await Get<ActiveSessions>().EndOthersAsync(mine).Succeeds();
        var cookie = (await mine.WithCopiedSession().OpenAppAsync()).Value();

        await Get<SessionRenewal>().ShutOutCopiesAsync(mine).Succeeds();

        Assert.False(await Site.OpensAppAsync(cookie));
    }

    [Fact]
    public async Task Ordinary_proof_leaves_the_sessions_apps_open()
    {
        var (max, mine) = await SignedInAsync();
        var cookie = (await mine.OpenAppAsync()).Value();

        await mine.ProveAsync(max.Password, "").Succeeds();

        Assert.True(await Site.OpensAppAsync(cookie));
    }

    [Fact]
    public async Task Entering_again_leaves_the_earlier_cookies_good_up_to_a_limit()
    {
        var (_, browser) = await SignedInAsync();
        List<string> cookies = [];

        for (var tab = 0; tab < 51; tab++)
        {
            cookies.Add((await browser.OpenAppAsync()).Value());
            Pass(seconds: 1);
        }

        Assert.False(await Site.OpensAppAsync(cookies[0]));
        Assert.True(await Site.OpensAppAsync(cookies[1]));
        Assert.True(await Site.OpensAppAsync(cookies[^1]));
    }

    private async Task RemoveFactorAsync(Browser browser)
    {
        var app = (await browser.StatusAsync()).Factors.Single();
        await browser.AddPasskeyAsync(new SecurityKey()).Succeeds();
        await Get<FactorChanges>().RemoveAsync(browser, app.Id).Succeeds();
    }
}
