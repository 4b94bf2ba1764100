using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Tests.Features.Recovery;

namespace TwoFactorBlazor.Tests.Components.Pages.Admin;

public sealed class ResetDashboardTests : ResetTest
{
    [Fact]
    public async Task A_request_appears_by_itself_with_what_helps_to_judge_it_and_is_followed_to_its_end()
    {
        var (_, admin) = await AdminAsync();
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await Get<PasswordChange>().ChangeAsync(browser, max.Password);
        await NewBrowser().GivePasswordAsync(max, "wrong");
        await using var tab = new Tab(Site, admin, "/admin/resets");
        await tab.SeesAsync("No open resets");

        await AskAsync(max, "<b>Phone</b> in the lake");
        Pass(seconds: 2);

        await tab.SeesAsync("<b>Phone</b> in the lake");
        Assert.All(["an unfamiliar browser", "1 wrong password", "Password changed", "from Firefox on Linux"], text =>
            Assert.Contains(text, tab.Text, StringComparison.Ordinal));
        await tab.PressAsync("Start reset");
        await tab.PressAsync("Start and email the user");
        await tab.SeesAsync("Enter a reason");
        await tab.TypeAsync("Reason", "Called back");
        await tab.PressAsync("Start and email the user");
        await tab.SeesAsync("Awaiting the user");
        await tab.SeesAsync("On its way");

        await ConfirmAsync(max).Succeeds();
        Pass(seconds: 2);
        await tab.SeesAsync("The user confirmed it");
    }

    [Fact]
    public async Task Only_the_second_admin_is_offered_approval()
    {
        await StartWithSmtpAsync();
        var (_, ada) = await AdminAsync();
        var (_, bob) = await AdminAsync("bob@example.com");
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(ada, max, passwordLostToo: true);
        await Site.SendMailAsync();
        await using var adas = new Tab(Site, ada, "/admin/resets");
        await using var bobs = new Tab(Site, bob, "/admin/resets");

        await adas.SeesAsync("if uncontested");
        Assert.DoesNotContain(adas.All("button"), button => button.TextContent.Trim() == "Approve");
        await bobs.PressAsync("Approve");
        await bobs.SeesAsync("Awaiting the user");
        await bobs.PressAsync("Resend email");
        await bobs.SeesAsync("A new email is on its way");
        await bobs.PressAsync("Cancel reset");
        await bobs.SeesAsync("An admin cancelled it");
    }

    [Fact]
    public async Task Mail_that_did_not_go_out_is_shown_with_its_cause()
    {
        await Site.StartAsync(("Smtp:Host", "127.0.0.1"), ("Smtp:Port", $"{Loopback.FreePort()}"));
        var (_, admin) = await AdminAsync();
        await StartAsync(admin, await NewPersonAsync(withAuthenticator: true));
        await Site.SendMailAsync();

        await using var tab = new Tab(Site, admin, "/admin/resets");

        await tab.SeesAsync("Not sent yet, trying again: ");
    }

    [Fact]
    public async Task The_live_queue_does_not_keep_an_unattended_session_alive()
    {
        var (_, admin) = await AdminAsync();
        Pass(minutes: 59);

        await Get<ResetQueue>().ListAsync(admin, unattended: true).Succeeds();

        Pass(minutes: 1);
        Assert.False(await admin.IsSignedInAsync());
    }

    [Fact]
    public async Task The_user_sees_a_banner_and_no_dashboard()
    {
        var (ada, admin) = await AdminAsync();
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await StartAsync(admin, max);
        await using var tab = new Tab(Site, browser, "/admin/resets");
        await tab.SeesAsync("Admins only");

        await tab.PressAsync("This wasn't me");

        await tab.SeesAsync("The reset is stopped");
        Assert.DoesNotContain("under way", tab.Text, StringComparison.Ordinal);
        Assert.Single(await Site.MailAsync(ada.Email, "contested"));
    }

    [Fact]
    public async Task A_scanner_that_presses_the_button_stops_no_reset()
    {
        var (_, admin) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(admin, max);
        await using var tab = new Tab(
            Site,
            NewBrowser(),
            $"/reset/cancel?token={await Site.ContestTokenAsync(max.Email)}");

        await tab.PressAsync("Stop the reset");
        await tab.SeesAsync("Tick the box");
        await tab.TickAsync("This wasn't me");
        await tab.PressAsync("Stop the reset");
        await tab.SeesAsync("The reset is stopped");
    }
}
