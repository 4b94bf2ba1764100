using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

public sealed class LinkedResetTests : SecondStepTest
{
    private const string LinkMail = "Reset your two-factor";

    [Fact]
    public async Task The_help_desk_takes_a_request_up_and_the_link_waits_for_a_day()
    {
        await StartWithSmtpAsync();
        var max = await ProtectedAsync();
        var (_, desk) = await SignedInAsync("hal@example.com", withAuthenticator: true);
        await Site.ExecuteAsync("UPDATE Users SET IsHelpDesk = true WHERE Id IN (SELECT UserId FROM PasswordLogins)");
        await Get<OwnReset>().AskAsync((await max.SignInAsync(NewBrowser())).Tab, "Lost my phone").Succeeds();
        Assert.Contains(Max, Assert.Single(await Site.MailAsync("hal@example.com", "asks for a reset")).Text, StringComparison.Ordinal);

        await StartAsync(desk, max).Succeeds();
        await Site.SendMailAsync();

        foreach (var (hours, links) in new[] { (23.9, 0), (0.1, 1) })
        {
            Pass(minutes: Math.Round(60 * hours));
            await Get<ResetTimer>().RunOnceAsync();
            Assert.Equal(links, (await Site.MailAsync(Max, LinkMail)).Count);
        }
    }

    [Fact]
    public async Task The_link_and_a_new_sign_in_in_one_browser_clear_the_factors()
    {
        var (max, browser) = (await ProtectedAsync(), NewBrowser());
        var token = await ApprovedLinkAsync(max);

        await Get<LinkedReset>().AwaitSignInAsync(browser, token).Succeeds();
        var trip = await max.SignInAsync(browser);
        Assert.Equal(Paths.VisitConfirmReset, trip.Outcome);
        Assert.Equal(CodePage, await trip.GoOnAsync());
        await ConfirmAsync(trip).Succeeds();

        await ConfirmAsync(trip).IsRefused(Reason.LinkInvalid);
        Assert.Single(await Site.MailAsync(Max, "was reset"));
        Assert.Equal("none", await OutcomeAsync(max));
        await trip.Tab.EnrolAsync(max.Person);
        Assert.Equal("authenticator", await trip.GoOnAsync());
    }

    [Fact]
    public async Task The_link_alone_the_password_alone_or_another_users_sign_in_clears_nothing()
    {
        var (max, eve, browser) = (await ProtectedAsync(), await ProtectedAsync("666"), NewBrowser());
        var token = await ApprovedLinkAsync(max, passwordLostToo: true);
        await Get<LinkedReset>().AwaitSignInAsync(browser, token).Succeeds();

        await Get<ResetConfirmation>().ConfirmAsync(browser, token, Person.OtherPassword).IsRefused(Reason.SignInAgain);
        await Get<LinkedReset>().ConfirmAsync(browser).IsRefused(Reason.NotSignedIn);
        await ConfirmAsync(await max.SignInAsync(NewBrowser())).IsRefused(Reason.LinkInvalid);
        await ConfirmAsync(await eve.SignInAsync(browser)).IsRefused(Reason.LinkInvalid);
        await ConfirmAsync(await max.SignInAsync(browser, new { auth_time = Seconds - 301 })).IsRefused(Reason.SignInAgain);

        Assert.Equal([CodePage, CodePage], [await OutcomeAsync(max), await OutcomeAsync(eve)]);
    }

    [Fact]
    public async Task A_changed_address_cancels_it_and_a_new_password_or_a_missing_address_does_not()
    {
        var max = await ProtectedAsync();
        var token = await ApprovedLinkAsync(max);

        await max.SignInAsync(NewBrowser(), new { email = (string?)null, password_version = "second" });
        await max.SignInAsync(NewBrowser());
        await Get<ResetConfirmation>().DescribeAsync(token).Succeeds();

        await max.SignInAsync(NewBrowser(), new { email = "eve@example.com" });
        await Get<ResetConfirmation>().DescribeAsync(token).IsRefused(Reason.LinkInvalid);
        Assert.Empty(await Site.MailAsync("eve@example.com"));
    }

    [Fact]
    public async Task The_link_goes_to_the_old_address_while_a_new_one_is_only_claimed()
    {
        var max = await ProtectedAsync();
        await max.SignInAsync(NewBrowser(), new { email = "eve@example.com" });

        await ApprovedLinkAsync(max);

        Assert.Empty(await Site.MailAsync("eve@example.com"));
    }

    [Fact]
    public async Task Every_visit_shows_it_also_where_no_code_is_owed_and_a_right_code_cancels_it()
    {
        var (max, trusted) = (await ProtectedAsync(), NewBrowser());
        var verdict = await max.PassAsync(trusted, trust: true);
        var token = await ApprovedLinkAsync(max);

        foreach (var (trip, proof) in new[] { (await max.SignInAsync(trusted), "trusted_browser"), (await max.ComeAgainAsync(trusted, verdict), "authenticator") })
        {
            await using var stop = new Tab(Site, trusted.Bound, trip.Url);
            await stop.SeesAsync("A reset of your two-factor sign-in is under way.");
            Assert.Equal(proof, await trip.GoOnAsync());
        }

        await Get<ResetConfirmation>().DescribeAsync(token).Succeeds();
        var other = NewBrowser();
        var signIn = await max.SignInAsync(other);
        await using var page = new Tab(Site, other.Bound, signIn.Url);
        await page.SeesAsync("Signing in here cancels it.");
        await signIn.PassAsync(max.Person.NextCode());

        await Get<ResetConfirmation>().DescribeAsync(token).IsRefused(Reason.LinkInvalid);
        Assert.Equal("trusted_browser", await OutcomeAsync(max, browser: trusted));
    }

    [Fact]
    public async Task A_blocked_account_gets_in_only_after_a_reset()
    {
        var (max, browser) = (await CustomerAsync(), NewBrowser());
        var before = (await max.SignInAsync(browser)).Verdict!;
        await Site.ExecuteAsync("UPDATE Users SET BlockedAt = 1");
        var trip = await max.OpenSecurityAsync(browser);

        Assert.Equal([CodePage, CodePage, CodePage], [await trip.GoOnAsync(), await OutcomeAsync(max), await ComeAgainAsync(max, before)]);
        await Get<AuthenticatorEnrolment>().StartAsync(trip.Tab).IsRefused(Reason.ProofTooWeak);
        await trip.Tab.ProveAsync("", "").IsRefused(Reason.CodeMalformed);
        await using (var page = new Tab(Site, browser.Bound, trip.Url))
        {
            await page.SeesAsync("it opens only after a reset");
        }

        await Get<LinkedReset>().AwaitSignInAsync(browser, await ApprovedLinkAsync(max)).Succeeds();
        await ConfirmAsync(await max.SignInAsync(browser)).Succeeds();
        Assert.Equal("none", await OutcomeAsync(max));
    }

    [Fact]
    public async Task Without_an_address_only_the_command_line_resets()
    {
        var max = await ProtectedAsync(email: null);

        await StartAsync((await AdminAsync()).Browser, max).IsRefused(Reason.NoAddress);
        await Get<ServerConsole>().ResetAsync(max.Name).Succeeds();

        Assert.Equal("none", await OutcomeAsync(max));
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(null, false)]
    [InlineData("bob@example.com", true)]
    [InlineData("bob@example.com", false)]
    public async Task Removing_a_linked_account_leaves_the_resets_of_others_open(string? email, bool deletes)
    {
        var (max, other) = (await ProtectedAsync(), await CustomerAsync("43", email));
        var ((_, ada), (_, bob)) = (await AdminAsync(), await AdminAsync("bob@example.com"));
        await Get<ResetDesk>().StartAsync(ada, max.Person.Id, "Called them back", passwordLostToo: false).Succeeds();
        if (email is not null)
        {
            await Get<ResetDesk>().ApproveAsync(bob, Assert.Single(await Site.AllAsync<Reset>()).Id).Succeeds();
        }

        await (deletes ? Get<ScriptedChanges>().DeleteAsync(other.Name) : Get<ScriptedChanges>().DisableAsync(other.Name)).Succeeds();

        var reset = Assert.Single(await Site.AllAsync<Reset>());
        Assert.Equal(((ResetEnding?)null, email), (reset.Ending, reset.ApprovedBy));
    }

    [Fact]
    public async Task Deleting_our_own_account_keeps_the_mail_of_a_linked_one_at_its_address()
    {
        await StartWithSmtpAsync();
        var max = await ProtectedAsync();
        await NewPersonAsync(Max);
        await Get<ResetDesk>().StartAsync((await AdminAsync()).Browser, max.Person.Id, "Called them back", passwordLostToo: false).Succeeds();
        await Site.SendMailAsync();

        await Get<ScriptedChanges>().DeleteAsync(Max).Succeeds();
        Pass(days: 2);
        await Get<ResetTimer>().RunOnceAsync();

        Assert.Equal(ResetState.AwaitingUser, Assert.Single(await Site.AllAsync<Reset>()).State);
    }

    private Task<Result> StartAsync(Browser staff, Customer max, bool passwordLostToo = false) =>
        Get<ResetDesk>().StartAsync(staff, max.Person.Id, "Called them back", passwordLostToo);

    private Task<Result> ConfirmAsync(Trip trip) => Get<LinkedReset>().ConfirmAsync(trip.Tab);

    private async Task<string> ApprovedLinkAsync(Customer max, bool passwordLostToo = false)
    {
        var ((_, ada), (_, bob)) = (await AdminAsync(), await AdminAsync("bob@example.com"));
        await StartAsync(ada, max, passwordLostToo).Succeeds();
        var reset = Assert.Single(await Site.AllAsync<Reset>());
        await Get<ResetDesk>().ApproveAsync(ada, reset.Id).IsRefused(Reason.NeedsAnotherAdmin);
        Assert.Empty(await Site.MailAsync(Max, LinkMail));

        await Get<ResetDesk>().ApproveAsync(bob, reset.Id).Succeeds();
        return await Site.TokenAsync(Max, LinkMail);
    }
}
