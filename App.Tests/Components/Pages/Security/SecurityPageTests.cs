using TwoFactorBlazor.Features.Administration.CommandLine;

namespace TwoFactorBlazor.Tests.Components.Pages.Security;

public sealed class SecurityPageTests : SiteTest
{
    [Fact]
    public async Task Without_a_second_factor_the_page_leads_to_the_qr_code()
    {
        await using var tab = new Tab(Site, (await SignedInAsync()).Browser, "/security");

        await tab.PressAsync("Set up authenticator app");

        await tab.SeesAsync("Scan the QR code");
        Assert.Matches("^([A-Z2-7]{4} ){7}[A-Z2-7]{4}$", Assert.Single(tab.All("code")).TextContent);
        Assert.Single(tab.All("a[href^='otpauth://totp/']"));
    }

    [Fact]
    public async Task An_admin_is_told_why_there_is_no_turning_off()
    {
        await using var tab = new Tab(
            Site,
            (await SignedInAsync(withAuthenticator: true, admin: true)).Browser,
            "/security");

        await tab.SeesAsync("Admins always need a second factor");
        Assert.Empty(tab.All("a[href='/security/turn-off']"));
    }

    [Fact]
    public async Task The_last_backup_codes_are_counted_and_a_new_set_is_offered()
    {
        var (max, browser) = await EnrolledAsync();
        foreach (var code in max.BackupCodes.Take(7))
        {
            await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(code).Succeeds();
        }

        await using var tab = new Tab(Site, browser, "/");

        await tab.SeesAsync("3 backup codes left. Without them, a lost phone locks you out. Make a new set");
    }

    [Fact]
    public async Task Ending_the_other_sessions_updates_the_list_and_the_activity()
    {
        var (max, browser) = await SignedInAsync();
        var other = await NewBrowser().SignInAsync(max);
        await using var tab = new Tab(Site, browser, "/security");

        await tab.PressAsync("End all other sessions");

        await tab.SeesAsync("Session ended");
        Assert.DoesNotContain("End session", tab.Text, StringComparison.Ordinal);
        Assert.False(await other.IsSignedInAsync());
    }

    [Fact]
    public async Task A_stale_session_is_asked_for_proof_and_the_change_then_goes_through()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        Pass(minutes: 6);
        await using var tab = new Tab(Site, browser, "/security/email");
        await tab.TypeAsync("Email", "new@example.com");

        await tab.PressAsync("Send link");
        await tab.SeesAsync("Confirm it's you");
        await tab.PressAsync("Cancel");
        await tab.SeesAsync("Nothing was changed");

        await tab.PressAsync("Send link");
        await tab.SeesAsync("Confirm it's you");
        await tab.TypeAsync("Password", max.Password);
        await tab.TypeAsync("Code", max.NextCode());
        await tab.PressAsync("Confirm");
        await tab.SeesAsync("We sent a message to new@example.com");
    }

    [Fact]
    public async Task Backup_codes_are_shown_once_with_a_warning_and_must_be_confirmed()
    {
        var (_, browser) = await SignedInAsync(withAuthenticator: true);
        await using var tab = new Tab(Site, browser, "/security/backup-codes");
        await tab.PressAsync("Make new codes");
        await tab.SeesAsync("You will not see these codes again");
        var codes = tab.All("li code").Select(code => code.TextContent).ToList();
        Assert.Equal(10, codes.Count);

        await using (var reloaded = new Tab(Site, browser, "/security"))
        {
            await reloaded.SeesAsync("You didn't confirm that you saved your backup codes");
            Assert.DoesNotContain(codes[0], reloaded.Text, StringComparison.Ordinal);
        }

        await tab.PressAsync("Continue");
        await tab.SeesAsync("then tick the box");
        await tab.TickAsync("I have saved");
        await tab.PressAsync("Continue");
        await tab.SeesAsync("10 backup codes left");
        Assert.DoesNotContain("didn't confirm", tab.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_open_page_leaves_when_its_session_ends()
    {
        var (_, browser) = await SignedInAsync();
        await using var tab = new Tab(Site, browser, "/security");

        await Get<ActiveSessions>().SignOutAsync(browser);
        await Get<SessionWatcher>().RunOnceAsync();

        await tab.SeesAsync("Your session has ended");
        Assert.Equal("/sign-in?returnUrl=%2Fsecurity&notice=SessionEnded", tab.Url);
    }

    [Fact]
    public async Task A_session_that_falls_short_of_new_rules_is_asked_for_proof_in_the_pages_place()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var browser = await (await NewBrowser().TrustAsync(max)).SignInAsync(max);
        await Site.ExecuteAsync("UPDATE Roles SET ForbidsTrust = true");

        await using var tab = new Tab(Site, browser, "/security");

        await tab.SeesAsync("can no longer skip your second factor");
        Assert.DoesNotContain("Recent activity", tab.Text, StringComparison.Ordinal);
        Assert.Single(tab.All("a[href='/sign-in/help']"));

        await tab.TypeAsync("Password", max.Password);
        await tab.TypeAsync("Code", max.NextCode());
        await tab.PressAsync("Confirm");
        await tab.SeesAsync("Recent activity");
    }

    [Fact]
    public async Task What_the_command_line_did_is_listed_without_an_address()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        await Get<ServerConsole>().ResetAsync(max.Email).Succeeds();

        await using var tab = new Tab(Site, await NewBrowser().SignInAsync(max), "/security");

        await tab.SeesAsync("Command line");
        Assert.DoesNotContain("Command line ·", tab.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_page_that_was_open_when_the_rules_changed_asks_for_proof_at_its_next_action()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var browser = await (await NewBrowser().TrustAsync(max)).SignInAsync(max);
        await using var tab = new Tab(Site, browser, "/security/email");
        await tab.TypeAsync("Email", "new@example.com");
        await Site.ExecuteAsync("UPDATE Roles SET ForbidsTrust = true");

        await tab.PressAsync("Send link");
        await tab.SeesAsync("Confirm it's you");
        await tab.TypeAsync("Password", max.Password);
        await tab.TypeAsync("Code", max.NextCode());
        await tab.PressAsync("Confirm");

        await tab.SeesAsync("We sent a message to new@example.com");
    }
}
