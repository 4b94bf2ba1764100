using System.Globalization;
using TwoFactorBlazor.Components.Common.Tabs;

namespace TwoFactorBlazor.Tests.Components.Pages.Admin;

public sealed class PolicyPageTests : SiteTest
{
    [Fact]
    public async Task The_people_affected_are_counted_before_saving_and_then_prompted()
    {
        var (_, admin) = await AdminAsync();
        var (_, browser) = await SignedInAsync();
        await using var tab = new Tab(Site, admin, "/admin/policy");
        await tab.PressAsync("Change rule");

        await tab.ChooseAsync("Two-factor sign-in is", "Now");
        await tab.SeesAsync("This affects 1 of 2 people: 1 must set it up");
        await tab.ChooseAsync("Two-factor sign-in is", "FromDate");
        await tab.TypeAsync("Date", "2029-12-31");
        await tab.SeesAsync("Choose a date that is still ahead");
        await tab.TypeAsync("Date", "2030-02-01");
        await tab.SeesAsync("1 will have a new deadline");
        await tab.PressAsync("Save rule");
        await tab.SeesAsync("Those who join after the deadline get 7 days");

        await using var home = new Tab(Site, browser, "/");
        await home.SeesAsync("Your account needs two-factor sign-in from");
        await home.PressAsync("Remind me tomorrow");
        await home.EventuallyAsync(() => Assert.DoesNotContain("Remind me", home.Text, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(60, "2030-03-31T01:00Z", 120, "2030-03-31", "2030-03-30T23:00Z")]
    [InlineData(60, "2030-03-31T01:00Z", 120, "2030-07-01", "2030-06-30T22:00Z")]
    [InlineData(-240, "2030-09-08T04:00Z", -180, "2030-09-08", "2030-09-08T04:00Z")]
    [InlineData(-180, "2030-04-07T03:00Z", -240, "2030-04-07", "2030-04-07T04:00Z")]
    public void A_day_starts_in_the_admins_time_zone(int before, string change, int after, string day, string start)
    {
        var changesAt = DateTimeOffset.Parse(change, CultureInfo.InvariantCulture).ToUnixTimeMilliseconds();
        var calendar = new BrowserCalendar([new(0, before), new(changesAt, after)]);

        Assert.Equal(DateTimeOffset.Parse(start, CultureInfo.InvariantCulture), calendar.StartOf(day));
    }

    [Fact]
    public async Task The_overview_warns_when_the_servers_clock_disagrees_with_the_browsers()
    {
        var (_, ada) = await AdminAsync();
        await using var tab = new Tab(Site, ada, "/admin", browserClock: Now.AddSeconds(-95));

        await tab.SeesAsync("The server's clock is 95 seconds ahead of this browser's");
    }
}
