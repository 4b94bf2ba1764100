using System.Buffers.Text;
using System.Text.Json.Nodes;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;
using static TwoFactorBlazor.E2E.Adapters.Shopper;

namespace TwoFactorBlazor.E2E.Adapters;

// Which verdicts count, and where they lead.
public abstract partial class AdapterRules
{
    [Theory]
    [InlineData("key", "\"another key that is also long enough\"")]
    [InlineData("typ", "\"handoff+jwt\"")]
    [InlineData("crit", "[\"exp\"]")]
    [InlineData("iss", "\"https://other.example.com\"")]
    [InlineData("aud", "\"blog\"")]
    [InlineData("sub", "\"2\"")]
    [InlineData("sub", "\"01\"")]
    [InlineData("nonce", "\"0123456789abcdef\"")]
    [InlineData("outcome", "\"maybe\"")]
    [InlineData("outcome", null)]
    [InlineData("stamp", "\"9999999999\"")]
    [InlineData("until", "\"tomorrow\"")]
    [InlineData("exp", null)]
    public async Task A_verdict_with_a_wrong_or_missing_part_is_refused(string part, string? json)
    {
        var max = NewShopper();
        var left = await max.SetOutAsync();

        await AssertRefusedAsync(max, max.VerdictFor(left, verdict =>
        {
            verdict.Remove(part);
            if (json is not null)
            {
                verdict[part] = JsonNode.Parse(json);
            }
        }));
    }

    [Fact]
    public async Task A_verdict_that_is_unsigned_a_hand_off_and_nonsense_are_refused()
    {
        var max = NewShopper();
        var left = await max.SetOutAsync();
        var parts = max.VerdictFor(left).Split("verdict=")[1].Split('.');
        var none = Base64Url.EncodeToString("""{"alg":"none","typ":"verdict+jwt"}"""u8);

        foreach (var token in new[] { $"{none}.{parts[1]}.", $"{parts[0]}.{parts[1]}.", left.Token, "", "%E2%82%AC.%00.%FF" })
        {
            await AssertRefusedAsync(max, $"/_twofactor/back?verdict={token}");
        }
    }

    [Fact]
    public async Task A_verdict_is_good_for_two_minutes_and_one_of_leeway_whatever_unknown_claims_it_has()
    {
        var (quick, slow) = (NewShopper(), NewShopper());
        var inTime = quick.VerdictFor(await quick.SetOutAsync(), verdict => verdict["from_a_later_version"] = new JsonArray(1));
        var late = slow.VerdictFor(await slow.SetOutAsync());

        await Rig.PassAsync(TimeSpan.FromSeconds(179));
        await quick.ArriveAsync(inTime);
        Rig.Clock.Pass(TimeSpan.FromSeconds(2));

        Assert.Equal("Max", await quick.WhoAsync());
        await AssertRefusedAsync(slow, late);
    }

    [Fact]
    public async Task A_verdict_counts_once_and_only_in_the_session_that_set_out()
    {
        var (max, thief) = (NewShopper(), NewShopper());
        await thief.SetOutAsync();
        var verdict = max.VerdictFor(await max.SetOutAsync());
        var before = max.CopyInto(NewShopper());

        await AssertRefusedAsync(thief, verdict);
        Assert.Equal("/", (await max.ArriveAsync(verdict)).Location);

        await AssertRefusedAsync(before.CopyInto(NewShopper()), verdict);
        Assert.Equal(400, (await max.CopyInto(before).ArriveAsync(verdict)).Status);
    }

    [Theory]
    [InlineData(Max)]
    [InlineData(Eve)]
    public async Task A_verdict_is_not_for_the_next_sign_in_in_that_browser(string first)
    {
        var browser = await LogInAsync(first);
        var left = await AskForSettingsAsync(browser);

        await browser.GivePasswordAsync();

        await AssertRefusedAsync(browser, browser.VerdictFor(left));
    }

    [Fact]
    public async Task A_verdict_brings_back_no_session_that_has_signed_out()
    {
        var max = await MarkedAsync();
        var left = await AskForSettingsAsync(max);

        await max.SubmitAsync("/logout");

        await AssertRefusedAsync(max, max.VerdictFor(left));
    }

    [Theory]
    [InlineData(0, 15)]
    [InlineData(700, 18)]
    public async Task A_verdict_goes_to_its_own_tabs_page_and_abandoned_trips_do_not_pile_up(int length, int earlier)
    {
        var max = await LogInAsync();
        var pages = Enumerable.Range(0, 20).Select(tab => $"/?tab={tab}{new string('x', length)}").ToList();
        List<Reply> tabs = [];
        foreach (var page in pages)
        {
            await Rig.PassAsync(TimeSpan.FromSeconds(6));
            tabs.Add(await max.OpenAsync(page));
        }

        Assert.InRange(max.Cookies.GetCookieHeader(new Uri($"{Shop.Url}/_twofactor/back")).Length, 1, 5500);
        Assert.Equal(pages[19], (await max.ComeBackAsync(tabs[19])).Location);
        Assert.Equal(pages[earlier], (await max.ComeBackAsync(tabs[earlier])).Location);
    }

    [Fact]
    public async Task A_verdict_leads_nowhere_but_the_site_and_never_to_the_link_that_led_away()
    {
        var max = await MarkedAsync();
        string[] elsewhere = ["//other.example.com", "/%5Cother.example.com", "/%09/other.example.com", "https://other.example.com", "/%0A"];

        foreach (var wanted in elsewhere)
        {
            Assert.Equal("/", await WayBackAsync($"{Security}?returnUrl={wanted}", Shop.Url));
            Assert.Equal("/", (await max.OpenAsync($"{Continue}?returnUrl={wanted}")).Location);
        }

        Assert.Equal("/account", await WayBackAsync(Security, $"{Shop.Url}/account"));
        Assert.Equal("/", await WayBackAsync(Security, "https://other.example.com/page"));
        Assert.Equal("/", await WayBackAsync(Security, $"{Shop.Url}//other.example.com"));
        Assert.Equal("/", await WayBackAsync(Security, Shop.Url + Security));

        async Task<string?> WayBackAsync(string url, string referer) =>
            (await max.ComeBackAsync(await max.SendAsync(HttpMethod.Get, url, PlainBrowser.AcceptsPages, "Sec-Fetch-Mode: navigate", $"Referer: {referer}"))).Location;
    }

    [Fact]
    public async Task A_verdicts_way_back_stays_text_on_every_page()
    {
        var wanted = $"?returnUrl={Uri.EscapeDataString("/about?q=\"'></script><b>bold")}";
        var max = await LogInAsync();

        var left = await max.OpenAsync(Continue + wanted);
        var leave = await max.OpenAsync(Leave + wanted);
        var back = await max.ComeBackAsync(left);
        await StartOutageAsync();
        var outage = await (await LogInAsync()).OpenAsync(Continue + wanted);

        Assert.All([left, leave, back, outage], page => Assert.DoesNotContain("<b>", page.Body, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_verdict_that_comes_without_the_strict_cookie_is_asked_for_again_once()
    {
        var max = NewShopper();
        var verdict = max.VerdictFor(await max.SetOutAsync());
        var withoutStrictCookie = max.CopyInto(NewShopper());
        withoutStrictCookie.Cookies.GetAllCookies()[Shop.SessionCookie]!.Expired = true;

        var again = await withoutStrictCookie.OpenAsync(verdict, "cross-site");

        Assert.DoesNotContain($"{Shop.SessionCookie}=", again.Headers.GetValueOrDefault("Set-Cookie", ""), StringComparison.Ordinal);
        Assert.Equal(400, (await NewShopper().OpenAsync(again.Location!)).Status);
        Assert.Equal("/", (await max.OpenAsync(again.Location!)).Location);
    }

    [Fact]
    public async Task Cancelled_signs_a_held_session_out_whichever_way_it_signed_in()
    {
        foreach (var (signIn, _) in Ways)
        {
            var max = NewShopper();
            await signIn(max);
            var (left, otherTab) = (await max.OpenAsync("/"), await max.OpenAsync("/account"));

            await AssertLandsOnLoginAsync(max, max.WayBack(left, "cancelled"));

            await AssertRefusedAsync(max, max.VerdictFor(otherTab));
        }
    }

    [Fact]
    public async Task Cancelled_leaves_a_session_that_passes_and_the_trip_of_its_other_tab()
    {
        var max = await LogInAsync();
        var (first, second) = (await max.OpenAsync("/"), await max.OpenAsync("/about"));
        await max.ComeBackAsync(first);
        var (settings, otherTab) = (await max.OpenAsync($"{Security}?returnUrl=/account"), await max.OpenAsync($"{Security}?returnUrl=/about"));

        await max.ArriveAsync(max.WayBack(second, "cancelled"));
        var (path, _) = await max.LandAsync(max.WayBack(settings, "cancelled"), "cross-site");

        Assert.Equal(("/account", "Max"), (path, await max.WhoAsync()));
        Assert.Equal("/about", (await max.ComeBackAsync(otherTab)).Location);
    }

    [Fact]
    public async Task Ended_signs_any_session_out_whichever_way_it_signed_in()
    {
        foreach (var (signIn, _) in Ways)
        {
            var max = NewShopper();
            await signIn(max);
            await max.PassAsync();

            await AssertLandsOnLoginAsync(max, max.WayBack(await AskForSettingsAsync(max), "ended"));
        }
    }

    [Theory]
    [InlineData("cancelled")]
    [InlineData("ended")]
    [InlineData("sign_in_again")]
    public async Task Only_a_yes_makes_a_mark_and_only_the_server_ends_a_session(string outcome)
    {
        var (held, max) = (NewShopper(), await MarkedAsync());
        var forged = max.VerdictFor(await AskForSettingsAsync(max), verdict =>
        {
            verdict["outcome"] = outcome;
            verdict["key"] = "another key that is also long enough";
        });

        await held.ComeBackAsync(await held.SetOutAsync(), verdict => verdict["outcome"] = outcome);
        await max.ArriveAsync(forged);

        Assert.Equal((Nobody, "Max"), (await held.WhoAsync(), await max.WhoAsync()));
    }

    [Fact]
    public async Task Sign_in_again_shows_the_login_and_then_repeats_the_trip_once()
    {
        var eve = await LogInAsync(Eve);
        var visit = await eve.OpenAsync($"{Security}?returnUrl=/about");
        await AssertLandsOnLoginAsync(eve, eve.WayBack(visit, "sign_in_again"));
        await Rig.PassAsync(TimeSpan.FromMinutes(14));

        var (_, repeated) = await eve.LandAsync((await eve.GivePasswordAsync(Eve)).Location!);

        Assert.Equal(("security", Now), (repeated["purpose"], repeated.Time("auth_time")));
        Assert.Equal("/about", (await eve.ComeBackAsync(repeated)).Location);
        Assert.Equal("Eve", await eve.WhoseHomeAsync());
    }

    [Theory]
    [InlineData(Max, 1)]
    [InlineData(Eve, 16)]
    public async Task Sign_in_again_repeats_nothing_for_another_user_or_after_fifteen_minutes(string next, int minutes)
    {
        await TakeMaxsFactorAwayAsync();
        var browser = await LogInAsync(Eve);
        await AssertLandsOnLoginAsync(browser, browser.WayBack(await AskForSettingsAsync(browser), "sign_in_again"));
        await Rig.PassAsync(TimeSpan.FromMinutes(minutes));

        var (_, page) = await browser.LandAsync((await browser.GivePasswordAsync(next)).Location!);

        Assert.NotEqual(Nobody, Greeted(page));
    }
}
