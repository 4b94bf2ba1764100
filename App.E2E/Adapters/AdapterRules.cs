using System.Buffers.Text;
using System.Text.RegularExpressions;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;
using static TwoFactorBlazor.E2E.Adapters.Shopper;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>What every adapter must do, tried in its sample shop with verdicts that are made by hand.</summary>
public abstract class AdapterRules(Rig rig) : IClassFixture<Rig>, IAsyncLifetime
{
    private protected SampleShop Shop => rig.Shop;

    /// <summary>Each of the framework's ways to sign Max in, and whether it is a sign-in route by default.</summary>
    private protected virtual (Func<Shopper, Task> SignIn, bool IsFirstFactor)[] Ways => [(max => max.GivePasswordAsync(), true)];

    private protected virtual string[] PrivatePages => ["/", "/payout"];

    public async ValueTask InitializeAsync() => await rig.StartOnceAsync(NewShop);

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task A_held_session_reaches_nothing_whichever_way_it_signed_in()
    {
        foreach (var (signIn, isFirstFactor) in Ways)
        {
            var max = NewShopper();
            await signIn(max);
            await AssertReachesNothingAsync(max);

            var left = await max.OpenAsync("/");
            Assert.Equal(isFirstFactor ? left["iat"] : null, left["auth_time"]);
            await max.ComeBackAsync(left);
            foreach (var page in PrivatePages)
            {
                Assert.Equal(200, (await max.FetchAsync(page)).Status);
            }
        }
    }

    [Fact]
    public async Task Every_new_sign_in_drops_the_mark()
    {
        foreach (var (signIn, _) in Ways)
        {
            var max = await SignedInAsync();

            await signIn(max);

            Assert.Equal(Nobody, await max.WhoAsync());
        }
    }

    [Fact]
    public async Task A_script_is_told_where_to_go_and_gets_no_token()
    {
        var max = NewShopper();

        var login = await max.GivePasswordAsync();
        var fetched = await max.FetchAsync(login.Headers["TwoFactor-Location"]);
        await max.ComeBackAsync(await max.OpenAsync(login.Headers["TwoFactor-Location"]));

        Assert.Equal((403, null), (fetched.Status, fetched.Location));
        Assert.Equal("Max", await max.WhoAsync());
    }

    [Fact]
    public async Task A_hand_off_says_what_the_shop_knows_and_leaves_in_a_way_that_no_form_action_blocks()
    {
        var max = NewShopper();

        var left = await max.SetOutAsync();

        var parts = left.Token.Split('.');
        var now = rig.GetUtcNow().ToUnixTimeSeconds();
        string[] claims = ["iss", "aud", "sub", "purpose", "email", "iat", "exp"];
        Assert.Equal(PlainBrowser.Signature($"{parts[0]}.{parts[1]}", PlainBrowser.Key), parts[2]);
        Assert.Equal(["shop", rig.ServerUrl, "1", "sign_in", Max, $"{now}", $"{now + 120}"], claims.Select(claim => left[claim]));
        Assert.Equal(("Sellers", 43), ((string?)left.HandOff["roles"]![0], left["password_version"]!.Length));
        Assert.Equal((200, "no-store"), (left.Status, left.Headers["Cache-Control"]));
        Assert.DoesNotContain(parts[2], left.Body, StringComparison.Ordinal);
        Assert.Equal(302, (await max.OpenAsync("/", from: "none")).Status);
        Assert.Equal("1", (await max.SendAsync(HttpMethod.Get, "/", "Upgrade-Insecure-Requests: 1"))["sub"]);
    }

    [Theory]
    [InlineData("key", "another key that is also long enough")]
    [InlineData("typ", "handoff+jwt")]
    [InlineData("iss", "https://other.example.com")]
    [InlineData("aud", "blog")]
    [InlineData("sub", "2")]
    [InlineData("sub", "01")]
    [InlineData("nonce", "0123456789abcdef")]
    [InlineData("resume", "")]
    public async Task A_verdict_with_a_wrong_part_is_refused(string part, string value)
    {
        var max = NewShopper();

        await AssertRefusedAsync(max, max.VerdictFor(await max.SetOutAsync(), verdict => verdict[part] = value));
    }

    [Fact]
    public async Task An_unsigned_verdict_a_hand_off_and_nonsense_are_refused()
    {
        var max = NewShopper();
        var left = await max.SetOutAsync();
        var parts = max.VerdictFor(left).Split("verdict=")[1].Split('.');
        var none = Base64Url.EncodeToString("""{"alg":"none","typ":"verdict+jwt"}"""u8);

        foreach (var token in new[] { $"{none}.{parts[1]}.", $"{parts[0]}.{parts[1]}.", left.Token, "", "%E2%82%AC.%00.%FF" })
        {
            await AssertRefusedAsync(max, $"/.twofactor/back?verdict={token}");
        }
    }

    [Fact]
    public async Task A_verdict_is_good_for_two_minutes_and_one_of_leeway()
    {
        var (quick, slow) = (NewShopper(), NewShopper());
        var (inTime, late) = (quick.VerdictFor(await quick.SetOutAsync()), slow.VerdictFor(await slow.SetOutAsync()));

        rig.Pass(TimeSpan.FromSeconds(179));
        await quick.ArriveAsync(inTime);
        rig.Pass(TimeSpan.FromSeconds(2));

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
    public async Task A_verdict_is_not_for_the_next_sign_in_in_that_browser(string next)
    {
        var browser = NewShopper();
        var left = await browser.SetOutAsync(Eve);

        await browser.GivePasswordAsync(next);

        await AssertRefusedAsync(browser, browser.VerdictFor(left));
    }

    [Fact]
    public async Task A_copy_of_the_cookie_from_before_the_verdict_gets_no_mark()
    {
        var max = NewShopper();
        var left = await max.SetOutAsync();
        var copy = max.CopyInto(NewShopper());

        await max.ComeBackAsync(left);

        Assert.Equal(("Max", Nobody), (await max.WhoAsync(), await copy.WhoAsync()));
    }

    [Theory]
    [InlineData(0, 15)]
    [InlineData(700, 18)]
    public async Task Each_tab_has_its_own_way_back_and_abandoned_ones_do_not_pile_up(int length, int earlier)
    {
        var max = NewShopper();
        await max.GivePasswordAsync();
        var pages = Enumerable.Range(0, 20).Select(tab => $"/?tab={tab}{new string('x', length)}").ToList();
        List<Reply> tabs = [];
        foreach (var page in pages)
        {
            rig.Pass(TimeSpan.FromSeconds(1));
            tabs.Add(await max.OpenAsync(page));
        }

        Assert.InRange(max.Cookies.GetCookieHeader(new Uri(Shop.Url)).Length, 1, 5500);
        Assert.Equal(pages[19], (await max.ComeBackAsync(tabs[19])).Location);
        Assert.Equal(pages[earlier], (await max.ComeBackAsync(tabs[earlier])).Location);
    }

    [Fact]
    public async Task The_way_back_stays_on_the_site_and_is_never_the_link_that_led_away()
    {
        var max = await SignedInAsync();
        string[] elsewhere = ["//other.example.com", "/%5Cother.example.com", "/%09/other.example.com", "https://other.example.com", "/%0A"];

        foreach (var wanted in elsewhere)
        {
            Assert.Equal("/", await WayBackAsync($"/.twofactor/security?returnUrl={wanted}", Shop.Url));
            Assert.Equal("/", (await max.OpenAsync($"/.twofactor/continue?returnUrl={wanted}")).Location);
        }

        Assert.Equal("/", await WayBackAsync("/.twofactor/security", "https://other.example.com/page"));
        Assert.Equal("/", await WayBackAsync("/.twofactor/security", $"{Shop.Url}//other.example.com"));
        Assert.Equal("/", await WayBackAsync("/.twofactor/security", $"{Shop.Url}/.twofactor/security"));

        async Task<string?> WayBackAsync(string url, string referer) =>
            (await max.ComeBackAsync(await max.SendAsync(HttpMethod.Get, url, "Sec-Fetch-Mode: navigate", $"Referer: {referer}"))).Location;
    }

    [Fact]
    public async Task Without_its_strict_cookie_the_way_back_is_asked_for_again_once()
    {
        var max = NewShopper();
        var verdict = max.VerdictFor(await max.SetOutAsync());

        var again = (await NewShopper().OpenAsync(verdict, "cross-site")).Location!;

        Assert.Equal(400, (await NewShopper().OpenAsync(again)).Status);
        Assert.Equal("/", (await max.OpenAsync(again)).Location);
    }

    [Fact]
    public async Task Cancel_ends_a_session_that_needed_the_verdict_whichever_way_it_signed_in_and_no_other()
    {
        var max = await SignedInAsync();
        await max.OpenAsync("/.twofactor/security?returnUrl=/settings");
        Assert.Equal("/settings", (await max.OpenAsync("/.twofactor/cancel")).Location);
        Assert.Equal("Max", await max.WhoAsync());

        rig.Pass(TimeSpan.FromHours(1));
        await AssertCancelSignsOutAsync(max);
        foreach (var (signIn, _) in Ways)
        {
            await signIn(max);
            await AssertCancelSignsOutAsync(max);
        }
    }

    [Fact]
    public async Task A_new_sign_in_goes_through_the_shops_login_and_no_image_can_ask_for_one()
    {
        var max = await SignedInAsync();
        Assert.Equal(403, (await max.FetchAsync("/.twofactor/sign-in-again")).Status);
        Assert.Equal("Max", await max.WhoAsync());

        var login = await max.OpenAsync("/.twofactor/sign-in-again");

        Assert.Equal("/login", new Uri(new Uri(Shop.Url), login.Location).AbsolutePath);
        Assert.Equal(Nobody, await max.WhoAsync());
    }

    [Fact]
    public async Task The_first_page_load_after_an_hour_is_rechecked()
    {
        var max = await SignedInAsync();
        rig.Pass(TimeSpan.FromMinutes(59));
        Assert.Equal("Max", await max.WhoseHomeAsync());
        rig.Pass(TimeSpan.FromMinutes(1));
        Assert.Equal("Max", await max.WhoAsync());

        var left = await max.OpenAsync("/");
        await max.ComeBackAsync(left);

        Assert.Equal(("recheck", "opaque text"), (left["purpose"], left["resume"]));
        Assert.Equal("Max", await max.WhoseHomeAsync());
    }

    [Fact]
    public async Task While_the_server_is_down_a_mark_lasts_a_day_and_no_sign_in_gets_past()
    {
        var max = await SignedInAsync();
        rig.ServerIsReady = false;

        rig.Pass(TimeSpan.FromHours(23));
        Assert.Equal("Max", await max.WhoseHomeAsync());
        Assert.Equal("sign_in", (await NewShopper().SetOutAsync())["purpose"]);
        rig.Pass(TimeSpan.FromHours(1));

        await AssertReachesNothingAsync(max);
        var left = await max.OpenAsync("/");
        await max.ComeBackAsync(left);
        Assert.Equal(("recheck", "Max"), (left["purpose"], await max.WhoAsync()));
    }

    [Fact]
    public async Task A_form_on_a_page_that_has_outlived_its_mark_ends_the_session_since_it_may_be_sign_out()
    {
        var max = await SignedInAsync();
        rig.Pass(TimeSpan.FromDays(1));

        await max.SendAsync(HttpMethod.Post, "/payout", "Sec-Fetch-Mode: navigate");

        Assert.Contains("/login", (await max.OpenAsync("/")).Location, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_step_up_wants_a_factor_from_the_last_minutes()
    {
        var max = await SignedInAsync();
        Assert.Contains("Payout account", (await max.OpenAsync("/payout")).Body, StringComparison.Ordinal);
        rig.Pass(TimeSpan.FromMinutes(6));

        var fetched = await max.FetchAsync("/payout");
        var left = await max.OpenAsync("/payout");

        Assert.Equal((403, "/.twofactor/step-up", "step_up"), (fetched.Status, fetched.Headers["TwoFactor-Location"], left["purpose"]));
        Assert.Equal(("opaque text", "opaque text"), (left["resume"], (await max.OpenAsync("/.twofactor/security"))["resume"]));
        Assert.Equal(400, (await max.ComeBackAsync(left, verdict => verdict.Remove("auth_time"))).Status);
        Assert.Equal("/payout", (await max.ComeBackAsync(await max.OpenAsync("/payout"))).Location);
        Assert.Contains("Payout account", (await max.OpenAsync("/payout")).Body, StringComparison.Ordinal);
    }

    private protected abstract SampleShop NewShop();

    /// <summary>Asks for a link that signs Max in, which the shop prints in place of a mail.</summary>
    private protected async Task<string> MailedLinkAsync(Shopper max, string form, string path)
    {
        var printed = Shop.Output.Length;
        await max.SubmitAsync(form, ("email", Max));
        return await Shop.PrintedAsync(new Regex($@"{path}\S+"), printed);
    }

    private static async Task AssertCancelSignsOutAsync(Shopper max)
    {
        var verdict = max.VerdictFor(await max.OpenAsync("/"));

        await max.OpenAsync("/.twofactor/cancel");

        Assert.Equal(400, (await max.ArriveAsync(verdict)).Status);
        Assert.Contains("/login", (await max.OpenAsync("/")).Location, StringComparison.Ordinal);
    }

    private Shopper NewShopper() => new(Shop, rig.ServerUrl, rig);

    private async Task<Shopper> SignedInAsync()
    {
        var max = NewShopper();
        await max.ComeBackAsync(await max.SetOutAsync());
        Assert.Equal("Max", await max.WhoAsync());
        return max;
    }

    /// <summary>It gets just what a stranger gets, and a page load goes to the server.</summary>
    private async Task AssertReachesNothingAsync(Shopper held)
    {
        foreach (var page in PrivatePages)
        {
            var strangers = await NewShopper().FetchAsync(page);
            var fetched = await held.FetchAsync(page);
            var framed = await held.SendAsync(HttpMethod.Get, page, "Sec-Fetch-Mode: navigate", "Sec-Fetch-Dest: iframe");
            var bare = await held.SendAsync(HttpMethod.Get, page);

            Assert.NotEqual(200, strangers.Status);
            Assert.All([fetched, framed, bare], reply => Assert.Equal(
                (strangers.Status, strangers.Body, "/.twofactor/continue"), (reply.Status, reply.Body, reply.Headers["TwoFactor-Location"])));
            Assert.Equal("1", (await held.OpenAsync(page))["sub"]);
        }
    }

    /// <summary>It ends on a page that leads nowhere by itself, and in the log.</summary>
    private async Task AssertRefusedAsync(Shopper browser, string wayBack)
    {
        var printed = Shop.Output.Length;

        var back = await browser.ArriveAsync(wayBack);

        Assert.Equal((400, null, Nobody), (back.Status, back.Location, await browser.WhoAsync()));
        await Shop.PrintedAsync(new Regex("Refused a verdict"), printed);
    }
}
