using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Recovery;

public sealed class HelpDeskTests : SiteTest
{
    private const string Hal = "hal@example.com";

    private ResetDesk Desk => Get<ResetDesk>();

    [Fact]
    public async Task The_help_desk_is_mailed_a_request_and_starts_resends_and_cancels_its_reset()
    {
        var (_, _, hal) = await StaffAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await Get<OwnReset>().AskAsync(await NewBrowser().AtCodeStepAsync(max), "").Succeeds();
        var reset = Assert.Single(await Site.AllAsync<Reset>());

        await Desk.StartAsync(hal, max.Id, "Called back", passwordLostToo: true).Succeeds();
        await Desk.ApproveAsync(hal, reset.Id).IsRefused(Reason.NotAdmin);
        await Desk.ResendAsync(hal, reset.Id).Succeeds();
        await Desk.CancelAsync(hal, reset.Id).Succeeds();

        Assert.Single(await Site.MailAsync(Hal, "A user asks for a reset"));
        Assert.Empty(await Site.MailAsync(Hal, "approval"));
        Assert.Empty(await Site.MailAsync(max.Email, "Reset your two-factor"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_help_desk_leaves_the_resets_of_staff_alone(bool isAdmin)
    {
        var (ada, _, hal) = await StaffAsync();
        var bob = await NewPersonAsync("bob@example.com", withAuthenticator: true);
        await Get<UserChanges>().SetRolesAsync(ada, bob.Id, isAdmin, [], isHelpDesk: !isAdmin).Succeeds();
        await Get<OwnReset>().AskAsync(await NewBrowser().AtCodeStepAsync(bob), "").Succeeds();

        await Desk.StartAsync(hal, bob.Id, "Called back", passwordLostToo: false).IsRefused(Reason.StaffAccount);
        await Desk.StartAsync(ada, bob.Id, "Called back", passwordLostToo: false).Succeeds();

        var reset = Assert.Single(await Site.AllAsync<Reset>());
        await Desk.ResendAsync(hal, reset.Id).IsRefused(Reason.StaffAccount);
        await Desk.CancelAsync(hal, reset.Id).IsRefused(Reason.StaffAccount);
        Assert.Empty((await Get<ResetQueue>().ListAsync(hal, unattended: false)).Value().Open);
        Assert.Empty(await Site.MailAsync(Hal, "A user asks"));
    }

    [Fact]
    public async Task The_help_desk_always_needs_a_second_factor()
    {
        var (ada, halsAccount, hal) = await StaffAsync();
        var (bob, bobsBrowser) = await SignedInAsync("bob@example.com");
        await Get<UserChanges>().ExtendAsync(ada, bob.Id, Now.AddDays(9)).Succeeds();

        await Get<UserChanges>().SetRolesAsync(ada, bob.Id, isAdmin: false, [], isHelpDesk: true).Succeeds();

        await Get<UserDirectory>().GetAsync(bobsBrowser, bob.Id).IsRefused(Reason.MustEnrol);
        var overdue = await Get<UserDirectory>().SearchAsync(ada, new UserFilter(UserGroup.Overdue));
        Assert.Equal(bob.Id, Assert.Single(overdue.Value().Rows).User.Id);
        await Get<TurnOff>().TurnOffAsync(hal, halsAccount.Password, halsAccount.NextCode()).IsRefused(Reason.RequiredByPolicy);
        Assert.False(await (await NewBrowser().TrustAsync(halsAccount)).SkipsCodeAsync(halsAccount));
    }

    [Fact]
    public async Task Taking_the_right_away_is_mailed_and_ends_the_resets_that_they_started()
    {
        var (ada, halsAccount, hal) = await StaffAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await Desk.StartAsync(hal, max.Id, "Called back", passwordLostToo: false).Succeeds();
        await Get<AuditTrail>().SearchAsync(hal, new AuditFilter { UserId = max.Id }, AuditFilter.FromNewest).Succeeds();

        await Get<UserChanges>().SetRolesAsync(ada, halsAccount.Id, isAdmin: false, [], isHelpDesk: false).Succeeds();

        Assert.Equal(ResetEnding.StarterRemoved, Assert.Single(await Site.AllAsync<Reset>()).Ending);
        Assert.Single(await Site.MailAsync("ada@example.com", "left the help desk"));
        await Get<UserDirectory>().GetAsync(hal, max.Id).IsRefused(Reason.NotAdmin);
    }

    [Fact]
    public async Task A_deleted_member_is_announced_and_their_address_goes_from_resets_and_mail()
    {
        var (ada, halsAccount, hal) = await StaffAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await Desk.StartAsync(hal, max.Id, "Called back", passwordLostToo: false).Succeeds();

        await Get<UserChanges>().DeleteAsync(ada, halsAccount.Id).Succeeds();
        await Get<Sweeper>().RunOnceAsync();

        Assert.Single(await Site.MailAsync("ada@example.com", "left the help desk"));
        Assert.Single(await Site.MailAsync(Hal, "left the help desk"));
        Assert.Equal(Reset.DeletedStaff, Assert.Single(await Site.AllAsync<Reset>()).StartedBy);
        await Site.SendMailAsync();
        await Get<Sweeper>().RunOnceAsync();
        Assert.DoesNotContain(await Site.AllAsync<QueuedMail>(), mail => mail.Recipient == Hal);
    }

    [Fact]
    public async Task Disabling_a_member_and_enabling_them_again_are_announced()
    {
        var (ada, halsAccount, _) = await StaffAsync();

        await Get<UserChanges>().DisableAsync(ada, halsAccount.Id).Succeeds();
        await Get<UserChanges>().EnableAsync(ada, halsAccount.Id).Succeeds();

        Assert.Single(await Site.MailAsync("ada@example.com", "left the help desk"));
        Assert.Equal(2, (await Site.MailAsync("ada@example.com", "joined the help desk")).Count);
    }

    [Fact]
    public async Task The_help_desk_sees_what_happened_to_an_admin_and_not_what_that_admin_did()
    {
        var (ada, _, hal) = await StaffAsync();
        await Get<RolePolicies>().AddAsync(ada, "Billing").Succeeds();
        var adasPage = new AuditFilter { UserId = await Site.DbAsync(db => db.Users.Where(u => u.IsAdmin).Select(u => u.Id).SingleAsync()) };

        var forHal = (await Get<AuditTrail>().SearchAsync(hal, adasPage, AuditFilter.FromNewest)).Value().Rows;
        var forAda = (await Get<AuditTrail>().SearchAsync(ada, adasPage, AuditFilter.FromNewest)).Value().Rows;

        Assert.Equal(["SignedIn", "PasswordChecked"], forHal.Select(row => row.Event.Kind));
        Assert.Contains(forAda, row => row.Event.Kind == "RoleCreated");
    }

    private async Task<(Browser Admin, Person HelpDesk, Browser AtHelpDesk)> StaffAsync()
    {
        var (_, ada) = await AdminAsync();
        var hal = await NewPersonAsync(Hal, withAuthenticator: true);
        await Get<UserChanges>().SetRolesAsync(ada, hal.Id, isAdmin: false, [], isHelpDesk: true).Succeeds();
        return (ada, hal, await NewBrowser().SignInAsync(hal));
    }
}
