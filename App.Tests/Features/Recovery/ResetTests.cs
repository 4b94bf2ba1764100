using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Recovery;

public sealed class ResetTests : ResetTest
{
    [Fact]
    public async Task Starting_clears_nothing_and_confirming_clears_everything()
    {
        var (ada, admin) = await AdminAsync();
        var (max, old) = await EnrolledAsync();
        await Get<PasswordReset>().RequestAsync(old, max.Email);
        Assert.Equal(HelpOutcome.Asked, (await AskAsync(max, "Phone in the lake")).Value());
        Assert.Single(await Site.MailAsync(ada.Email, "asks for a reset"));
        await StartAsync(admin, max).Succeeds();

        Assert.False(await NewBrowser().SkipsCodeAsync(max));
        await ConfirmAsync(max, "wrong").IsRefused(Reason.WrongPassword);
        Assert.Equal(10, (await old.StatusAsync()).BackupCodesLeft);
        var browser = NewBrowser();
        var finished = (await ConfirmAsync(max, browser: browser)).Value();

        Assert.Equal((false, false), (await old.IsSignedInAsync(), await old.IsFamiliarToAsync(max)));
        Assert.Empty(await Site.AllAsync<BackupCode>());
        Assert.Empty(await Site.AllAsync<Link>());
        Assert.DoesNotContain(await Site.StrikesAsync(), strike => strike.UserId == max.Id);
        Assert.Equal(ResetState.Done, Assert.Single(await Site.AllAsync<Reset>()).State);
        Assert.Single(await Site.MailAsync(max.Email, "was reset"));
        Assert.Single(await Site.MailAsync(ada.Email, "A reset is done"));
        await browser.RedeemAsync(finished.Ticket);
        Assert.NotNull(await browser.EnrolAsync(max));
    }

    [Fact]
    public async Task The_code_step_shows_an_open_reset_and_passing_it_cancels_that()
    {
        var (_, admin) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(admin, max, passwordLostToo: true).Succeeds();
        var browser = await NewBrowser().AtCodeStepAsync(max);
        await browser.GiveCodeAsync(max.WrongCode()).IsRefused(Reason.WrongCode);
        Assert.True((await Get<SignInFlow>().DescribeCodeStepAsync(browser)).Value().HasOpenReset);

        await browser.GiveCodeAsync(max.NextCode()).Succeeds();

        Assert.Equal(ResetEnding.FactorPassed, (await LatestAsync()).Ending);
        Assert.Single(await Site.MailAsync(max.Email, "reset was cancelled"));
    }

    [Fact]
    public async Task A_confirmation_that_fails_half_way_clears_nothing()
    {
        var (_, admin) = await AdminAsync();
        var (max, old) = await SignedInAsync(withAuthenticator: true);
        await StartAsync(admin, max);
        await Site.BreakAsync("Tickets");

        await Assert.ThrowsAsync<DbUpdateException>(() => ConfirmAsync(max));

        Assert.True((await old.StatusAsync()).HasSecondFactor);
        Assert.Equal(ResetState.AwaitingUser, (await LatestAsync()).State);
    }

    [Fact]
    public async Task Asking_takes_the_password_and_is_limited()
    {
        var (ada, admin) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await Get<OwnReset>().AskAsync(NewBrowser(), "").IsRefused(Reason.SignInExpired);
        await AskAsync(max, new string('x', 501)).IsRefused(Reason.NoteTooLong);
        Assert.Equal(HelpOutcome.NobodyToAsk, (await AskAsync(ada)).Value());

        for (var time = 1; time <= 3; time++)
        {
            Assert.Equal(
                (HelpOutcome.Asked, HelpOutcome.AlreadyUnderWay),
                ((await AskAsync(max)).Value(), (await AskAsync(max)).Value()));
            await Get<ResetDesk>().CancelAsync(admin, (await LatestAsync()).Id).Succeeds();
        }

        await AskAsync(max).IsRefused(Reason.TooManyRequests);
    }

    [Fact]
    public async Task A_start_needs_a_reason_and_somebody_elses_factor()
    {
        var (ada, admin) = await AdminAsync();

        await StartAsync(admin, ada).IsRefused(Reason.OwnAccount);
        await StartAsync(admin, await NewPersonAsync("plain@example.com"), passwordLostToo: true)
            .IsRefused(Reason.NothingToReset);
        await Get<ResetDesk>()
            .StartAsync(admin, (await NewPersonAsync(withAuthenticator: true)).Id, " ", false)
            .IsRefused(Reason.NoteMissing);
    }

    [Fact]
    public async Task Of_parallel_starts_one_wins_and_of_parallel_confirmations_too()
    {
        var (_, admin) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);

        (await Outcomes.RaceAsync(50, _ => StartAsync(admin, max))).HasOneWinner();
        (await Outcomes.RaceAsync(50, _ => ConfirmAsync(max))).HasOneWinner();
    }

    [Fact]
    public async Task The_link_lasts_a_day_and_resending_replaces_it()
    {
        var (ada, admin) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(admin, max);
        var first = await Site.TokenAsync(max.Email, LinkMail);
        Pass(minutes: 23 * 60);

        await admin.SignInAsync(ada);
        await Get<ResetDesk>().ResendAsync(admin, (await LatestAsync()).Id).Succeeds();

        await Get<ResetConfirmation>().DescribeAsync(first).IsRefused(Reason.LinkInvalid);
        var second = await Site.TokenAsync(max.Email, LinkMail);
        await Site.SendMailAsync();
        Assert.Equal(ResetState.AwaitingUser, await StateAfterAsync(hours: 23.9));
        Pass(minutes: 6);
        await Get<ResetConfirmation>().ConfirmAsync(NewBrowser(), second, max.Password).IsRefused(Reason.LinkInvalid);
        await StartAsync(await admin.SignInAsync(ada), max).Succeeds();
        Assert.Equal(
            [ResetState.Expired, ResetState.AwaitingUser],
            (await Site.AllAsync<Reset>()).Select(reset => reset.State));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task This_wasnt_me_cancels_the_reset_and_alerts_the_admins(bool fromTheMail)
    {
        var (ada, admin) = await AdminAsync();
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await StartAsync(admin, max);
        var token = await Site.ContestTokenAsync(max.Email);
        await Get<ResetConfirmation>().ConfirmAsync(browser, token, max.Password).IsRefused(Reason.LinkInvalid);

        await (fromTheMail ? Get<OwnReset>().ContestByLinkAsync(NewBrowser(), token) : Get<OwnReset>().ContestAsync(browser)).Succeeds();

        await ConfirmAsync(max).IsRefused(Reason.LinkInvalid);
        Assert.Single(await Site.MailAsync(ada.Email, "contested"));
        Assert.Equal(Now, (await Get<ResetQueue>().EvidenceAsync(admin, max.Id)).Value().ContestedAt);
    }

    [Theory]
    [InlineData(nameof(ResetEnding.PasswordChanged))]
    [InlineData(nameof(ResetEnding.EmailChanged))]
    [InlineData(nameof(ResetEnding.AccessChanged))]
    [InlineData(nameof(ResetEnding.StarterRemoved))]
    public async Task A_change_to_what_the_reset_was_judged_on_voids_it(string change)
    {
        var (ada, admin) = await AdminAsync();
        var (_, bob) = await AdminAsync("bob@example.com");
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await Get<EmailChange>().RequestAsync(browser, "new@example.com");
        await StartAsync(admin, max);

        await (Enum.Parse<ResetEnding>(change) switch
        {
            ResetEnding.PasswordChanged => Get<PasswordChange>().ChangeAsync(browser, max.Password),
            ResetEnding.EmailChanged =>
                Get<EmailConfirmation>().ConfirmAsync(browser, await Site.TokenAsync("new@example.com", "Confirm"), ""),
            ResetEnding.AccessChanged => Get<UserChanges>().SetRolesAsync(admin, max.Id, isAdmin: true, []),
            _ => Get<UserChanges>().DisableAsync(bob, ada.Id),
        }).Succeeds();

        await ConfirmAsync(max).IsRefused(Reason.LinkInvalid);
        Assert.Equal(
            (ResetState.Cancelled, change),
            ((await LatestAsync()).State, (await LatestAsync()).Ending.ToString()));
    }

    [Fact]
    public async Task The_command_line_resets_the_only_admin_with_a_record_and_a_mail()
    {
        var (ada, old) = await AdminAsync();
        await Site.StartAsync(("PublicUrl", null));

        await Get<ServerConsole>().ResetAsync(" ADA@example.com").Succeeds();

        Assert.False(await old.IsSignedInAsync());
        Assert.Equal("ResetDone", (await AuditKindsAsync())[^1]);
        var mail = Assert.Single(await Site.MailAsync(ada.Email)).Text;
        Assert.Contains("Command line", mail, StringComparison.Ordinal);
        Assert.DoesNotContain("IP address", mail, StringComparison.Ordinal);
        await Get<ProtectionReport>().GetAsync(await NewBrowser().SignInAsync(ada)).IsRefused(Reason.MustEnrol);
    }

    [Fact]
    public async Task The_links_of_a_cancelled_reset_do_nothing_to_the_next()
    {
        var (_, admin) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(admin, max);
        var confirm = await Site.TokenAsync(max.Email, LinkMail);
        var contest = await Site.ContestTokenAsync(max.Email);
        await Get<ResetDesk>().CancelAsync(admin, (await LatestAsync()).Id).Succeeds();

        await StartAsync(admin, max, passwordLostToo: true).Succeeds();

        await Get<ResetConfirmation>()
            .ConfirmAsync(NewBrowser(), confirm, Person.OtherPassword)
            .IsRefused(Reason.LinkInvalid);
        await Get<OwnReset>().ContestByLinkAsync(NewBrowser(), contest).IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task A_disabled_account_gets_no_reset_to_sign_in_with()
    {
        var (_, admin) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await Get<UserChanges>().DisableAsync(admin, max.Id).Succeeds();

        await StartAsync(admin, max).IsRefused(Reason.NothingToReset);
    }

    [Fact]
    public async Task A_reset_falls_when_the_admin_who_started_it_is_deleted()
    {
        var (ada, admin) = await AdminAsync();
        var (_, bob) = await AdminAsync("bob@example.com");
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(admin, max);

        await Get<UserChanges>().DeleteAsync(bob, ada.Id).Succeeds();

        await ConfirmAsync(max).IsRefused(Reason.LinkInvalid);
    }

    [Fact]
    public async Task The_links_day_runs_from_when_the_mail_went_out()
    {
        var (_, admin) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(admin, max);
        var token = await Site.TokenAsync(max.Email, LinkMail);
        Assert.Equal(ResetState.AwaitingUser, await StateAfterAsync(hours: 30));
        await Get<Sweeper>().RunOnceAsync();

        await Site.SendMailAsync();

        Assert.Equal(ResetState.AwaitingUser, await StateAfterAsync(hours: 23.9));
        await Get<ResetConfirmation>().DescribeAsync(token).Succeeds();
        Assert.Equal(ResetState.Expired, await StateAfterAsync(hours: 0.1));
    }

    [Fact]
    public async Task A_trusted_browser_which_never_sees_the_code_step_can_ask_for_help()
    {
        var (ada, _) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        var browser = await (await NewBrowser().TrustAsync(max)).SignInAsync(max);

        Assert.Equal(HelpOutcome.Asked, (await Get<OwnReset>().AskAsync(browser, "")).Value());

        Assert.True((await LatestAsync()).AskedFromFamiliarBrowser);
        Assert.Single(await Site.MailAsync(ada.Email, "asks for a reset"));
    }

    [Fact]
    public async Task Someone_without_a_second_factor_has_no_reset_to_ask_for()
    {
        await AdminAsync();

        await Get<OwnReset>().AskAsync((await SignedInAsync()).Browser, "").IsRefused(Reason.NoSecondFactor);
    }
}
