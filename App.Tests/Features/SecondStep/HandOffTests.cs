using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

public sealed class HandOffTests : SecondStepTest
{
    private static readonly object _max = new { sub = "42" };

    [Fact]
    public async Task The_required_claims_alone_get_a_verdict_at_once()
    {
        var trip = await Shop.SendAsync(NewBrowser(), Shop.Claims(_max));

        Assert.True(trip.Verdict is { Proof: "none", AuthTime: null, Stamp: 0, Until: null });
        Assert.Empty(await Site.AllAsync<Session>());
    }

    [Fact]
    public async Task A_hand_off_works_once_also_when_many_browsers_bring_it_at_the_same_time()
    {
        var claims = Shop.Claims(_max);

        var trips = await Outcomes.RaceAsync(12, _ => Shop.SendAsync(NewBrowser(), claims));
        Pass(seconds: 179);
        await Get<Sweeper>().RunOnceAsync();

        Assert.Equal(["none", .. Enumerable.Repeat("Ended", 11)], trips.Select(trip => trip.Outcome).OrderDescending(StringComparer.Ordinal));
        Assert.Equal("Ended", (await Shop.SendAsync(NewBrowser(), claims)).Outcome);
        Assert.StartsWith("Its nonce has been used.", Assert.Single(await Site.AllAsync<ClientRecord>(), r => r.LastFault is not null).LastFault, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_first_hand_offs_of_several_tabs_make_one_account_and_one_role()
    {
        var trips = await Outcomes.RaceAsync(8, _ => Shop.SendAsync(NewBrowser(), Shop.Claims(_max, new JsonObject { ["roles"] = new JsonArray("Buyers") })));

        Assert.All(trips, trip => Assert.Equal("none", trip.Outcome));
        Assert.Single(await Site.AllAsync<User>());
        Assert.Single(await Site.AllAsync<Membership>());
    }

    [Fact]
    public async Task A_hand_off_is_good_for_two_minutes_with_one_of_leeway_on_each_side()
    {
        List<string> outcomes = [];
        foreach (var age in new[] { -61, -60, 180, 181 })
        {
            var claims = Shop.Claims(_max, new { iat = Seconds - age, exp = Seconds - age + 120, signed_in_at = Seconds - age });
            outcomes.Add((await Shop.SendAsync(NewBrowser(), claims)).Outcome);
        }

        Assert.Equal(["BadHandOff", "none", "none", "BadHandOff"], outcomes);
    }

    [Fact]
    public async Task A_hand_off_is_not_taken_more_than_a_minute_before_its_nbf()
    {
        var early = await Shop.SendAsync(NewBrowser(), Shop.Claims(_max, new { nbf = Seconds + 61 }));
        var inTime = await Shop.SendAsync(NewBrowser(), Shop.Claims(_max, new { nbf = Seconds + 60 }));

        Assert.Equal(("BadHandOff", "none"), (early.Outcome, inTime.Outcome));
    }

    [Fact]
    public async Task An_aud_may_be_an_array_of_one()
    {
        var trip = await Shop.SendAsync(NewBrowser(), Shop.Claims(_max, new { aud = new JsonArray(ClientApp.Us) }));

        Assert.Equal("none", trip.Outcome);
    }

    [Fact]
    public async Task A_bad_hand_off_changes_nothing_and_its_cause_is_logged_and_listed()
    {
        var log = WatchLog();
        foreach (var (cause, token) in BadHandOffs())
        {
            Pass(minutes: 1);
            log.Lines.Clear();

            var trip = await Shop.SendAsync(NewBrowser(), token());

            var listed = (await Site.DbAsync(Get<ClientList>().LoadAsync)).Single(state => state.Record.LastFaultAt == Now);
            Assert.Equal("BadHandOff", trip.Outcome);
            Assert.Contains(cause, listed.Record.LastFault, StringComparison.Ordinal);
            Assert.EndsWith(listed.Record.LastFault!, Assert.Single(log.Lines), StringComparison.Ordinal);
        }

        Assert.Empty(await Site.AllAsync<User>());
        Assert.Empty(await Site.AllAsync<SpentHandOff>());
        Assert.Empty(await AuditKindsAsync());
    }

    [Fact]
    public async Task A_flood_of_bad_hand_offs_fills_neither_the_log_nor_the_database()
    {
        var log = WatchLog();

        for (var number = 0; number < 50; number++)
        {
            await Shop.SendAsync(NewBrowser(), Shop.Claims(_max, new { iss = $"client{number}" }));
            await Shop.SendAsync(NewBrowser(), Shop.Claims(_max, new { aud = $"https://{number}.example.com" }));
        }

        Assert.Equal(2, log.Lines.Count);
        Assert.Equal(["", "forum", "shop"], (await Site.AllAsync<ClientRecord>()).Select(record => record.ClientId).Order());
    }

    [Fact]
    public async Task Another_algorithm_is_refused_even_with_the_right_key()
    {
        Shop.Key = new string('k', 64);
        await Site.StartAsync(("Clients:0:Key", Shop.Key));
        var signed = Shop.Sign(Shop.Claims(_max), """{"alg":"HS512","typ":"handoff+jwt"}""")[..^44];
        var signature = HMACSHA512.HashData(Encoding.UTF8.GetBytes(Shop.Key), Encoding.UTF8.GetBytes(signed));

        var trip = await Shop.SendAsync(NewBrowser(), $"{signed}.{Base64Url.EncodeToString(signature)}");

        Assert.Equal("BadHandOff", trip.Outcome);
    }

    [Fact]
    public async Task A_verdict_does_not_pass_for_a_hand_off()
    {
        var verdict = (await Shop.SendAsync(NewBrowser(), Shop.Claims(_max))).Verdict!;

        Assert.Equal("BadHandOff", (await Shop.SendAsync(NewBrowser(), verdict.Token)).Outcome);
    }

    [Fact]
    public async Task An_old_key_is_taken_and_signs_the_verdict_until_it_is_taken_out()
    {
        var max = await ProtectedAsync();
        await Site.StartAsync(("Clients:0:Key", ClientApp.KeyOf("renewed")), ("Clients:0:OldKeys", "an old key of thirty-two bytes or more"));
        Shop.Key = "an old key of thirty-two bytes or more";
        Assert.Equal("authenticator", (await max.PassAsync(NewBrowser())).Proof);

        await Site.StartAsync(("Clients:0:OldKeys", null));

        Assert.Equal("BadHandOff", await OutcomeAsync(max));
    }

    [Fact]
    public async Task A_sub_is_compared_exactly_and_only_within_its_client()
    {
        var max = await ProtectedAsync("Max");

        foreach (var (client, sub) in new[] { (Shop, "max"), (Shop, "Max "), (Shop, "Ｍax"), (Forum, "Max") })
        {
            Assert.Equal("none", (await client.SendAsync(NewBrowser(), client.Claims(new { sub, email = Max }))).Outcome);
        }

        Assert.Equal(CodePage, await OutcomeAsync(max));
        Assert.Equal(5, (await Site.AllAsync<User>()).Count);
    }

    [Fact]
    public async Task Odd_but_lawful_claims_lock_nobody_out()
    {
        string[] roles = ["a,b", "\0", new('r', 255), "everyone", "A,B"];
        object[] odd =
        [
            new { email = "no address", name = "\0\n", locale = "?" },
            new { sub = string.Concat(Enumerable.Repeat("𝒳y ", 63)), name = new string('n', 255), locale = "zh_Hant_TW.UTF-8" },
            new { roles, password_version = "\0" },
            new { iat = Seconds + 0.5, jti = "7", unknown = new { deep = true } },
        ];

        foreach (var claims in odd)
        {
            Assert.Equal("none", (await Shop.SendAsync(NewBrowser(), Shop.Claims(_max, claims))).Outcome);
        }
    }

    [Fact]
    public async Task A_held_session_that_reloads_a_page_uses_up_only_its_own_share_and_that_is_recorded()
    {
        const string Office = "198.51.100.7";
        var (max, thief) = (await ProtectedAsync(), NewBrowser(Office));
        for (var load = 0; load < SpentHandOffs.MostPerBrowser; load++)
        {
            Assert.Equal(CodePage, await OutcomeAsync(max, browser: thief));
        }

        Assert.Equal(["TooOften", CodePage], [await OutcomeAsync(max, browser: thief), await OutcomeAsync(max, browser: NewBrowser(Office))]);
        Assert.Equal(max.Person.Id, Assert.Single(await Site.AllAsync<AuditEvent>(), e => e.Kind == "SignInsLimited").SubjectId);

        Pass(seconds: 1);
        Assert.Equal(CodePage, await OutcomeAsync(max, browser: thief));
    }

    [Fact]
    public async Task A_sign_in_that_drops_its_cookies_has_a_share_too()
    {
        const string Office = "198.51.100.7";
        var max = await ProtectedAsync();
        await Site.ExecuteAsync("DELETE FROM SpentHandOffs");
        await max.SignInAsync(NewBrowser(Office));
        var spent = Assert.Single(await Site.AllAsync<SpentHandOff>());
        await Site.DbAsync(db =>
        {
            db.AddRange(Enumerable.Range(1, SpentHandOffs.MostPerSignIn - 1).Select(n =>
                new SpentHandOff { Hash = $"{n}", SignIn = spent.SignIn, BrowserHash = $"{n}", ExpiresAt = spent.ExpiresAt }));
            return Task.FromResult(true);
        });

        Assert.Equal("TooOften", await OutcomeAsync(max, browser: NewBrowser(Office)));
        Pass(seconds: 1);
        Assert.Equal(CodePage, await OutcomeAsync(max, browser: NewBrowser(Office)));

        Pass(minutes: 60);
        await Get<Sweeper>().RunOnceAsync();
        Assert.Empty(await Site.AllAsync<SpentHandOff>());
    }

    private (string Cause, Func<string> Token)[] BadHandOffs() =>
    [
        ("signature", () => Forum.Sign(Shop.Claims(_max))),
        ("signature", () => Good()[..^43]),
        ("signature", () => $"{Good()[..^43]}!?"),
        ("header", () => Shop.Sign(Shop.Claims(_max), """{"alg":"none","typ":"handoff+jwt"}""")),
        ("header", () => Shop.Sign(Shop.Claims(_max), """{"alg":"HS256","typ":"verdict+jwt"}""")),
        ("header", () => Shop.Sign(Shop.Claims(_max), """{"alg":"HS256"}""")),
        ("has crit", () => Shop.Sign(Shop.Claims(_max), """{"alg":"HS256","typ":"handoff+jwt","crit":["more"],"more":1}""")),
        ("RFC 7519", () => Shop.Sign(Shop.Claims(_max), """{"alg":"HS256","typ":"handoff+jwt","kid":7}""")),
        ("iss", () => With(new { iss = "Shop" })),
        ("aud is https://login.example.com/,", () => With(new { aud = $"{ClientApp.Us}/" })),
        ("aud is https://other.example.com,", () => With(new { aud = new JsonArray("https://other.example.com") })),
        ("and nothing else", () => With(new { aud = new JsonArray(ClientApp.Us, "https://other.example.com") })),
        ("and nothing else", () => With(new { aud = new JsonArray() })),
        ("aud is missing", () => With(new { aud = (string?)null })),
        ("aud must be text", () => With(new { aud = 7 })),
        ("signature", () => Forum.Sign(Shop.Claims(_max, new { aud = "A stranger's words" }))),
        ("Its nbf is", () => With(new { nbf = Seconds + 61 })),
        ("nbf must be a number", () => With(new { nbf = "tomorrow" })),
        ("jti must be text", () => With(new { jti = 7 })),
        ("clocks", () => With(new { iat = Seconds + 600, nbf = Seconds + 600, exp = Seconds + 720 })),
        ("clocks", () => With(new { iat = Seconds - 600, exp = Seconds - 480 })),
        ("more than two minutes", () => With(new { exp = Seconds + 121 })),
        ("exp is missing", () => With(new { exp = (long?)null })),
        ("iat must be a number", () => With(new { iat = Seconds * 1000 })),
        ("auth_time is later", () => With(new { auth_time = Seconds + 61 })),
        ("required_from must be a number", () => With(new { required_from = "2030-01-01" })),
        ("required_from must be a number", () => Shop.Sign(Shop.Claims(_max).ToJsonString()[..^1] + ""","required_from":1e999}""")),
        ("sub is missing", () => With(new { sub = "" })),
        ("sub must be text", () => With(new { sub = 42 })),
        ("sub is longer", () => With(new { sub = new string('4', 256) })),
        ("sub has a control", () => With(new { sub = "4\n2" })),
        ("nonce is missing", () => With(new { nonce = (string?)null })),
        ("nonce must be at least", () => With(new { nonce = "short" })),
        ("name is longer", () => With(new { name = new string('n', 256) })),
        ("roles must be an array", () => With(new { roles = "Buyers" })),
        ("purpose", () => With(new { purpose = "stepup" })),
        ("JSON", () => Shop.Sign(Shop.Claims(_max).ToJsonString()[..^1] + ""","sub":"43"}""")),
        ("Unicode", () => Shop.Sign(Shop.Claims(_max).ToJsonString()[..^1] + ""","name":"\ud800"}""")),
        ("JSON", () => "a.b.c"),
        ("missing", () => ""),
    ];

    private string Good() => Shop.Sign(Shop.Claims(_max));

    private string With(object changes) => Shop.Sign(Shop.Claims(_max, changes));

    private LogLines WatchLog()
    {
        var log = new LogLines(typeof(ClientLog));
        Get<ILoggerFactory>().AddProvider(log);
        return log;
    }
}
