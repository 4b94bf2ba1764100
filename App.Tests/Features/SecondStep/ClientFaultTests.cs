using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>The Apps page and the doctor show a fault for as long as it may stand, and no longer.</summary>
public sealed class ClientFaultTests : SecondStepTest
{
    [Theory]
    [InlineData("a roster request with a wrong key", "a download", true)]
    [InlineData("a hand-off with a wrong key", "a download", true)]
    [InlineData("a hand-off with no roster", "a download", true)]
    [InlineData("a hand-off with no roster, while another process has one", "a download", false)]
    [InlineData("a hand-off from a wrong origin", "a download", false)]
    [InlineData("a hand-off from a wrong origin", "a hand-off", true)]
    [InlineData("a sign-in with no auth_time", "a hand-off", false)]
    [InlineData("a sign-in with no auth_time", "eight days", true)]
    public async Task A_fault_ends_only_with_what_shows_it_to_be_mended(string fault, string then, bool ends)
    {
        await CauseAsync(fault);
        Assert.NotNull(await FaultAsync());

        Pass(days: then == "eight days" ? 8 : 0, minutes: 2);
        await (then switch
        {
            "a download" => RosterAsync(),
            "a hand-off" => CustomerAsync(),
            _ => Task.CompletedTask,
        });

        Assert.Equal(ends, await FaultAsync() is null);
    }

    [Fact]
    public async Task An_admin_dismisses_the_fault_that_they_have_seen_but_not_a_later_one()
    {
        await CauseAsync("a sign-in with no auth_time");
        var ((_, admin), (_, user)) = (await AdminAsync(), await EnrolledAsync("eve@example.com"));
        await using var tab = new Tab(Site, admin, Paths.AdminApps);
        await tab.SeesAsync("came back with no auth_time");
        await Get<ClientList>().DismissFaultAsync(user, (await StateAsync()).Record).IsRefused(Reason.NotAdmin);

        Pass(seconds: 1);
        await CauseAsync("a hand-off from a wrong origin");
        await tab.PressAsync("Dismiss fault");
        await tab.SeesAsync("staging.example.org");
        await tab.PressAsync("Dismiss fault");

        await tab.EventuallyAsync(() => Assert.DoesNotContain("Last fault", tab.Text, StringComparison.Ordinal));
    }

    private async Task CauseAsync(string fault)
    {
        var withWrongKey = new ClientApp(Site, "shop") { Key = ClientApp.KeyOf("forum") };
        await (fault.EndsWith("has one", StringComparison.Ordinal) ? RosterAsync() : Task.CompletedTask);
        await (fault switch
        {
            "a roster request with a wrong key" => new RosterCopy(Site, withWrongKey).AskAsync(),
            "a hand-off with a wrong key" => Shop.SendAsync(NewBrowser(), withWrongKey.Sign(Shop.Claims(new { sub = "1" }))),
            "a hand-off from a wrong origin" => Shop.SendAsync(NewBrowser(), Shop.Claims(new { sub = "1", origin = "https://staging.example.org" })),
            "a sign-in with no auth_time" => Get<ClientAlarms>().ReportMissingAuthTimeAsync(Site.Settings.Clients[0], NewBrowser().Bound),
            _ => Shop.SendAsync(NewBrowser(), Shop.Claims(new { sub = "1", roster_at = (int?)null })),
        });
    }

    private Task<ClientState> StateAsync() => Site.DbAsync(db => Get<ClientList>().StateOfAsync(db, "shop"));

    private async Task<ClientFault?> FaultAsync() => (await StateAsync()).Fault;
}
