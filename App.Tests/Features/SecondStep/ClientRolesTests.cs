using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

public sealed class ClientRolesTests : SecondStepTest
{
    private static readonly RuleDraft _atOnce = new(Requirement.Now, null, GraceDays: 0);

    [Fact]
    public async Task A_role_and_its_rule_are_one_clients_alone()
    {
        var (max, namesake, (_, admin)) = (await CustomerAsync(), await CustomerAsync(of: Forum), await AdminAsync());
        await RoleAsync(admin, "Billing", "shop", _atOnce);
        await RoleAsync(admin, "Buyers", clientId: null, _atOnce);

        (max.Roles, namesake.Roles) = (["billing"], ["Billing", "Buyers"]);

        Assert.Equal([Paths.VisitGoOn, "none"], [await OutcomeAsync(max), await OutcomeAsync(namesake)]);
    }

    [Fact]
    public async Task Nobody_here_gives_a_linked_account_a_role_or_one_of_ours_a_clients()
    {
        var (max, bea, (_, admin)) = (await CustomerAsync(), await NewPersonAsync("bea@example.com"), await AdminAsync());
        var (ours, theirs) = (await RoleAsync(admin, "Billing", clientId: null, _atOnce), await RoleAsync(admin, "Billing", "shop", _atOnce));

        await Get<ScriptedChanges>().SetRolesAsync(max.Name, ["Billing"]).IsRefused(Reason.LinkedAccount);
        var plan = await Get<BulkChanges>().PreviewAsync(admin, BulkSelection.Pasted(max.Name), new BulkAction(BulkKind.AddRole, ours));
        await Get<BulkChanges>().ApplyAsync(admin, plan.Value(), _ => { });
        await Get<UserChanges>().SetRolesAsync(admin, bea.Id, isAdmin: false, [theirs]).Succeeds();

        Assert.Empty(await Site.AllAsync<Membership>());
    }

    [Fact]
    public async Task A_list_replaces_the_roles_and_no_list_changes_nothing()
    {
        var (max, (_, admin)) = (await CustomerAsync(), await AdminAsync());
        await RoleAsync(admin, "Billing", "shop", _atOnce);
        await max.SignInAsync(NewBrowser(), new { roles = (string[])["Billing", "Buyers"] });

        Assert.Equal(Paths.VisitGoOn, await OutcomeAsync(max, new { roles = (string[]?)null }));
        Assert.Equal(2, (await RowOfAsync(max)).Memberships.Count);
        Assert.Equal("none", await OutcomeAsync(max, new { roles = (string[])[] }));
    }

    [Fact]
    public async Task A_role_that_is_dropped_and_given_again_starts_no_new_grace_period()
    {
        var (max, bea, (_, admin)) = (await CustomerAsync(), await NewPersonAsync("bea@example.com"), await AdminAsync());
        await RoleAsync(admin, "Billing", "shop", _atOnce with { GraceDays = 7 });
        await RoleAsync(admin, "Billing", clientId: null, _atOnce with { GraceDays = 7 });
        Pass(days: 1);
        var firstJoined = Now;

        foreach (var roles in new string[][] { ["Billing"], [], ["Billing"], [], ["Billing"] })
        {
            await max.SignInAsync(NewBrowser(), new { roles });
            await Get<ScriptedChanges>().SetRolesAsync(bea.Email, roles).Succeeds();
            Pass(days: 2);
        }

        Assert.Equal([firstJoined, firstJoined], (await Site.AllAsync<Membership>()).Select(m => m.JoinedAt));
        max.Roles = ["Billing"];
        Assert.Equal(Paths.Authenticator, await (await max.SignInAsync(NewBrowser())).GoOnAsync());
    }

    [Fact]
    public async Task Only_roles_that_have_a_rule_are_limited_in_number()
    {
        var (_, admin) = await AdminAsync();
        var tenants = await TenantsAsync(600);
        await Site.ExecuteAsync("UPDATE Roles SET RequiredFrom = 0, PasskeyRequiredFrom = 0 WHERE NameKey LIKE 'tenant 1%' OR NameKey LIKE 'tenant 2%'");
        var (first, second) = (tenants["Tenant 300"], tenants["Tenant 301"]);

        Assert.Equal(600, tenants.Count);
        Assert.Equal(Reason.TooManyRoles, (await Get<RolePolicies>().SaveAsync(admin, first, _atOnce)).Refusal?.Reason);
        await Get<RolePolicies>().SaveAsync(admin, Role.EveryoneId, _atOnce).Succeeds();
        await Get<RolePolicies>().DeleteAsync(admin, tenants["Tenant 100"]).Succeeds();
        await Get<RolePolicies>().SaveAsync(admin, second, _atOnce).Succeeds();
        await Get<OverviewAlerts>().GetAsync(admin).Succeeds();
    }

    [Fact]
    public async Task The_policy_page_finds_one_role_among_many_and_adds_one_for_a_client()
    {
        var (_, admin) = await AdminAsync();
        await TenantsAsync(200);
        await using var tab = new Tab(Site, admin, Paths.AdminPolicy);
        await tab.SeesAsync("151 roles with no rule left out");

        await tab.TypeAsync("Role", "NT 199");
        await tab.PressAsync("Search");
        await tab.SeesAsync("Tenant 199 (shop)");

        await tab.PressAsync("Add role");
        await tab.TypeAsync("Name", "Tenant 199");
        await tab.ChooseAsync("For", "forum");
        await tab.PressAsync("Create role");
        await tab.SeesAsync("Tenant 199 (forum)");
    }

    [Fact]
    public async Task A_role_that_a_hand_off_made_goes_once_it_has_neither_members_nor_a_rule()
    {
        var (max, (_, admin)) = (await CustomerAsync(), await AdminAsync());
        await Get<RolePolicies>().AddAsync(admin, "Prepared", "shop").Succeeds();
        await max.SignInAsync(NewBrowser(), new { roles = (string[])["Kept", "Ruled", "Dropped"] });
        await Site.ExecuteAsync("UPDATE Roles SET ForbidsTrust = true WHERE NameKey = 'ruled'");
        await max.SignInAsync(NewBrowser(), new { roles = (string[])["Kept"] });

        await Get<Sweeper>().RunOnceAsync();

        Assert.Equal(["Everyone", "Kept", "Prepared", "Ruled"], (await Site.AllAsync<Role>()).Select(role => role.Name).Order());
    }

    private async Task<Guid> RoleAsync(Browser admin, string name, string? clientId, RuleDraft rule)
    {
        var id = (await Get<RolePolicies>().AddAsync(admin, name, clientId)).Value();
        await Get<RolePolicies>().SaveAsync(admin, id, rule).Succeeds();
        return id;
    }

    private async Task<Dictionary<string, Guid>> TenantsAsync(int count)
    {
        foreach (var names in Enumerable.Range(0, count).Select(number => $"Tenant {number:000}").Chunk(200))
        {
            await new Customer(Site, Shop, names[0]) { Roles = names }.JoinAsync(NewBrowser());
        }

        return await Site.DbAsync(db => db.Memberships.Select(m => m.Role).ToDictionaryAsync(role => role.Name, role => role.Id));
    }
}
