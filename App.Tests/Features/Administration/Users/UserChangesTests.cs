using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Tests.Features.Administration.Users;

public sealed class UserChangesTests : SiteTest
{
    private UserChanges Changes => Get<UserChanges>();

    [Fact]
    public async Task A_form_opened_before_a_demotion_does_not_give_the_rights_back()
    {
        var (_, ada) = await AdminAsync();
        var (bob, _) = await AdminAsync("bob@example.com");
        var seen = (await Get<UserDirectory>().GetAsync(ada, bob.Id)).Value().Row.User;
        await Changes.SetRolesAsync(ada, bob.Id, isAdmin: false, [], seen).Succeeds();

        await Changes.SetRolesAsync(ada, bob.Id, isAdmin: true, [], seen).IsRefused(Reason.ChangedMeanwhile);
    }

    [Fact]
    public async Task An_invited_user_chooses_their_own_password_even_when_sign_up_is_closed()
    {
        await Site.StartAsync(("Registration", "InviteOnly"));
        var (ada, admin) = await AdminAsync();
        var role = (await Get<RolePolicies>().AddAsync(admin, "Billing")).Value();
        await Changes.InviteAsync(admin, "Ada", ada.Email, []).IsRefused(Reason.EmailTaken);
        var max = new Person(
            Site,
            (await Changes.InviteAsync(admin, "Max", "Max@Example.com", [role])).Value(),
            "max@example.com");
        var first = await Site.TokenAsync(max.Email, "invited");
        await NewBrowser().GivePasswordAsync(max).IsRefused(Reason.WrongEmailOrPassword);

        await Changes.InviteAgainAsync(admin, max.Id).Succeeds();
        await Get<PasswordReset>().DescribeAsync(first).IsRefused(Reason.LinkInvalid);
        await Get<PasswordReset>()
            .CompleteAsync(NewBrowser(), await Site.TokenAsync(max.Email, "invited"), max.Password, "")
            .Succeeds();

        await NewBrowser().SignInAsync(max);
        Assert.Equal(["Billing"], (await Get<UserDirectory>().GetAsync(admin, max.Id)).Value().Row.Roles);
        await Changes.InviteAgainAsync(admin, max.Id).IsRefused(Reason.NotInvited);
    }

    [Fact]
    public async Task A_disabled_user_has_no_way_in_until_enabled()
    {
        var (_, admin) = await AdminAsync();
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        var atCode = await NewBrowser().AtCodeStepAsync(max);
        await Get<PasswordReset>().RequestAsync(browser, max.Email);

        await Changes.DisableAsync(admin, max.Id).Succeeds();

        Assert.False(await browser.IsSignedInAsync());
        await atCode.GiveCodeAsync(max.NextCode()).IsRefused(Reason.SignInExpired);
        await browser.GivePasswordAsync(max, "wrong").IsRefused(Reason.WrongEmailOrPassword);
        await browser.GivePasswordAsync(max).IsRefused(Reason.AccountDisabled);
        await Get<PasswordReset>().RequestAsync(browser, max.Email).Succeeds();
        await Get<PasswordReset>()
            .DescribeAsync(await Site.TokenAsync(max.Email, "Reset"))
            .IsRefused(Reason.LinkInvalid);
        await Changes.EnableAsync(admin, max.Id).Succeeds();
        await browser.SignInAsync(max);
    }

    [Fact]
    public async Task Deleting_takes_everything_but_the_audit_trail()
    {
        var (_, admin) = await AdminAsync();
        var (max, browser) = await EnrolledAsync();
        await Get<ResetDesk>().StartAsync(admin, max.Id, "Lost phone", false).Succeeds();
        await NewBrowser().GivePasswordAsync(max, "wrong");

        await Changes.DeleteAsync(admin, max.Id).Succeeds();

        Assert.False(await browser.IsSignedInAsync());
        Assert.Empty(await Site.AllAsync<BackupCode>());
        Assert.Contains(
            (await Get<AuditTrail>().SearchAsync(admin, new AuditFilter(max.Email), long.MaxValue)).Value().Rows,
            row => row.Event.Kind == "AuthenticatorAdded");
        Assert.Null((await Get<AuditChain>().VerifyAsync(null)).Fault);
    }

    [Fact]
    public async Task The_last_admin_stays_and_one_who_is_only_invited_does_not_count()
    {
        var (ada, admin) = await AdminAsync();
        await Changes.SetRolesAsync(
            admin,
            (await Changes.InviteAsync(admin, "Bob", "bob@example.com", [])).Value(),
            isAdmin: true,
            []).Succeeds();

        await Changes.SetRolesAsync(admin, ada.Id, isAdmin: false, []).IsRefused(Reason.LastAdmin);
        await Changes.DisableAsync(admin, ada.Id).IsRefused(Reason.LastAdmin);
        await Changes.DeleteAsync(admin, ada.Id).IsRefused(Reason.LastAdmin);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task Two_admins_removing_themselves_or_each_other_at_once_leave_one(int shift)
    {
        (Person Person, Browser Browser)[] admins = [await AdminAsync(), await AdminAsync("bob@example.com")];

        await Outcomes.RaceAsync(30, index =>
        {
            var by = admins[index % 2].Browser;
            var target = admins[(index + shift) % 2].Person.Id;
            return (index % 3) switch
            {
                0 => Site.CallAsync((UserChanges changes) =>
                    changes.SetRolesAsync(by, target, isAdmin: false, Array.Empty<Guid>())),
                1 => Site.CallAsync((UserChanges changes) => changes.DisableAsync(by, target)),
                _ => Site.CallAsync((UserChanges changes) => changes.DeleteAsync(by, target)),
            };
        });

        Assert.Single(await Site.AllAsync<User>(), user => user is { IsAdmin: true, DisabledAt: null });
    }

    [Fact]
    public async Task Unlocking_lifts_the_waits_that_the_overview_points_to()
    {
        var (_, admin) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        var browser = await NewBrowser().AtCodeStepAsync(max);
        await Outcomes.RaceAsync(5, _ => browser.GiveCodeAsync(max.WrongCode()));
        var guessed = (await Get<OverviewAlerts>().GetAsync(admin)).Value().Concerns.Single(concern =>
            concern.Group == UserGroup.BeingGuessed);
        Assert.Equal(max.Email, Assert.Single(guessed.First).User.Email);

        await Changes.UnlockAsync(admin, max.Id).Succeeds();

        await browser.GiveCodeAsync(max.CodeAt(0)).Succeeds();
    }

    [Fact]
    public async Task Every_change_is_recorded_with_its_admin_whose_address_the_user_does_not_see()
    {
        var (ada, admin) = await AdminAsync();
        var (max, browser) = await SignedInAsync();
        var role = (await Get<RolePolicies>().AddAsync(admin, "Billing")).Value();
        await Get<RolePolicies>().SaveAsync(admin, role, new RuleDraft(Requirement.Now, null, 1));
        await Changes.SetRolesAsync(admin, max.Id, isAdmin: false, [role]);
        await Changes.ExtendAsync(admin, max.Id, Now.AddDays(3));
        await Changes.UnlockAsync(admin, max.Id);
        Assert.Null((await Get<RecentActivity>().ListAsync(browser)).Value()[0].From);
        await Changes.EndSessionsAsync(admin, max.Id);
        Assert.False(await browser.IsSignedInAsync());
        await Changes.SetRolesAsync(admin, max.Id, isAdmin: true, [role]);
        await Changes.DisableAsync(admin, max.Id);
        await Changes.EnableAsync(admin, max.Id);
        await Get<RolePolicies>().DeleteAsync(admin, role);
        await (await Get<Exports>().UsersAsync(admin)).Value().WriteAsync(Stream.Null, CancellationToken.None);
        await Get<AuditTrail>().VerifyAsync(admin, "");

        Assert.Equal(
            "SignedIn RoleCreated PolicyChanged RolesChanged ExtensionChanged UserUnlocked SessionEnded AdminGranted UserDisabled UserEnabled RoleDeleted Exported AuditVerified",
            string.Join(' ', (await Site.AllAsync<AuditEvent>()).Where(e => e.ActorId == ada.Id).Select(e => e.Kind)));
        Assert.Equal(2, (await Site.MailAsync(ada.Email, "new admin")).Count);
    }

    [Fact]
    public async Task No_mail_about_a_deleted_account_goes_out_to_any_of_its_addresses()
    {
        var (_, admin) = await AdminAsync();
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await Get<PasswordReset>().RequestAsync(browser, max.Email);
        await Site.SendMailAsync();
        await Get<EmailChange>().RequestAsync(browser, "new@example.com").Succeeds();
        await Get<ResetDesk>().StartAsync(admin, max.Id, "Lost phone", passwordLostToo: false).Succeeds();
        var bea = await NewPersonAsync("bea@example.com");
        await Get<PasswordReset>().RequestAsync(NewBrowser(), bea.Email);

        await Changes.DeleteAsync(admin, max.Id).Succeeds();
        await Get<Sweeper>().RunOnceAsync();

        Assert.Equal(bea.Email, Assert.Single(await Site.AllAsync<QueuedMail>()).Recipient);
        Assert.Empty(Directory.GetFiles(Get<MailFiles>().Folder));
    }
}
