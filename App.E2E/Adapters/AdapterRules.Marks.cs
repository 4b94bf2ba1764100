using static TwoFactorBlazor.E2E.Adapters.RosterEntry;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;

namespace TwoFactorBlazor.E2E.Adapters;

// What makes a mark good. Max has a factor, so he is held whenever his is not.
public abstract partial class AdapterRules
{
    [Fact]
    public async Task A_mark_is_dropped_by_every_new_sign_in()
    {
        foreach (var (signIn, isFirstFactor) in Ways)
        {
            var max = await MarkedAsync();

            await signIn(max);

            await AssertStandingAsync(Standing.Held, max);
            Assert.Equal(isFirstFactor, (await max.OpenAsync("/")).Time("auth_time") is not null);
        }
    }

    [Fact]
    public async Task A_mark_with_an_earlier_stamp_than_the_entrys_counts_for_nothing()
    {
        var max = await MarkedAsync();

        Roster[MaxId] = new(Roster[MaxId]!.Stamp + 0.001, Authenticator | Passkey);
        await RefreshAsync();
        await AssertStandingAsync(Standing.Held, max);
        await max.PassAsync();

        await AssertStandingAsync(Standing.Passes, max);
    }

    [Fact]
    public async Task A_mark_that_is_newer_than_the_copy_is_good_before_and_after_the_next_refresh()
    {
        Roster.SetRule("role:sellers", Now, from: Now);
        await RefreshAsync();
        Roster[MaxId] = new(Now, Passkey);
        Roster.SetRule("role:sellers", Now, from: Now - Day);

        var max = await MarkedAsync();
        await RefreshAsync();

        Assert.Equal("Max", await max.WhoseHomeAsync());
    }

    [Fact]
    public async Task A_verdict_that_is_newer_than_the_copy_brings_that_up_to_date_at_once()
    {
        Roster.SetRule("role:sellers", Now, from: Now);
        await RefreshAsync();
        Roster[MaxId] = new(Now, Passkey);

        var max = await MarkedAsync();

        Assert.Contains("Two-factor sign-in: on", (await max.OpenAsync("/account")).Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_mark_lasts_until_its_own_end()
    {
        var max = await MarkedAsync(verdict => verdict["until"] = Now + 60);
        await RefreshAsync();
        await AssertStandingAsync(Standing.Passes, max);

        await RefreshAsync();

        await AssertStandingAsync(Standing.Held, max);
    }

    [Theory]
    [InlineData("everyone", Standing.Held)]
    [InlineData("role:sellers", Standing.Held)]
    [InlineData("org:Acme", Standing.Held)]
    [InlineData("role:finance", Standing.Passes)]
    [InlineData("org:acme", Standing.Passes)]
    public async Task A_mark_ends_with_a_new_version_of_a_rule_that_its_user_is_under(string rule, Standing expected)
    {
        await SaveMaxAsync(Customer.Max with { Organisations = ["Acme"] });
        Roster.SetRule(rule, Now, from: null);
        await RefreshAsync();
        var max = await MarkedAsync();

        Roster.SetRule(rule, Now, from: Now + Day);
        await RefreshAsync();
        await AssertStandingAsync(expected, max);
        await max.PassAsync();

        await AssertStandingAsync(Standing.Passes, max);
    }

    [Theory]
    [InlineData("role")]
    [InlineData("organisation")]
    [InlineData("deadline")]
    public async Task A_mark_ends_when_its_user_comes_under_another_rule_even_during_the_trip(string change)
    {
        Roster.SetRule("role:finance", Now, from: Now);
        Roster.SetRule("org:Acme", Now, from: Now);
        await RefreshAsync();
        var max = await MarkedAsync();
        var away = NewShopper();
        var left = await away.SetOutAsync();

        await SaveMaxAsync(MaxWithNew(change));
        await Rig.PassAsync(_overFiveMinutes);
        await away.ComeBackAsync(left);
        await AssertStandingAsync(Standing.Held, max, away);
        await max.PassAsync();

        await AssertStandingAsync(Standing.Passes, max);
    }

    [Fact]
    public async Task A_mark_outlasts_a_lost_role_a_new_one_with_no_rule_and_a_later_deadline_but_no_earlier_one()
    {
        var deadline = In(Day);
        await SaveMaxAsync(Customer.Max with { RequiredFrom = deadline });
        Roster.SetRule("role:sellers", Now, from: Now);
        await RefreshAsync();
        var max = await MarkedAsync();

        await SaveMaxAsync(Customer.Max with { Roles = ["Finance"], RequiredFrom = deadline.AddDays(1) });
        await Rig.PassAsync(_overFiveMinutes);
        await AssertStandingAsync(Standing.Passes, max);
        await SaveMaxAsync(Customer.Max with { RequiredFrom = deadline.AddSeconds(-1) });
        await Rig.PassAsync(_overFiveMinutes);

        await AssertStandingAsync(Standing.Held, max);
    }

    [Fact]
    public async Task A_mark_travels_in_the_next_hand_off_good_or_not()
    {
        var (stamp, provedAt) = (Roster[MaxId]!.Stamp, Now);
        var max = await MarkedAsync(verdict => verdict["proof"] = "passkey");
        Roster[MaxId] = new(Now, Passkey);
        await RefreshAsync();

        var mark = (await max.OpenAsync("/")).HandOff["mark"]!;

        Assert.Equal((stamp, "passkey", provedAt), ((double)mark["stamp"]!, (string?)mark["proof"], (double)mark["auth_time"]!));
    }

    [Fact]
    public async Task A_mark_with_a_new_stamp_renews_the_sessions_id_sid_and_time_but_not_its_first_factor()
    {
        var max = NewShopper();
        var left = await max.SetOutAsync();
        var copy = max.CopyInto(NewShopper());
        await RefreshAsync();

        await max.ComeBackAsync(left);

        var next = await AskForSettingsAsync(max);
        Assert.Equal(("Max", Shopper.Nobody), (await max.WhoAsync(), await copy.WhoAsync()));
        Assert.NotEqual(left["sid"], next["sid"]);
        Assert.Equal((Now, left.Time("auth_time")), (next.Time("signed_in_at"), next.Time("auth_time")));
    }

    [Fact]
    public async Task A_mark_with_the_same_stamp_leaves_the_sid_and_the_time()
    {
        foreach (var browser in new[] { await MarkedAsync(), await LogInAsync(Eve) })
        {
            var visit = await AskForSettingsAsync(browser);
            await RefreshAsync();

            await browser.ComeBackAsync(visit);

            var next = await AskForSettingsAsync(browser);
            Assert.Equal((visit["sid"], visit.Time("signed_in_at")), (next["sid"], next.Time("signed_in_at")));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_mark_reaches_a_user_who_enrols_whether_the_roster_or_the_verdict_tells_the_shop_first(bool isRosterFirst)
    {
        await TakeMaxsFactorAwayAsync();
        var max = await LogInAsync();
        var elsewhere = await LogInAsync();
        var visit = await AskForSettingsAsync(max);
        Rig.Clock.Pass(TimeSpan.FromSeconds(1));
        Roster[MaxId] = new(Now, Authenticator, Void: Now, Spared: visit["sid"]);
        if (isRosterFirst)
        {
            await RefreshAsync();
            await AssertStandingAsync(Standing.Held, max);
        }

        await max.ComeBackAsync(visit);
        await AssertStandingAsync(Standing.Passes, max);
        await RefreshAsync();

        await AssertStandingAsync(Standing.Passes, max);
        await AssertStandingAsync(Standing.SignedOut, elsewhere);
    }

    [Fact]
    public async Task A_mark_that_was_kept_back_until_after_an_ending_lets_nobody_in()
    {
        var thief = NewShopper();
        var verdict = thief.VerdictFor(await thief.SetOutAsync());
        Roster.Void = Now + 1;
        await RefreshAsync();

        await thief.ArriveAsync(verdict);

        await AssertStandingAsync(Standing.SignedOut, thief);
    }
}
