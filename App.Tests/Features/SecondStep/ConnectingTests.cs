using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

public sealed class ConnectingTests : SecondStepTest
{
    private protected override bool ConnectsClients => false;

    private Customer Stranger => new(Site, Shop, "42");

    [Fact]
    public async Task A_new_database_gives_no_verdict_makes_no_account_and_says_why()
    {
        Assert.Equal("NotConnected", await OutcomeAsync(Stranger));

        Assert.Empty(await Site.AllAsync<User>());
        Assert.EndsWith("twofactor clients connect shop", Assert.Single(await Site.AllAsync<ClientRecord>()).LastFault, StringComparison.Ordinal);
        var found = await Site.DbAsync(Get<ClientDoctor>().ExamineAsync);
        Assert.Equal(Health.Problem, found.First(diagnosis => diagnosis.Subject == "Client shop").Health);
    }

    [Fact]
    public async Task The_command_connects_just_that_client_and_may_be_repeated()
    {
        await Get<ClientSetUp>().ConnectAsync("shop").Succeeds();
        await Get<ClientSetUp>().ConnectAsync("shop").Succeeds();
        await Get<ClientSetUp>().ConnectAsync("shpo").IsRefused(Reason.NoSuchClient);

        Assert.Equal(["none", "NotConnected"], [await OutcomeAsync(Stranger), await OutcomeAsync(new Customer(Site, Forum, "42"))]);
        Assert.Single(await AuditKindsAsync(), kind => kind == "ClientConnected");
    }

    [Fact]
    public async Task The_command_needs_no_settings_for_a_client_that_a_server_has_started_with()
    {
        Assert.Equal(["shop", "forum"], (await Get<ClientSetUp>().FindUnconnectedAsync()).Select(client => client.Id));
        await Site.StartAsync([.. ClientApp.Settings(1, "forum").Select(setting => (setting.Item1, (string?)null))]);

        await Get<ClientSetUp>().ConnectAsync("forum").Succeeds();
    }

    [Fact]
    public async Task An_admin_connects_on_the_apps_page_but_not_past_a_restore_that_it_did_not_show()
    {
        var (_, admin) = await AdminAsync();
        await Get<ClientSetUp>().ConnectAsync("forum").Succeeds();
        await using var tab = new Tab(Site, admin, Paths.AdminApps);
        await tab.SeesAsync("This database has 0 of its accounts");
        await DisconnectAsync();
        await Get<ClientSetUp>().ConnectAsync("forum").Succeeds();

        await tab.PressAsync("Connect");
        await tab.SeesAsync("Whoever enrolled since then gets in without a factor");
        Assert.Equal("NotConnected", await OutcomeAsync(Stranger));

        await tab.PressAsync("Connect");
        await tab.EventuallyAsync(() => Assert.DoesNotContain("Not connected", tab.Text, StringComparison.Ordinal));
        Assert.Equal("none", await OutcomeAsync(Stranger));
    }

    [Fact]
    public async Task A_visit_that_is_open_when_its_client_is_disconnected_gives_no_verdict()
    {
        await Get<ClientSetUp>().ConnectAsync("shop").Succeeds();
        var trip = await Stranger.OpenSecurityAsync(NewBrowser());

        await DisconnectAsync();

        Assert.Equal("NotConnected", await trip.GoOnAsync());
    }

    private Task DisconnectAsync() => Get<Database>().WriteAsync(db =>
        Get<ClientConnections>().DisconnectAllAsync(db, ["shop"], new Setback(Now.AddDays(-1), KeptChanges: false), Initiator.CommandLine));
}
