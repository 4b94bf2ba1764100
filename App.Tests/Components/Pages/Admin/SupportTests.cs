using System.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Features.SecondStep;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Components.Pages.Admin;

/// <summary>Staff find a client's users by what those give them, and what the pages say of them is true.</summary>
public sealed class SupportTests : SecondStepTest
{
    private const string Thief = "thief@elsewhere.example";

    [Fact]
    public async Task An_address_that_waits_for_the_factor_is_found_and_shown_until_the_client_takes_it_back()
    {
        var (max, admin) = (await ProtectedAsync(), (await AdminAsync()).Browser);
        await Get<OwnReset>().AskAsync((await max.SignInAsync(NewBrowser(), new { email = Thief })).Tab, "Lost my phone").Succeeds();

        await using var list = new Tab(Site, admin, $"{Paths.AdminUsers}?q={Thief}");
        await using var page = new Tab(Site, admin, Paths.AdminUser(max.Person.Id));
        await using var queue = new Tab(Site, admin, Paths.AdminResets);

        await list.SeesAsync($"New address waiting: {Thief}");
        await page.SeesAsync($"The shop now gives their address as {Thief}.");
        await queue.SeesAsync($"New address waiting: {Thief}");
        Assert.Contains(await Site.AllAsync<SearchWord>(), word => word.Word == "thief");
        await max.SignInAsync(NewBrowser());
        Assert.DoesNotContain(await Site.AllAsync<SearchWord>(), word => word.Word == "thief");
    }

    [Fact]
    public async Task Mail_to_staff_and_the_delete_panel_give_the_address_and_say_whose_user_it_is()
    {
        var (max, (ada, admin)) = (await ProtectedAsync(), await AdminAsync());
        await Get<OwnReset>().AskAsync((await max.SignInAsync(NewBrowser())).Tab, "Lost my phone").Succeeds();
        await Get<ServerConsole>().ResetAsync(max.Name).Succeeds();

        await using var page = new Tab(Site, admin, Paths.AdminUser(max.Person.Id));
        await page.PressAsync("Delete");

        await page.SeesAsync($"This deletes {Max} (shop:42)");
        await page.SeesAsync("the account comes back");
        var mails = await Site.MailAsync(ada.Email, "reset");
        Assert.Equal(2, mails.Count(mail => mail.Text.Contains($"{Max} (shop:42)", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task The_download_of_events_finds_a_pasted_sender_and_names_them_by_address()
    {
        await CustomerAsync();
        using var file = new MemoryStream();

        var export = await Get<Exports>().AuditLogAsync((await AdminAsync()).Browser, new AuditFilter($"Max Muster <{Max}>", AuditKind.AccountCreated));
        await export.Value().WriteAsync(file, TestContext.Current.CancellationToken);

        Assert.Contains($"\"{Max} (shop)\"", Encoding.UTF8.GetString(file.ToArray()), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_download_takes_what_is_typed_and_refuses_what_can_name_nobody()
    {
        await using var tab = new Tab(Site, (await AdminAsync()).Browser, Paths.AdminAudit);
        await tab.SeesAsync("Signed in");
        await tab.TypeAsync("Email", "Max Muster");
        await tab.PressAsync("Download these events");
        await tab.SeesAsync("That isn't an email address");
        Assert.Empty(tab.Script.Invocations["twofactor.download"]);

        await tab.TypeAsync("Email", "");
        await tab.TypeAsync("First day", "2030-02-03");
        await tab.PressAsync("Download these events");

        await tab.SeesAsync("No events match");
        await tab.EventuallyAsync(() =>
            Assert.Contains("from=2030-02-03", (string)Assert.Single(tab.Script.Invocations["twofactor.download"]).Arguments[0]!, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_log_has_words_for_every_kind_and_for_methods_endings_and_roles()
    {
        var (max, admin) = (await EnrolledCustomerAsync(), (await AdminAsync()).Browser);
        await (await max.SignInAsync(NewBrowser())).GiveAsync(max.Person.BackupCodes[0]).Succeeds();
        await Get<ServerConsole>().ResetAsync(max.Name).Succeeds();
        var role = (await Get<RolePolicies>().AddAsync(admin, "Billing")).Value();
        await (await Get<Exports>().UsersAsync(admin, new ReportScope(role))).Value().WriteAsync(Stream.Null, TestContext.Current.CancellationToken);

        await using var tab = new Tab(Site, admin, Paths.AdminAudit);

        await tab.SeesAsync("Two-factor report, role Billing");
        await tab.SeesAsync("With a backup code");
        await tab.SeesAsync("Done on the server's command line");
        Assert.DoesNotContain(tab.All("option"), option => option.TextContent.Count(char.IsUpper) > 1 && !option.TextContent.Contains(' '));
    }

    [Fact]
    public async Task Change_many_says_why_it_leaves_each_user_out()
    {
        await CustomerAsync();
        var ((ada, admin), bea) = (await AdminAsync(), await NewPersonAsync("bea@example.com"));
        var role = (await Get<RolePolicies>().AddAsync(admin, "Billing")).Value();
        await Get<UserChanges>().SetRolesAsync(admin, bea.Id, isAdmin: false, [role]).Succeeds();
        await using var tab = new Tab(Site, admin, Paths.AdminUsers);
        await tab.SeesAsync(ada.Email);

        await tab.PressAsync("Change many");
        await tab.PressAsync("Preview");

        await tab.SeesAsync("It applies to 1 of 3 people. Left out: 1 whose roles are set in their own app, 1 with the role already.");
    }

    [Fact]
    public async Task Users_go_in_the_order_of_what_is_shown_first_and_a_clients_are_not_said_never_to_have_signed_in()
    {
        await SyncAsync(new { sub = "1", email = "zoe@example.com", name = "Anna" }, new { sub = "2", email = "bea@example.com", name = "Zack" });

        await using var tab = new Tab(Site, (await AdminAsync()).Browser, Paths.AdminUsers);

        await tab.SeesAsync("Not seen here");
        Assert.Equal(["ada@example.com", "bea@example.com", "zoe@example.com"], tab.All("tbody a").Select(link => link.TextContent));
    }

    [Fact]
    public async Task Wrong_codes_make_no_session_and_their_unlock_promises_nothing_of_a_new_password()
    {
        var (max, admin) = (await ProtectedAsync(), (await AdminAsync()).Browser);
        await GuessAsync(max);
        await using var tab = new Tab(Site, admin, Paths.AdminUser(max.Person.Id));

        await tab.SeesAsync("1 wrong code against this account");
        await tab.SeesAsync("Their app keeps their sessions");
        await tab.PressAsync("Unlock");
        await tab.SeesAsync("which clears no wrong codes by itself");

        for (var unlocks = 0; unlocks < 2; unlocks++)
        {
            await Get<UserChanges>().UnlockAsync(admin, max.Person.Id).Succeeds();
            await GuessAsync(max);
        }

        await using var later = new Tab(Site, admin, Paths.AdminUser(max.Person.Id));
        await later.SeesAsync("If they have none, start a reset");
        Assert.DoesNotContain(later.All("button"), button => button.TextContent.Trim() == "Unlock");
    }

    [Fact]
    public async Task A_role_shows_its_clients_deadlines_and_inactive_members_and_that_deleting_it_does_not_last()
    {
        string[] roles = ["Sellers"];
        await SyncAsync(new { sub = "1", roles, required_from = Seconds - 1 }, new { sub = "2", roles }, new { sub = "3", roles });
        await Get<ScriptedChanges>().DisableAsync("shop:3").Succeeds();
        var (_, admin) = await AdminAsync();

        await using var overview = new Tab(Site, admin, Paths.Admin);
        await using var policy = new Tab(Site, admin, Paths.AdminPolicy);
        await policy.PressAsync("Delete");

        await overview.SeesAsync("0 of 2, and 1 inactive");
        await policy.SeesAsync("The shop itself gives 1 of them a deadline");
        await policy.SeesAsync("from 3 people");
        await policy.SeesAsync("it comes back at the next sync or hand-off, with no rule");
        Assert.DoesNotContain("Optional", policy.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_extension_must_end_after_the_deadline_but_may_be_shortened()
    {
        var max = await new Customer(Site, Shop, "42") { RequiredFrom = Now.AddDays(10) }.JoinAsync(NewBrowser());
        var (_, admin) = await AdminAsync();
        await using var tab = new Tab(Site, admin, Paths.AdminUser(max.Person.Id));

        await tab.PressAsync("Give extension");
        await tab.TypeAsync("Last day", "2030-01-05");
        await tab.PressAsync("Save extension");

        await tab.SeesAsync("That day ends before their deadline");
        Assert.Null((await RowOfAsync(max)).ExtensionUntil);
        Assert.Contains("set by their app", tab.Text, StringComparison.Ordinal);
        await Get<UserChanges>().ExtendAsync(admin, max.Person.Id, Now.AddDays(30)).Succeeds();
        await Get<UserChanges>().ExtendAsync(admin, max.Person.Id, Now.AddDays(20)).Succeeds();
    }

    [Fact]
    public async Task A_blocked_twin_and_the_imported_account_point_to_the_overview_and_a_gone_user_offers_no_reset()
    {
        var gone = await ProtectedAsync("7", "bea@example.com");
        await gone.PassAsync(NewBrowser());
        await Site.ImportForShopAsync(["id,email,totp_secret", $"max,{Max},JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP"]);
        await SyncAsync(new { sub = "42", email = Max });
        var (ids, admin) = (await Site.DbAsync(db => db.Users.ToDictionaryAsync(u => u.ExternalId!, u => u.Id)), (await AdminAsync()).Browser);

        await using var twin = new Tab(Site, admin, Paths.AdminUser(ids["42"]));
        await using var imported = new Tab(Site, admin, Paths.AdminUser(ids["max"]));
        await using var left = new Tab(Site, admin, Paths.AdminUser(ids["7"]));

        await twin.SeesAsync("An imported account, shop:max, has this address");
        await imported.SeesAsync("An admin decides on the overview");
        await left.SeesAsync("The shop has not listed this user since");
        Assert.DoesNotMatch("(after|until) a reset|Delete", twin.Text);
        Assert.Equal(0, (await Get<OverviewAlerts>().GetAsync(admin)).Value().Blocked);
        Assert.DoesNotContain("Start reset", left.Text, StringComparison.Ordinal);
    }

    private async Task GuessAsync(Customer customer) =>
        await (await customer.SignInAsync(NewBrowser())).GiveAsync(customer.Person.WrongCode()).IsRefused(Reason.WrongCode);

    private async Task SyncAsync(params object[] users)
    {
        _ = new UserList(Site, Shop) { Users = [.. users] };
        Assert.Equal(users.Length, (await Get<DirectorySync>().RunAsync(Site.Settings.Clients[0])).Listed);
    }
}
