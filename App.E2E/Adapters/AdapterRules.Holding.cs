using System.Text.RegularExpressions;
using static TwoFactorBlazor.E2E.Adapters.RosterEntry;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;
using static TwoFactorBlazor.E2E.Adapters.Shopper;

namespace TwoFactorBlazor.E2E.Adapters;

// What a held session gets, for how long, and how it gets out.
public abstract partial class AdapterRules
{
    private const string Leave = "/_twofactor/leave";
    private const string NewPassword = "another password, just as long";

    [Fact]
    public async Task A_held_sign_in_lets_out_nothing_and_a_script_is_told_where_to_go_but_gets_no_token()
    {
        var max = NewShopper();
        (string Name, string Value)[] fields = [("email", Max), ("username", Max), ("password", Steps.Password), .. HiddenFields(await max.FetchAsync("/login"))];
        using var form = new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));

        var login = await max.SendAsync(HttpMethod.Post, "/login", form, ["Sec-Fetch-Mode: cors"]);
        var fetched = await max.FetchAsync(login.Headers["TwoFactor-Location"]);
        var back = await max.ComeBackAsync(await max.OpenAsync($"{login.Headers["TwoFactor-Location"]}?returnUrl=/about"));

        Assert.Equal((Nobody, false), (Greeted(login), login.IsDeparture));
        Assert.Equal((403, null), (fetched.Status, fetched.Location));
        Assert.Equal(("/about", "Max"), (back.Location, await max.WhoAsync()));
    }

    [Fact]
    public async Task A_held_sessions_answer_is_for_no_shared_cache()
    {
        var max = await LogInAsync();

        var about = await max.FetchAsync("/about");

        Assert.Equal((200, Continue), (about.Status, about.Headers["TwoFactor-Location"]));
        Assert.Matches("private|no-store", about.Headers["Cache-Control"]);
        Assert.DoesNotContain("TwoFactor-Location", (await NewShopper().FetchAsync("/about")).Headers);
    }

    [Theory]
    [InlineData("Firefox behind a service worker", true, PlainBrowser.AcceptsPages, "Sec-Fetch-Mode: same-origin", "Sec-Fetch-Dest: empty", "Upgrade-Insecure-Requests: 1")]
    [InlineData("Safari 15 over HTTPS", true, PlainBrowser.AcceptsPages)]
    [InlineData("Any browser over HTTP", true, PlainBrowser.AcceptsPages, "Upgrade-Insecure-Requests: 1")]
    [InlineData("A script that asks for HTML", false, PlainBrowser.AcceptsPages, "Sec-Fetch-Mode: cors", "Sec-Fetch-Dest: empty")]
    [InlineData("A script that stays on its origin", false, "Accept: */*", "Sec-Fetch-Mode: same-origin", "Sec-Fetch-Dest: empty")]
    [InlineData("A script in Safari 15", false, "Accept: */*")]
    [InlineData("An image", false, "Accept: image/*,*/*;q=0.8", "Sec-Fetch-Mode: no-cors", "Sec-Fetch-Dest: image")]
    [InlineData("A Turbo frame", false, "Accept: text/html, application/xhtml+xml", "X-Turbo-Request-Id: 1", "Turbo-Frame: cart")]
    [InlineData("A part of a page for htmx", false, "Accept: */*", "HX-Request: true")]
    public async Task A_held_page_load_is_told_from_other_requests(string who, bool isPageLoad, params string[] headers)
    {
        var max = await LogInAsync();

        var reply = await max.SendAsync(HttpMethod.Get, "/about", headers);

        Assert.Equal((who, isPageLoad, Nobody), (who, reply.IsDeparture, Greeted(reply)));
        Assert.True(isPageLoad || reply.Headers.ContainsKey("TwoFactor-Location"));
    }

    [Fact]
    public async Task A_held_page_load_by_Turbo_htmx_or_Inertia_is_told_to_load_in_full()
    {
        var max = await LogInAsync();
        var cookies = max.Cookies.Count;

        var turbo = await ByScriptAsync("Accept: text/html, application/xhtml+xml", "X-Turbo-Request-Id: 1");
        var turbosPrefetch = await ByScriptAsync("Accept: text/html, application/xhtml+xml", "X-Turbo-Request-Id: 2", "X-Sec-Purpose: prefetch");
        var htmx = await ByScriptAsync("Accept: */*", "HX-Request: true", "HX-Boosted: true");
        var inertia = await ByScriptAsync("Accept: text/html, application/xhtml+xml", "X-Inertia: true", "X-Requested-With: XMLHttpRequest");

        Assert.Equal((200, 409, cookies), (turbo.Status, inertia.Status, max.Cookies.Count));
        Assert.All([turbo, turbosPrefetch], reply => Assert.Contains("""<meta name="turbo-visit-control" content="reload">""", reply.Body, StringComparison.Ordinal));
        Assert.All([turbo, htmx, inertia], reply => Assert.Equal((false, Nobody), (reply.IsDeparture, Greeted(reply))));
        foreach (var inFull in new[] { htmx.Headers["HX-Redirect"], inertia.Headers["X-Inertia-Location"] })
        {
            var browser = await LogInAsync();
            Assert.Equal("/account?tab=1", (await browser.ComeBackAsync((await browser.LandAsync(inFull)).Reply)).Location);
        }

        Task<Reply> ByScriptAsync(params string[] headers) =>
            max.SendAsync(HttpMethod.Get, "/account?tab=1", [.. headers, "Sec-Fetch-Mode: cors", "Sec-Fetch-Dest: empty"]);
    }

    [Fact]
    public async Task A_held_prefetch_starts_no_trip()
    {
        var max = await LogInAsync();
        var cookies = max.Cookies.Count;

        foreach (var prefetch in new[] { "Sec-Purpose: prefetch;prerender", "Purpose: prefetch", "X-Sec-Purpose: prefetch" })
        {
            var reply = await max.SendAsync(HttpMethod.Get, "/about", PlainBrowser.AcceptsPages, "Sec-Fetch-Mode: navigate", "Sec-Fetch-Dest: document", prefetch);

            Assert.Equal((false, Nobody, cookies), (reply.IsDeparture, Greeted(reply), max.Cookies.Count));
        }
    }

    [Fact]
    public async Task A_held_sign_in_starts_no_trip_after_fifteen_minutes_but_may_finish_one()
    {
        var (idle, slow) = (await LogInAsync(), await LogInAsync());
        await Rig.PassAsync(TimeSpan.FromMinutes(14));
        var left = await slow.OpenAsync("/");

        await Rig.PassAsync(TimeSpan.FromSeconds(61));
        await slow.ComeBackAsync(left);

        await AssertLandsOnLoginAsync(idle);
        await AssertStandingAsync(Standing.Passes, slow);
    }

    [Fact]
    public async Task A_held_session_that_once_passed_has_no_such_limit()
    {
        var marked = await MarkedAsync();
        var eve = await LogInAsync(Eve);
        await Rig.PassAsync(TimeSpan.FromMinutes(16));

        Roster[MaxId] = Roster[EveId] = new(Now, Passkey);
        await RefreshAsync();

        Assert.Equal((MaxId, EveId), ((await marked.OpenAsync("/"))["sub"], (await eve.OpenAsync("/"))["sub"]));
    }

    [Fact]
    public async Task A_held_sign_in_neither_starts_nor_finishes_a_trip_once_the_password_has_changed()
    {
        var (waiting, away) = (await LogInAsync(), NewShopper());
        var left = await away.SetOutAsync();

        await SaveMaxAsync(Customer.Max with { Password = NewPassword });
        await away.ArriveAsync(away.VerdictFor(left));

        await AssertStandingAsync(Standing.SignedOut, away);
        await AssertLandsOnLoginAsync(waiting);
    }

    [Fact]
    public async Task A_held_page_load_in_an_outage_gets_a_page_whose_try_again_makes_the_trip()
    {
        await StartOutageAsync();
        var max = await LogInAsync();

        var page = await max.OpenAsync("/account?tab=1&b=2");
        var left = await max.OpenAsync(LinkIn(page, "Try again"));

        Assert.Equal((503, null), (page.Status, page.Location));
        Assert.Matches("private|no-store", page.Headers["Cache-Control"]);
        Assert.Equal("/account?tab=1&b=2", (await max.ComeBackAsync(left)).Location);
        await AssertStandingAsync(Standing.Passes, max);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_held_session_signs_out_by_a_form_that_only_its_own_page_has_whichever_way_it_signed_in(bool isServerDown)
    {
        foreach (var (signIn, _) in Ways)
        {
            var max = NewShopper();
            await signIn(max);
            var other = await LogInAsync();
            await (isServerDown ? StartOutageAsync() : Task.CompletedTask);
            var page = await max.OpenAsync(isServerDown ? "/" : Leave);
            var othersToken = HiddenFields(await other.OpenAsync(Leave)).Single(field => field.Name == "token");
            var withoutToken = HiddenFields(page).Where(field => field.Name != "token").ToList();

            await max.PostFormAsync(Leave, withoutToken);
            await max.PostFormAsync(Leave, [.. withoutToken, othersToken]);
            await AssertStandingAsync(Standing.Held, max);
            await max.PostFormAsync(Leave, HiddenFields(page));

            Assert.Equal(isServerDown ? 503 : 200, page.Status);
            Assert.All(["Sign out", "Try again"], words => Assert.Contains(words, page.Body, StringComparison.Ordinal));
            await AssertLandsOnLoginAsync(max);
            Server.Recover();
            await RefreshAsync();
        }
    }

    [Fact]
    public async Task A_held_sessions_way_out_leaves_any_other_session_alone()
    {
        var max = await MarkedAsync();
        Roster.SetRule("everyone", Now, from: null);
        await RefreshAsync();
        var form = HiddenFields(await max.OpenAsync(Leave));
        await max.PassAsync();

        await max.PostFormAsync(Leave, form);

        var (path, page) = await max.LandAsync(Leave, "cross-site");
        Assert.Equal(("/", "Max"), (path, Greeted(page)));
        await AssertLandsOnLoginAsync(NewShopper(), Leave);
    }

    [Fact]
    public async Task No_link_signs_anyone_out()
    {
        var (held, max) = (await LogInAsync(), await MarkedAsync());
        var token = Uri.EscapeDataString(HiddenFields(await held.OpenAsync(Leave)).Single(field => field.Name == "token").Value);

        foreach (var link in new[] { $"leave?token={token}", "cancel", "sign-in-again", "back", "back?outcome=ended" })
        {
            await held.ArriveAsync($"/_twofactor/{link}");
            await max.ArriveAsync($"/_twofactor/{link}");
        }

        Assert.Equal((Standing.Held, Standing.Passes), (await held.StandingAsync(), await max.StandingAsync()));
    }

    private static string LinkIn(Reply page, string text) => Attribute(Regex.Match(page.Body, $@"<a\s[^>]*>\s*{text}").Value, "href");
}
