using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Components.Pages.Admin;

/// <summary>Ada has a page open while Bob changes what it shows.</summary>
public sealed class StaleFormTests : SiteTest
{
    private Browser _ada = null!;
    private Browser _bob = null!;
    private Person _max = null!;
    private Guid _billing;

    [Fact]
    public async Task A_rule_is_not_saved_over_a_change_and_saving_again_keeps_both()
    {
        await ArrangeAsync();
        await using var tab = new Tab(Site, _ada, "/admin/policy");
        await tab.SeesAsync("Billing");
        var deadline = Now.AddDays(9).AddMinutes(17);
        await Get<RolePolicies>()
            .SaveAsync(_bob, _billing, new RuleDraft(Requirement.FromDate, deadline, 3))
            .Succeeds();

        await tab.PressAsync("Change rule");
        await tab.SeesAsync("Forbid");
        await tab.TickAsync("Forbid");
        await tab.PressAsync("Save rule");

        await tab.SeesAsync("Two-factor sign-in: required from 10 Jan 2030, 09:18 (was optional)");
        await tab.SeesAsync("Grace period: 3 days (was 7 days)");
        await tab.SeesAsync("Someone else changed this first");
        Assert.False((await BillingAsync()).ForbidsTrust);

        await tab.PressAsync("Save rule");
        await tab.SeesAsync("No trusted browsers");
        var saved = await BillingAsync();
        Assert.Equal((deadline, 3), (saved.RequiredFrom, saved.GraceDays));
        Assert.DoesNotContain("Changed since", tab.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_role_is_not_deleted_with_a_rule_that_the_page_did_not_show()
    {
        await ArrangeAsync();
        await using var tab = new Tab(Site, _ada, "/admin/policy");
        await tab.SeesAsync("Billing");
        await tab.PressAsync("Delete");
        var noTrust = new RuleDraft(Requirement.Optional, null, null, ForbidsTrust: true);
        await Get<RolePolicies>().SaveAsync(_bob, _billing, noTrust).Succeeds();

        await tab.PressAsync("Delete role");

        await tab.SeesAsync("Trusted browsers: forbidden (was allowed)");
        Assert.True((await BillingAsync()).ForbidsTrust);
    }

    [Fact]
    public async Task Roles_are_not_saved_over_a_change_and_saving_again_keeps_both()
    {
        await ArrangeAsync();
        await using var tab = await UserPageAsync();
        await tab.PressAsync("Change roles");
        await tab.SeesAsync("Billing");
        await tab.TickAsync("Billing");
        await Get<UserChanges>().SetRolesAsync(_bob, _max.Id, isAdmin: true, []).Succeeds();

        await tab.PressAsync("Save roles");
        await tab.SeesAsync("Roles: Admin (was none)");
        await tab.SeesAsync("Someone else changed this first");

        await tab.PressAsync("Save roles");
        await tab.SeesAsync("Admin, Billing");
    }

    [Fact]
    public async Task An_extension_is_not_removed_once_another_has_taken_its_place()
    {
        await ArrangeAsync();
        await Get<UserChanges>().ExtendAsync(_bob, _max.Id, Now.AddDays(1)).Succeeds();
        await using var tab = await UserPageAsync();
        await Get<UserChanges>().ExtendAsync(_bob, _max.Id, Now.AddDays(9)).Succeeds();

        await tab.PressAsync("Remove extension");

        await tab.SeesAsync("Extension: until 10 Jan 2030, 09:01 (was until 2 Jan 2030, 09:01)");
    }

    [Fact]
    public async Task An_account_is_not_enabled_once_it_has_been_disabled_anew()
    {
        await ArrangeAsync();
        await Get<UserChanges>().DisableAsync(_bob, _max.Id).Succeeds();
        await using var tab = await UserPageAsync();
        await Get<UserChanges>().EnableAsync(_bob, _max.Id).Succeeds();
        Pass(minutes: 2);
        await Get<UserChanges>().DisableAsync(_bob, _max.Id).Succeeds();

        await tab.PressAsync("Enable");

        await tab.SeesAsync("Account: disabled since 1 Jan 2030, 09:03");
    }

    [Theory]
    [InlineData("Disable", "Disable account")]
    [InlineData("Delete", "Delete for good")]
    public async Task Someone_who_has_just_become_an_admin_is_not_removed_unseen(string open, string submit)
    {
        await ArrangeAsync();
        await using var tab = await UserPageAsync();
        await tab.PressAsync(open);
        await Get<UserChanges>().SetRolesAsync(_bob, _max.Id, isAdmin: true, []).Succeeds();

        await tab.PressAsync(submit);

        await tab.SeesAsync("Roles: Admin (was none)");
        await NewBrowser().GivePasswordAsync(_max).Succeeds();
    }

    [Fact]
    public async Task A_request_is_not_cancelled_once_another_admin_has_started_it()
    {
        await ArrangeAsync();
        await Get<OwnReset>().AskAsync(await NewBrowser().AtCodeStepAsync(_max), "").Succeeds();
        await using var tab = new Tab(Site, _ada, "/admin/resets");
        await tab.SeesAsync("Cancel reset");
        await Get<ResetDesk>().StartAsync(_bob, _max.Id, "Called back", passwordLostToo: false).Succeeds();

        await tab.PressAsync("Cancel reset");

        await tab.SeesAsync("The reset: Awaiting the user (was Asked)");
    }

    [Fact]
    public async Task A_reset_is_not_started_on_a_request_that_its_user_has_contested()
    {
        await ArrangeAsync();
        await Get<OwnReset>().AskAsync(await NewBrowser().AtCodeStepAsync(_max), "").Succeeds();
        await using var tab = await UserPageAsync();
        await tab.PressAsync("Start reset");
        await tab.TypeAsync("Reason", "They asked");
        await Get<OwnReset>().ContestByLinkAsync(NewBrowser(), await Site.ContestTokenAsync(_max.Email)).Succeeds();

        await tab.PressAsync("Start and email the user");

        await tab.SeesAsync("Their request was cancelled in the meantime");
        Assert.Empty(await Site.MailAsync(_max.Email, "Reset your two-factor"));
    }

    private async Task ArrangeAsync()
    {
        (_, _ada) = await AdminAsync();
        (_, _bob) = await AdminAsync("bob@example.com");
        _max = await NewPersonAsync(withAuthenticator: true);
        _billing = (await Get<RolePolicies>().AddAsync(_bob, "Billing")).Value();
    }

    private async Task<Tab> UserPageAsync()
    {
        var tab = new Tab(Site, _ada, Paths.AdminUser(_max.Id));
        await tab.SeesAsync("Change roles");
        return tab;
    }

    private async Task<Role> BillingAsync() => (await Site.AllAsync<Role>()).Single(role => role.Id == _billing);
}
