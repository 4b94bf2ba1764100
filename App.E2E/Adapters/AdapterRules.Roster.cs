using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using static TwoFactorBlazor.E2E.Adapters.RosterEntry;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;

namespace TwoFactorBlazor.E2E.Adapters;

// Keeping a copy of the roster.
public abstract partial class AdapterRules
{
    private const string RefreshFailed = "Could not refresh the roster";

    private static JsonNode Examples => JsonNode.Parse(File.ReadAllText(Path.Combine(Tools.Checkout, "docs", "examples", "second-step.json")))!;

    [Fact]
    public async Task The_roster_is_refreshed_every_five_seconds_and_only_changes_travel()
    {
        var eve = await LogInAsync(Eve);
        var requests = Server.Requests.Count;

        Rig.Clock.Pass(TimeSpan.FromSeconds(4));
        await AssertStandingAsync(Standing.Passes, eve, eve, eve);
        Assert.Equal(requests, Server.Requests.Count);
        await Rig.PassAsync(TimeSpan.FromSeconds(2));

        Assert.Equal(requests + 1, Server.Requests.Count);
        Assert.Empty(Roster.After(Server.Requests.Last())["accounts"]!.AsObject());
    }

    [Fact]
    public async Task The_roster_is_waited_for_once_the_copy_is_older_than_thirty_seconds()
    {
        var max = await MarkedAsync();
        Roster[MaxId] = Roster[MaxId]! with { Status = Disabled };

        Rig.Clock.Pass(Rig.Stale);

        await AssertStandingAsync(Standing.SignedOut, max);
    }

    [Fact]
    public async Task The_roster_that_comes_whole_and_in_pages_replaces_the_old_copy_only_once_it_is_complete()
    {
        Server.Roster = new() { PageSize = 1, ["3"] = new(Now), ["4"] = new(Now), [EveId] = new(Now, Passkey) };
        var lastAnswered = Server.Requests.Count + 2;
        Server.InFront = _ => Server.Requests.Count > lastAnswered ? Results.StatusCode(502) : null;
        await Rig.PassInVainAsync(Rig.Stale);
        var (max, eve) = (await LogInAsync(), await LogInAsync(Eve));
        Assert.Equal((Standing.Held, Standing.Passes), (await max.StandingAsync(), await eve.StandingAsync()));

        Server.Recover();
        await RefreshAsync();

        Assert.Equal((Standing.Passes, Standing.Held), (await (await LogInAsync()).StandingAsync(), await eve.StandingAsync()));
    }

    [Theory]
    [InlineData("key", "another key that is also long enough")]
    [InlineData("typ", "verdict+jwt")]
    [InlineData("iss", "https://other.example.com")]
    [InlineData("aud", "blog")]
    [InlineData("nonce", "that of an earlier request")]
    [InlineData("accounts", "none")]
    [InlineData("void", "never")]
    public async Task The_roster_with_a_wrong_part_frees_nobody(string part, string value)
    {
        Server.Roster = new();
        Server.Change = roster => roster[part] = value;

        await Rig.PassInVainAsync(Rig.Stale);

        await AssertStandingAsync(Standing.Held, await LogInAsync());
        await AssertStandingAsync(Standing.Passes, await LogInAsync(Eve));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(302)]
    [InlineData(403)]
    public async Task The_roster_is_out_of_reach_when_a_proxy_answers_and_no_redirect_is_followed(int status)
    {
        Server.InFront = _ => status == 302 ? Results.Redirect("/elsewhere") : Results.Text("<h1>Please wait</h1>", "text/html", statusCode: status);

        await Rig.PassInVainAsync(Rig.Stale);

        Assert.Equal(503, (await NewShopper().SetOutAsync()).Status);
        await AssertStandingAsync(Standing.Passes, await LogInAsync(Eve));
    }

    [Fact]
    public async Task The_roster_that_is_refused_is_logged_with_the_cause_but_not_each_time_and_the_server_gets_to_explain()
    {
        const string Cause = "This client is not connected here.";
        var printed = Shop.Output.Length;
        Server.InFront = http => StandInServer.Refuse(http, "connection", Cause);

        await Rig.PassInVainAsync(Rig.Stale);
        await LoggedAsync(Cause, printed);
        for (var tried = 0; tried < 3; tried++)
        {
            Assert.Equal(MaxId, (await NewShopper().SetOutAsync())["sub"]);
            await Rig.PassInVainAsync(TimeSpan.FromSeconds(6));
        }

        Assert.Equal(1, Regex.Count(Shop.Output[printed..], RefreshFailed));
    }

    [Fact]
    public async Task The_roster_that_hangs_on_a_cut_link_stops_nobody_and_is_asked_for_once()
    {
        var (eve, max, held) = (await LogInAsync(Eve), await MarkedAsync(), await LogInAsync());
        var requests = Server.Requests.Count;
        Server.CutLink();
        Rig.Clock.Pass(Rig.Stale);

        var standings = await Task.WhenAll(eve.StandingAsync(), max.StandingAsync(), held.StandingAsync());

        Assert.Equal([Standing.Passes, Standing.Passes, Standing.Held], standings);
        Assert.Equal(requests + 1, Server.Requests.Count);
        Server.Recover();
        await Rig.PassAsync(TimeSpan.Zero);
    }

    [Fact]
    public async Task The_roster_and_the_clocks_correction_outlast_a_restart_during_an_outage_in_an_owner_only_file()
    {
        Rig.Clock.PutShopAhead(TimeSpan.FromMinutes(5));
        Roster.SetRule("role:sellers", Now, from: Now);
        await TakeMaxsFactorAwayAsync();
        await StartOutageAsync();

        await Rig.RestartAsync(PlainBrowser.Key);

        var max = await LogInAsync();
        Assert.Equal("Eve", await (await LogInAsync(Eve)).WhoseHomeAsync());
        await AssertStandingAsync(Standing.Held, max);
        Assert.Equal(Now, (await max.OpenAsync($"{Continue}?anyway=1")).Time("iat"));
        var files = new DirectoryInfo(Shop.Home).GetFiles("*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 })
            .Where(file => Regex.IsMatch(Path.GetRelativePath(Shop.Home, file.FullName), "(?i)twofactor|roster")).ToList();
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, file.UnixFileMode));
    }

    [Fact]
    public async Task The_roster_in_the_file_is_not_for_another_key_so_everybody_is_held()
    {
        var printed = Shop.Output.Length;
        await Rig.RestartAsync("a key that the server has never seen");

        var eve = await LogInAsync(Eve);

        await AssertStandingAsync(Standing.Held, eve);
        await LoggedAsync("The signature does not fit", printed);
        Assert.Null((await eve.OpenAsync("/"))["roster_at"]);
    }

    [Fact]
    public async Task The_roster_of_each_process_follows_the_server_and_an_older_copy_takes_a_newer_verdict()
    {
        await using var second = await Shop.StartSecondProcessAsync();
        try
        {
            var max = await MarkedAsync();
            await AssertStandingAsync(Standing.Passes, AtSecond(max));
            Roster[MaxId] = new(Now, Authenticator);
            await RefreshAsync();
            await AssertStandingAsync(Standing.Held, max);
            await Rig.UntilAsync("the second process held Max", async () => await AtSecond(max).StandingAsync() == Standing.Held);

            var left = await max.OpenAsync("/");
            Roster[MaxId] = new(Now, Passkey, Void: Now, Spared: left["sid"]);
            await Rig.PassAsync(TimeSpan.FromSeconds(6));
            Server.GoDown();
            var there = AtSecond(max);
            await there.ComeBackAsync(left);

            await AssertStandingAsync(Standing.Passes, there, there.CopyInto(NewShopper()));
        }
        finally
        {
            await FakeClock.KillAsync(second);
        }

        Shopper AtSecond(Shopper browser) => browser.CopyInto(Rig.NewShopper(second));
    }

    [Theory]
    [InlineData(-600)]
    [InlineData(-70)]
    [InlineData(600)]
    public async Task The_roster_corrects_every_time_of_a_shop_whose_clock_is_off(int seconds)
    {
        Rig.Clock.PutShopAhead(TimeSpan.FromSeconds(seconds));
        Roster.SetRule("role:customers", Now, from: Now + 90);
        await RefreshAsync();
        var (max, eve) = (NewShopper(), await LogInAsync(Eve));

        var left = await max.SetOutAsync();
        await max.ComeBackAsync(left, verdict => verdict["until"] = Now + 60);

        Assert.All(["iat", "signed_in_at", "auth_time", "roster_at"], claim => Assert.Equal(Now, left.Time(claim)));
        Assert.Contains("Payout account", (await max.OpenAsync("/payout")).Body, StringComparison.Ordinal);
        await RefreshAsync();
        await AssertStandingAsync(Standing.Passes, max, eve);
        await RefreshAsync();
        await AssertStandingAsync(Standing.Held, max, eve);

        var thief = await LogInAsync();
        Roster.Void = Now + 0.5;
        await RefreshAsync();
        await AssertStandingAsync(Standing.SignedOut, thief);
        await AssertStandingAsync(Standing.Held, await LogInAsync());
    }

    [Fact]
    public async Task The_roster_names_a_roles_rule_as_the_examples_do()
    {
        await TakeMaxsFactorAwayAsync();
        var max = await LogInAsync();
        var examples = Examples["ruleNames"]!.AsObject()
            .SelectMany(example => example.Value!.AsArray().Select(rule => (Role: example.Key, Rule: (string)rule!)));

        foreach (var (role, rule) in examples)
        {
            await SaveMaxAsync(Customer.Max with { Roles = [role] });
            Server.Roster = new();
            Roster.SetRule(rule, Now, from: Now);
            await Rig.PassAsync(_overFiveMinutes);

            Assert.Equal((rule, Standing.Held), (rule, await max.StandingAsync()));
        }
    }

    [Fact]
    public async Task The_roster_names_an_account_as_the_examples_do()
    {
        var examples = Examples["accountKeys"]!.AsObject().Where(example => Shop.TakesAnyId || example.Key.All(char.IsAsciiDigit));

        foreach (var (id, key) in examples)
        {
            await Shop.SaveAsync(Customer.Max with { Id = id }, Customer.Eve);
            Server.Roster = new();
            Roster.SetByKey((string)key!, new(Now, Authenticator));
            await RefreshAsync();

            await AssertStandingAsync(Standing.Held, await LogInAsync());
        }
    }
}
