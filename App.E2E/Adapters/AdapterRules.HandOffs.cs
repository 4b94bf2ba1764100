using System.Text.Json.Nodes;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;

namespace TwoFactorBlazor.E2E.Adapters;

// Setting out.
public abstract partial class AdapterRules
{
    /// <summary>All of an answer's headers must fit in this much, or nginx answers 502.</summary>
    private const int ProxyBuffer = 4096;

    [Fact]
    public async Task A_hand_off_says_what_the_shop_knows()
    {
        await SaveMaxAsync(Customer.Max with { Organisations = ["Acme"] });

        var left = await NewShopper().SetOutAsync();

        Assert.True(PlainBrowser.IsSignedAs("handoff+jwt", left.Token));
        string[] texts = ["iss", "aud", "sub", "email", "origin"];
        Assert.Equal(["shop", Server.Url, MaxId, Max, Shop.Url], texts.Select(claim => left[claim]));
        Assert.All(["iat", "signed_in_at", "auth_time", "roster_at"], claim => Assert.Equal(Now, left.Time(claim)));
        Assert.InRange(left.Time("exp")!.Value, Now + 1, Now + 120);
        Assert.InRange(left["sid"]!.Length, 16, 64);
        Assert.InRange(left["nonce"]!.Length, 16, 255);
        Assert.Equal(("sign_in", null, "false"), (left["purpose"] ?? "sign_in", left["mark"], left["shortened"] ?? "false"));
        Assert.Contains("Sellers", Texts(left.HandOff["roles"]));
        var organisation = Assert.Single(left.HandOff["orgs"]!.AsArray())!;
        Assert.Equal(("Acme", "Acme"), ((string?)organisation["id"], (string?)organisation["name"]));
    }

    [Fact]
    public async Task A_hand_off_leaves_by_a_page_that_no_form_action_blocks_no_cache_keeps_and_no_popup_is_cut_off_by()
    {
        var max = NewShopper();

        var left = await max.SetOutAsync();
        var back = await max.ComeBackAsync(left);
        var again = await NewShopper().OpenAsync(max.VerdictFor(left), "cross-site");

        Assert.StartsWith($"{Server.Url}/second-step?handoff=", left.Location, StringComparison.Ordinal);
        Assert.DoesNotContain(left.Token.Split('.')[2], left.Body, StringComparison.Ordinal);
        Assert.Contains("href=\"/\"", back.Body, StringComparison.Ordinal);
        Assert.All([left, back, again], page =>
        {
            Assert.Equal((200, true), (page.Status, page.Headers.ContainsKey("Refresh")));
            Assert.Contains("no-store", page.Headers["Cache-Control"], StringComparison.Ordinal);
            Assert.Equal("unsafe-none", page.Headers.GetValueOrDefault("Cross-Origin-Opener-Policy", "unsafe-none"));
        });
    }

    [Fact]
    public async Task A_hand_off_has_its_sign_ins_own_sid_and_a_password_version_that_changes_only_with_the_password()
    {
        var (first, second) = (await NewShopper().SetOutAsync(), await NewShopper().SetOutAsync());
        await SaveMaxAsync(Customer.Max with { Password = NewPassword });
        var max = NewShopper();
        await max.GivePasswordAsync(password: NewPassword);

        var third = await max.OpenAsync("/");

        Assert.NotEqual(first["sid"], second["sid"]);
        Assert.Matches(@"^[\w-]{16,64}$", first["password_version"]);
        Assert.Equal(first["password_version"], second["password_version"]);
        Assert.NotEqual(first["password_version"], third["password_version"]);
    }

    [Fact]
    public async Task A_hand_off_names_the_tenants_origin_and_none_that_a_stranger_forwards()
    {
        var max = NewShopper();
        max.Host = $"acme.localhost:{Shop.Port}";
        await max.GivePasswordAsync();

        var left = await max.SendAsync(HttpMethod.Get, "/", PlainBrowser.AcceptsPages, "Sec-Fetch-Mode: navigate", "X-Forwarded-Host: other.example.com");

        Assert.Equal($"http://acme.localhost:{Shop.Port}", left["origin"]);
        Assert.Equal("/", (await max.ComeBackAsync(left)).Location);
    }

    [Fact]
    public async Task A_hand_off_with_many_long_names_keeps_only_those_that_have_a_rule_and_says_so()
    {
        await SaveMaxAsync(Customer.Max with { Roles = [.. Customer.LongNames, "Sellers", "Admin"], Organisations = [.. Customer.LongNames, "Acme"] });
        Array.ForEach(["role:sellers", "role#8c6976", "org:Acme", "role:finance"], rule => Roster.SetRule(rule, Now, from: Now));
        await RefreshAsync();
        var max = NewShopper();

        var login = await max.GivePasswordAsync();
        var left = await max.OpenAsync("/");
        var back = await max.ComeBackAsync(left);

        Assert.InRange(left.Token.Length, 1, 2000);
        Assert.Equal("true", left["shortened"]);
        Assert.Equal(["Admin", "Sellers"], Texts(left.HandOff["roles"]).Order());
        Assert.Equal("Acme", (string?)Assert.Single(left.HandOff["orgs"]!.AsArray())!["id"]);
        Assert.All([login, left, back], reply => Assert.InRange(reply.Headers.Sum(header => header.Key.Length + header.Value.Length + 4), 1, ProxyBuffer - 100));
        Assert.Equal("Max", await max.WhoseHomeAsync());
    }

    [Fact]
    public async Task A_hand_off_that_left_a_role_out_gives_no_mark_for_that_roles_rule()
    {
        await SaveMaxAsync(Customer.Max with { Roles = [.. Customer.LongNames, "Sellers"] });
        var max = NewShopper();
        var left = await max.SetOutAsync();
        Assert.Empty(Texts(left.HandOff["roles"]));

        // The server has the rule when it answers, but cannot tell from this hand-off that Max is under it.
        Roster.SetRule("role:sellers", Now, from: Now);
        await max.ComeBackAsync(left);
        await RefreshAsync();

        await AssertStandingAsync(Standing.Held, max);
    }

    [Theory]
    [InlineData(Max)]
    [InlineData(Eve)]
    public async Task A_hand_off_for_the_mailed_settings_link_follows_the_login_once(string email)
    {
        var browser = NewShopper();
        await AssertLandsOnLoginAsync(browser, Security);

        var login = await browser.GivePasswordAsync(email);
        var (_, left) = await browser.LandAsync(login.Location!);
        if (left["purpose"] != "security")
        {
            (_, left) = await browser.LandAsync(browser.VerdictFor(left), "cross-site");
        }

        Assert.Equal("security", left["purpose"]);
        Assert.NotEqual(Shopper.Nobody, Shopper.Greeted((await browser.LandAsync(browser.VerdictFor(left), "cross-site")).Reply));
        Assert.NotEqual(Shopper.Nobody, await browser.WhoseHomeAsync());
    }

    [Fact]
    public async Task A_hand_off_for_the_mailed_settings_link_needs_no_login_under_a_strict_cookie()
    {
        var eve = await LogInAsync(Eve);

        var again = await NewShopper().OpenAsync(Security, "cross-site");

        Assert.Equal((200, false), (again.Status, again.Headers.GetValueOrDefault("Set-Cookie", "").Contains($"{Shop.SessionCookie}=", StringComparison.Ordinal)));
        Assert.Equal("security", (await eve.OpenAsync(again.Location!))["purpose"]);
    }

    private static IEnumerable<string> Texts(JsonNode? list) => list?.AsArray().Select(text => (string)text!) ?? [];
}
