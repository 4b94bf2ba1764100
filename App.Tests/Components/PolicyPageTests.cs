namespace TwoFactorBlazor.Tests.Components;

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

    [Fact]
    public void A_day_starts_in_the_admins_time_zone() =>
        Assert.Equal(
            new DateTimeOffset(2030, 6, 30, 22, 0, 0, TimeSpan.Zero),
            new TwoFactorBlazor.Components.Shared.BrowserCalendar(TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"))
                .StartOf("2030-07-01"));

    [Fact]
    public async Task The_overview_warns_when_the_servers_clock_disagrees_with_the_browsers()
    {
        var (_, ada) = await AdminAsync();
        await using var tab = new Tab(Site, ada, "/admin", browserClock: Now.AddSeconds(-95));

        await tab.SeesAsync("The server's clock is 95 seconds ahead of this browser's");
    }
}
