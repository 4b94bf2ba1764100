using System.Text.RegularExpressions;
using static TwoFactorBlazor.E2E.Adapters.RosterEntry;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;
using static TwoFactorBlazor.E2E.Adapters.Shopper;

namespace TwoFactorBlazor.E2E.Adapters;

// Whoever needs no factor never notices the adapter, whoever has passed is left in peace, and not knowing means holding.
public abstract partial class AdapterRules
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_user_with_no_factor_gets_no_redirect_cookie_or_new_session_id_and_causes_no_request(bool isServerDown)
    {
        Roster.SetRule("role:sellers", Now, from: Now);
        await RefreshAsync();
        await (isServerDown ? StartOutageAsync() : Task.CompletedTask);
        var requests = Server.Requests.Count;
        var eve = NewShopper();

        var login = await eve.GivePasswordAsync(Eve);
        var sessionId = SessionIdOf(eve);
        await AssertUntouchedAsync();

        Assert.Equal(("/", false), (login.Location, login.Headers.ContainsKey("TwoFactor-Location")));
        Assert.Equal(requests, Server.Requests.Count);
        await (isServerDown ? Rig.PassInVainAsync(TimeSpan.FromHours(23)) : Rig.PassAsync(TimeSpan.FromDays(2)));
        await AssertUntouchedAsync();

        async Task AssertUntouchedAsync()
        {
            Reply[] replies = [await eve.OpenAsync("/"), await eve.FetchAsync("/"), await eve.OpenAsync("/about", "cross-site")];
            Assert.All(replies, reply => Assert.Equal(("Eve", null, false), (Greeted(reply), reply.Location, reply.Headers.ContainsKey("TwoFactor-Location"))));
            Assert.All(replies, reply => Assert.DoesNotContain($"{Shop.SessionCookie}=", reply.Headers.GetValueOrDefault("Set-Cookie", ""), StringComparison.Ordinal));
            Assert.Equal([Shop.SessionCookie], eve.Cookies.GetAllCookies().Select(cookie => cookie.Name).Where(name => !ForgeryCookie().IsMatch(name)));
            Assert.Equal(sessionId, SessionIdOf(eve));
        }
    }

    [Fact]
    public async Task A_stranger_notices_nothing_even_when_no_copy_stands()
    {
        Server.GoDown();
        await Rig.PassInVainAsync(TimeSpan.FromHours(25));

        var about = await NewShopper().OpenAsync("/about");

        Assert.Equal((200, null, false), (about.Status, about.Location, about.Headers.ContainsKey("TwoFactor-Location")));
        await AssertLandsOnLoginAsync(NewShopper());
    }

    [Fact]
    public async Task A_user_who_has_passed_is_left_in_peace_for_days_with_the_server_up_or_down()
    {
        var max = await MarkedAsync();
        var sessionId = SessionIdOf(max);
        Roster[EveId] = new(Now);
        Roster.SetRule("role:finance", Now, from: Now);

        await Rig.PassAsync(TimeSpan.FromDays(2));
        Assert.Equal("Max", await max.WhoseHomeAsync());
        Server.GoDown();
        await Rig.PassInVainAsync(TimeSpan.FromDays(2));

        Assert.Equal(("Max", sessionId), (await max.WhoseHomeAsync(), SessionIdOf(max)));
    }

    [Fact]
    public async Task A_copy_stands_for_a_day_and_then_all_without_a_mark_are_held_until_there_is_a_new_one()
    {
        var eve = await LogInAsync(Eve);
        Server.GoDown();
        await Rig.PassInVainAsync(TimeSpan.FromDays(1) - TimeSpan.FromMinutes(1));
        await AssertStandingAsync(Standing.Passes, eve);

        await Rig.PassInVainAsync(TimeSpan.FromMinutes(2));
        var late = await LogInAsync(Eve);
        await AssertStandingAsync(Standing.Held, eve, late);
        await Rig.PassInVainAsync(TimeSpan.FromMinutes(16));
        Assert.Equal(503, (await late.OpenAsync("/")).Status);
        Assert.Equal(EveId, (await late.OpenAsync($"{Continue}?anyway=1"))["sub"]);
        Server.Recover();
        await RefreshAsync();

        Assert.Equal(("Eve", "Eve"), (await eve.WhoseHomeAsync(), await late.WhoseHomeAsync()));
    }

    [Fact]
    public async Task A_copy_that_no_longer_stands_still_ends_sign_ins_and_marks()
    {
        var ended = await MarkedAsync();
        await RefreshAsync();
        var outdated = await MarkedAsync();
        Roster[MaxId] = new(Now, Authenticator, Void: Now - 1);
        await RefreshAsync();

        Server.GoDown();
        await Rig.PassInVainAsync(TimeSpan.FromHours(25));

        await AssertStandingAsync(Standing.SignedOut, ended);
        await AssertStandingAsync(Standing.Held, outdated);
    }

    [Theory]
    [InlineData(0, "off")]
    [InlineData(Authenticator, "on")]
    [InlineData(Passkey, "on")]
    [InlineData(Blocked, "on")]
    public async Task The_status_of_a_user_takes_no_request(int status, string shown)
    {
        var max = await MarkedAsync();
        Roster[MaxId] = Roster[MaxId]! with { Status = status };
        await RefreshAsync();
        var requests = Server.Requests.Count;

        var account = await max.OpenAsync("/account");

        Assert.Contains($"Two-factor sign-in: {shown}", account.Body, StringComparison.Ordinal);
        Assert.Equal(requests, Server.Requests.Count);
    }

    [Fact]
    public async Task The_status_never_says_off_when_no_copy_stands()
    {
        var eve = await LogInAsync(Eve);
        await eve.ComeBackAsync(await AskForSettingsAsync(eve));
        Assert.Contains("Two-factor sign-in: off", (await eve.OpenAsync("/account")).Body, StringComparison.Ordinal);

        Server.GoDown();
        await Rig.PassInVainAsync(TimeSpan.FromHours(25));

        var account = await eve.OpenAsync("/account");
        Assert.Equal((200, null), (account.Status, account.Location));
        Assert.DoesNotContain("Two-factor sign-in: off", account.Body, StringComparison.Ordinal);
    }

    [GeneratedRegex("csrf|Antiforgery")]
    private static partial Regex ForgeryCookie();
}
