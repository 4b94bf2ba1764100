using System.Text;
using System.Text.Json.Nodes;
using TwoFactorBlazor.Cli;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Webhooks;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>How admins, scripts and the operator see clients and their accounts.</summary>
public sealed class LinkedAdminTests : SecondStepTest
{
    [Fact]
    public async Task The_search_finds_an_account_by_client_id_and_present_address()
    {
        await (await CustomerAsync("U-42", "old@example.com")).SignInAsync(NewBrowser(), new { email = Max });
        await CustomerAsync("U-42", "bea@example.com", Forum);
        var (_, admin) = await AdminAsync();

        (string Search, string Found)[] cases =
            [("shop:U-42", "shop:U-42"), ("u-42", "forum:U-42 shop:U-42"), ("forum:", "forum:U-42"), (Max, "shop:U-42"), ("old@example.com", "")];
        foreach (var (search, found) in cases)
        {
            var page = await Get<UserDirectory>().SearchAsync(admin, new UserFilter(Search: search));
            Assert.Equal(found, string.Join(' ', page.Value().Rows.Select(row => row.User.LoginName)));
        }
    }

    [Fact]
    public async Task The_audit_log_and_a_pasted_list_find_every_account_at_an_address_and_a_tick_only_its_own()
    {
        var linked = await RowOfAsync(await CustomerAsync("42", Max));
        var namesake = await RowOfAsync(await CustomerAsync("7", Max, Forum));
        var (_, admin) = await AdminAsync();
        var remind = new BulkAction(BulkKind.Remind);

        var events = await Get<AuditTrail>().SearchAsync(admin, new AuditFilter(Max, AuditKind.AccountCreated), AuditFilter.FromNewest);
        var pasted = await Get<BulkChanges>().PreviewAsync(admin, BulkSelection.Pasted(Max), remind);
        var ticked = await Get<BulkChanges>().PreviewAsync(admin, BulkSelection.Ticked([namesake.Id]), remind);

        Assert.Equal([(namesake.Id, $"{Max} (forum)"), (linked.Id, $"{Max} (shop)")], events.Value().Rows.Select(row => (row.Event.SubjectId!.Value, row.Subject)));
        Assert.Equal((2, 0, 1), (pasted.Value().Chosen, pasted.Value().Unknown.Count, ticked.Value().Chosen));
    }

    [Theory]
    [InlineData(Max, Max)]
    [InlineData(null, "42")]
    public async Task Admin_pages_show_its_address_or_else_its_name(string? address, string shown)
    {
        var max = await RowOfAsync(await ProtectedAsync(email: address));
        var (_, admin) = await AdminAsync();

        await using var overview = new Tab(Site, admin, Paths.Admin);
        await using var page = new Tab(Site, admin, Paths.AdminUser(max.Id));

        await overview.SeesAsync(shown);
        await page.SeesAsync($"{shown} · known here since");
    }

    [Fact]
    public async Task A_request_for_help_does_not_vouch_for_a_password_that_only_the_client_sees()
    {
        var max = await ProtectedAsync();
        var (_, admin) = await AdminAsync();
        await Get<OwnReset>().AskAsync((await max.SignInAsync(NewBrowser())).Tab, "Lost my phone").Succeeds();

        await using var tab = new Tab(Site, admin, Paths.AdminResets);

        await tab.SeesAsync("Ask their client about wrong passwords");
        Assert.Contains($"{Max}, of ", tab.Text, StringComparison.Ordinal);
        Assert.DoesNotMatch("0 wrong passwords|unchanged", tab.Text);
    }

    [Fact]
    public async Task A_command_names_it_by_client_and_id_and_by_nothing_that_it_shares()
    {
        await CustomerAsync(Max);
        var changes = Get<ScriptedChanges>();

        foreach (var name in new[] { Max, $"old-id:{Max}", $"forum:{Max}", "shop:Max@example.com" })
        {
            await changes.DisableAsync(name).IsRefused(Reason.NoSuchUser);
        }

        var row = await changes.DescribeAsync((await changes.DisableAsync($"shop:{Max}")).Value());
        var user = JsonNode.Parse(UserJson.Of(changed: true, row))!["user"]!;
        Assert.Equal(("shop", Max, Max), ((string?)user["client"], (string?)user["external_id"], (string?)user["email"]));
    }

    [Fact]
    public async Task The_report_has_its_address_and_id_and_ends_with_its_client()
    {
        await ProtectedAsync();
        await CustomerAsync("43", "bea@other.example");
        using var file = new MemoryStream();

        var export = await Get<Exports>().UsersAsync((await AdminAsync("ada@other.example")).Browser, new ReportScope(Domain: "example.com"));
        await export.Value().WriteAsync(file, TestContext.Current.CancellationToken);

        var lines = Encoding.UTF8.GetString(file.ToArray()).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.EndsWith("\"external_id\",\"username\",\"help_desk\",\"client\"", lines[0], StringComparison.Ordinal);
        Assert.Matches("^\"max@example.com\",.*\"Enrolled\",.*\"42\",\"\",\"no\",\"shop\"$", Assert.Single(lines[1..]));
    }

    [Fact]
    public async Task The_audit_log_and_webhooks_name_it_also_once_it_is_deleted()
    {
        await using var receiver = await Receiver.StartAsync();
        await Site.StartAsync(("Webhooks:0:Url", receiver.Url), ("Webhooks:0:Secret", "whsec_MTIzNDU2Nzg5MDEyMzQ1Njc4OTAxMjM0"));
        await Get<WebhookCursors>().AddNewAsync();
        var max = await EnrolledCustomerAsync();
        await max.PassAsync(NewBrowser());
        await SendWebhooksAsync();
        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        await SendWebhooksAsync();

        var events = await Get<AuditTrail>().SearchAsync((await AdminAsync()).Browser, new AuditFilter(max.Name), AuditFilter.FromNewest);

        var kinds = events.Value().Rows.Select(row => row.Event.Kind).Reverse().ToList();
        var posts = receiver.Posts.Select(post => JsonNode.Parse(post.Body)!).ToList();
        Assert.Superset(new HashSet<string> { "AccountCreated", "AuthenticatorAdded", "SignedIn", "UserDeleted" }, kinds.ToHashSet());
        Assert.Equal(kinds, posts.Select(post => (string)post["type"]!));
        Assert.All(posts.Select(post => post["data"]!["user"]!), user =>
            Assert.Equal(("shop", "42", Max), ((string?)user["client"], (string?)user["external_id"], (string?)user["email"])));
        Assert.Null((await Get<AuditChain>().VerifyAsync(earlier: null)).Fault);
    }

    [Fact]
    public async Task The_doctor_tells_of_each_clients_last_fault_or_download_and_risky_settings()
    {
        await Site.StartAsync(("Clients:1:Url", "http://forum.example.org"), ("Clients:1:OldKeys", new string('k', 32)));
        await Shop.SendAsync(NewBrowser(), Forum.Sign(Shop.Claims(new { sub = "42" })));
        Assert.Matches("^Warning .*signature", await DiagnosisAsync("Client shop"));
        Assert.Matches("never downloaded the roster.*not HTTPS.*OldKeys", await DiagnosisAsync("Client forum"));

        Pass(seconds: 1);
        await CustomerAsync();
        await RosterAsync();

        Assert.Matches("^Ok .*Accounts: 1", await DiagnosisAsync("Client shop"));
    }

    [Fact]
    public async Task The_start_stops_while_accounts_with_a_factor_belong_to_an_Id_that_is_gone()
    {
        var max = await ProtectedAsync();
        await CustomerAsync(of: Forum);

        await Site.StartAsync(("Clients:0:Id", "Shop"), ("Clients:1:Id", "board"));

        Assert.Matches("'shop'.*users delete shop:ID", await Get<ClientSetUp>().WhyNotStartAsync());
        Assert.Matches("^Problem .*'shop'", await DiagnosisAsync("Clients"));
        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        Assert.Null(await Get<ClientSetUp>().WhyNotStartAsync());
    }

    [Fact]
    public async Task The_Apps_page_shows_each_client_and_why_its_last_hand_off_was_refused()
    {
        await CustomerAsync();
        await Shop.SendAsync(NewBrowser(), Shop.Claims(new { sub = "42", aud = "https://<b>other</b>" }));

        await using var tab = new Tab(Site, (await AdminAsync()).Browser, Paths.AdminApps);

        await tab.SeesAsync("Its aud is https://<b>other</b>");
        Assert.Matches(@"Linked accounts\s*1", tab.All("section[aria-label='The shop']").Single().TextContent);
        Assert.Contains("None yet", tab.All("section[aria-label='The forum']").Single().TextContent, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Its_page_names_the_client_and_offers_neither_roles_nor_deletion()
    {
        var max = await ProtectedAsync();

        await using var tab = new Tab(Site, (await AdminAsync()).Browser, $"{Paths.AdminUsers}/{max.Person.Id}");

        await tab.SeesAsync("The shop, which keeps their password");
        var buttons = tab.All("button").Select(button => button.TextContent.Trim()).ToList();
        Assert.Equal(["Disable", "End sessions"], buttons.Intersect(["Change roles", "Disable", "Delete", "End sessions"]));
    }

    [Fact]
    public async Task An_overdue_account_that_is_deleted_and_comes_back_gets_no_new_grace_period()
    {
        var max = await CustomerAsync();
        Pass(days: 1);
        await RuleForEveryoneAsync(new RuleDraft(Requirement.Now, null, GraceDays: 7));
        Pass(days: 30);
        Assert.Equal(Paths.Authenticator, await (await max.SignInAsync(NewBrowser())).GoOnAsync());

        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        Pass(seconds: 1);

        var trip = await max.SignInAsync(NewBrowser());
        await Get<EnrolmentPrompt>().PutOffAsync(trip.Tab);
        Assert.Equal(Paths.Authenticator, await trip.GoOnAsync());
    }

    [Fact]
    public async Task Nor_does_a_role_give_it_one()
    {
        var (_, admin) = await AdminAsync();
        await Get<RolePolicies>().AddAsync(admin, "Billing", Shop.Id).Succeeds();
        var billing = Assert.Single(await Site.AllAsync<Role>(), role => role.ClientId == Shop.Id);
        var max = await CustomerAsync();
        await Get<RolePolicies>().SaveAsync(admin, billing.Id, new RuleDraft(Requirement.Now, null, GraceDays: 7)).Succeeds();
        max.Roles = ["Billing"];
        await max.SignInAsync(NewBrowser());
        Pass(days: 30);

        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        Pass(seconds: 1);

        Assert.Equal(Paths.Authenticator, await (await max.SignInAsync(NewBrowser())).GoOnAsync());
    }

    private Task SendWebhooksAsync() => Get<WebhookSender>().SendDueAsync(Site.Settings.Webhooks[0], TestContext.Current.CancellationToken);

    private async Task<string> DiagnosisAsync(string subject) => string.Join(
        ' ',
        (await Get<DataDoctor>().ExamineAsync()).Where(found => found.Subject == subject).Select(found => $"{found.Health} {found.Text}"));
}
