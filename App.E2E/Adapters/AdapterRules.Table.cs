using static TwoFactorBlazor.E2E.Adapters.RosterEntry;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;

namespace TwoFactorBlazor.E2E.Adapters;

// The rows that judge a request. The second has AdapterRules.Marks.cs to itself.
public abstract partial class AdapterRules
{
    [Fact]
    public async Task Row_1_a_disabled_user_is_signed_out_whichever_way_they_signed_in_and_stays_so()
    {
        foreach (var (signIn, _) in Ways)
        {
            var max = NewShopper();
            await signIn(max);
            await max.PassAsync();
            var entry = Roster[MaxId]!;

            Roster[MaxId] = entry with { Status = Authenticator | Disabled };
            await RefreshAsync();
            await AssertLandsOnLoginAsync(max);
            Roster[MaxId] = entry;
            await RefreshAsync();

            await AssertLandsOnLoginAsync(max);
        }
    }

    [Fact]
    public async Task Row_1_a_disabled_user_with_no_factor_gets_nothing_for_the_password()
    {
        Roster[MaxId] = new(Now, Disabled);
        await RefreshAsync();

        var max = await LogInAsync();

        Assert.Equal(Shopper.Nobody, await max.WhoAsync());
        await AssertLandsOnLoginAsync(max);
    }

    [Fact]
    public async Task Row_1_the_void_time_for_all_ends_every_earlier_sign_in_with_no_leeway_and_spares_none()
    {
        var max = await MarkedAsync();
        var held = await LogInAsync();
        var eve = await LogInAsync(Eve);

        Roster.Void = Now + 0.001;
        Roster[MaxId] = Roster[MaxId]! with { Spared = (await AskForSettingsAsync(max))["sid"] };
        await RefreshAsync();

        await AssertStandingAsync(Standing.SignedOut, max, held, eve);
        await AssertStandingAsync(Standing.Passes, await LogInAsync(Eve), await MarkedAsync());
    }

    [Fact]
    public async Task Row_1_a_users_own_void_time_ends_their_earlier_sign_ins_but_the_spared_one()
    {
        var thief = await MarkedAsync();
        var owner = await MarkedAsync();
        var eve = await LogInAsync(Eve);

        Roster[MaxId] = Roster[MaxId]! with { Void = Now + 0.001, Spared = (await AskForSettingsAsync(owner))["sid"] };
        await RefreshAsync();

        await AssertStandingAsync(Standing.SignedOut, thief);
        await AssertStandingAsync(Standing.Passes, owner, eve);
    }

    [Fact]
    public async Task Row_1_a_void_time_ends_remember_me_and_every_other_way_in()
    {
        foreach (var (signIn, _) in Ways)
        {
            var max = NewShopper();
            await signIn(max);
            await max.PassAsync();

            Roster[MaxId] = new(Now + 1, Authenticator, Void: Now + 1);
            await RefreshAsync();

            await AssertLandsOnLoginAsync(max);
            await AssertLandsOnLoginAsync(max);
        }
    }

    [Fact]
    public async Task Row_3_a_held_session_reaches_nothing_whichever_way_it_signed_in()
    {
        foreach (var (signIn, isFirstFactor) in Ways)
        {
            var max = NewShopper();
            await signIn(max);
            await AssertReachesNothingAsync(max);

            var left = await max.OpenAsync("/");
            Assert.Equal(isFirstFactor ? Now : null, left.Time("auth_time"));
            await max.ComeBackAsync(left);
            foreach (var page in PrivatePages)
            {
                Assert.Equal(200, (await max.FetchAsync(page)).Status);
            }
        }
    }

    [Theory]
    [InlineData(Authenticator)]
    [InlineData(Passkey)]
    [InlineData(Blocked)]
    public async Task Row_3_a_factor_or_a_block_holds_the_sessions_that_are_open_already(int status)
    {
        await TakeMaxsFactorAwayAsync();
        var max = await LogInAsync();
        await AssertStandingAsync(Standing.Passes, max);

        Roster[MaxId] = new(Now, status);
        await RefreshAsync();

        await AssertStandingAsync(Standing.Held, max, await LogInAsync());
    }

    [Theory]
    [InlineData("everyone", Standing.Held)]
    [InlineData("role:sellers", Standing.Passes)]
    [InlineData("role#02dc9c", Standing.Passes)]
    [InlineData("org:Acme", Standing.Passes)]
    public async Task Row_3_a_rule_holds_those_under_it_from_its_date_on(string rule, Standing eves)
    {
        await SaveMaxAsync(Customer.Max with { Organisations = ["Acme"] });
        Roster.SetRule(rule, Now, from: Now + 60);
        await TakeMaxsFactorAwayAsync();
        var max = await LogInAsync();
        var eve = await LogInAsync(Eve);
        await AssertStandingAsync(Standing.Passes, max, eve);

        await RefreshAsync();

        await AssertStandingAsync(Standing.Held, max);
        await AssertStandingAsync(eves, eve);
    }

    [Fact]
    public async Task Row_3_a_rule_that_demands_no_factor_or_is_gone_holds_nobody()
    {
        Roster.SetRule("everyone", Now, from: null);
        Roster.SetRule("role:sellers", Now, from: Now);
        await TakeMaxsFactorAwayAsync();
        var max = await LogInAsync();
        await RefreshAsync();
        await AssertStandingAsync(Standing.Held, max);

        Roster.RemoveRule("role:sellers");
        await RefreshAsync();

        Assert.Equal("Max", await (await LogInAsync()).WhoseHomeAsync());
    }

    [Fact]
    public async Task Row_3_the_apps_own_deadline_counts_as_a_rule()
    {
        var deadline = In(60);
        await SaveMaxAsync(Customer.Max with { RequiredFrom = deadline });
        await TakeMaxsFactorAwayAsync();
        var max = await LogInAsync();
        await AssertStandingAsync(Standing.Passes, max);

        await RefreshAsync();

        await AssertStandingAsync(Standing.Held, max);
        Assert.Equal(deadline.ToUnixTimeSeconds(), (await max.OpenAsync("/")).Time("required_from"));
    }

    [Fact]
    public async Task Row_3_a_new_role_counts_at_the_next_sign_in()
    {
        Roster.SetRule("role:finance", Now, from: Now);
        await TakeMaxsFactorAwayAsync();
        await AssertStandingAsync(Standing.Passes, await LogInAsync());

        await SaveMaxAsync(Customer.Max with { Roles = ["Finance"] });
        await RefreshAsync();

        await AssertStandingAsync(Standing.Held, await LogInAsync());
    }

    [Theory]
    [InlineData("role")]
    [InlineData("organisation")]
    [InlineData("deadline")]
    public async Task Row_3_what_the_app_says_of_a_user_reaches_an_open_session_in_five_minutes(string change)
    {
        Roster.SetRule("role:finance", Now, from: Now);
        Roster.SetRule("org:Acme", Now, from: Now);
        await TakeMaxsFactorAwayAsync();
        var max = await LogInAsync();
        await AssertStandingAsync(Standing.Passes, max);

        await SaveMaxAsync(MaxWithNew(change));
        await Rig.PassAsync(_overFiveMinutes);

        await AssertStandingAsync(Standing.Held, max);
    }

    [Fact]
    public async Task Row_4_the_spared_sign_in_of_a_user_with_no_factor_is_held_until_its_verdict()
    {
        await TakeMaxsFactorAwayAsync();
        var max = await LogInAsync();
        var visit = await AskForSettingsAsync(max);

        Roster[MaxId] = new(Now + 1, Void: Now + 1, Spared: visit["sid"]);
        await RefreshAsync();
        await AssertStandingAsync(Standing.Held, max);
        await max.ComeBackAsync(visit, verdict => verdict["proof"] = "none");

        await AssertStandingAsync(Standing.Passes, max);
    }

    [Fact]
    public async Task Row_4_after_a_void_time_only_a_sign_in_with_a_first_factor_passes_unasked()
    {
        Roster[MaxId] = new(Now, Void: Now);
        await RefreshAsync();

        foreach (var (signIn, isFirstFactor) in Ways)
        {
            var max = NewShopper();
            await signIn(max);

            await AssertStandingAsync(isFirstFactor ? Standing.Passes : Standing.Held, max);
        }
    }

    [Theory]
    [InlineData("yes")]
    [InlineData("cancelled")]
    [InlineData("no way back")]
    public async Task Row_5_a_date_ahead_sends_a_new_sign_in_for_the_prompt_once(string outcome)
    {
        Roster.SetRule("role:sellers", Now, from: Now + Day);
        await TakeMaxsFactorAwayAsync();
        var max = await LogInAsync();
        await AssertStandingAsync(Standing.Passes, max);

        var left = await max.OpenAsync("/?first");
        Assert.Equal("sign_in", left["purpose"] ?? "sign_in");
        if (outcome != "no way back")
        {
            var wayBack = outcome == "yes" ? max.VerdictFor(left, verdict => verdict["proof"] = "none") : max.WayBack(left, outcome);
            Assert.Equal("Max", Shopper.Greeted((await max.LandAsync(wayBack, "cross-site")).Reply));
        }

        Assert.Equal("Max", await max.WhoseHomeAsync());
        Assert.Equal("Eve", await (await LogInAsync(Eve)).WhoseHomeAsync());
    }

    [Fact]
    public async Task Row_5_the_apps_own_deadline_brings_the_prompt_too()
    {
        await SaveMaxAsync(Customer.Max with { RequiredFrom = In(Day) });
        await TakeMaxsFactorAwayAsync();

        var left = await NewShopper().SetOutAsync();

        Assert.Equal(MaxId, left["sub"]);
    }

    [Fact]
    public async Task Row_5_there_is_no_prompt_after_five_minutes_or_while_the_server_is_not_answering()
    {
        Roster.SetRule("role:sellers", Now, from: Now + Day);
        await TakeMaxsFactorAwayAsync();
        var late = await LogInAsync();
        await Rig.PassAsync(_overFiveMinutes);
        Assert.Equal("Max", await late.WhoseHomeAsync());

        await StartOutageAsync();

        Assert.Equal("Max", await (await LogInAsync()).WhoseHomeAsync());
    }

    [Fact]
    public async Task Row_6_an_entry_with_only_a_stamp_asks_for_nothing()
    {
        Roster[MaxId] = new(Now);
        await RefreshAsync();

        Assert.Equal("Max", await (await LogInAsync()).WhoseHomeAsync());
    }

    private Customer MaxWithNew(string change) => change switch
    {
        "role" => Customer.Max with { Roles = ["Sellers", "Finance"] },
        "organisation" => Customer.Max with { Organisations = ["Acme"] },
        _ => Customer.Max with { RequiredFrom = In(-1) },
    };
}
