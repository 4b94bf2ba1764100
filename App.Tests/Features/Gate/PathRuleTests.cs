using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Gate;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Features.Gate;

[Trait("Database", "Sqlite")]
public sealed class PathRuleTests : SiteTest
{
    private const string SigningKey = "a key that only these tests use, of any length";

    private static readonly (string, string?)[] _shop =
    [
        ("Apps:0:Name", "Shop"), ("Apps:0:Url", "https://shop.example.org"), ("Apps:0:Roles", "Everyone"),
        ("Apps:0:Upstream", "http://127.0.0.1:3000"), ("Apps:0:SigningKey", SigningKey),
        ("Apps:0:Paths:0:Path", "/docs/*"), ("Apps:0:Paths:0:Access", "Public"),
        ("Apps:0:Paths:1:Path", "/docs/staff/*"), ("Apps:0:Paths:1:Access", "SignedIn"), ("Apps:0:Paths:1:Roles", "Admins"),
        ("Apps:0:Paths:2:Path", "/bank"), ("Apps:0:Paths:2:Access", "RecentProof"),
        ("Apps:0:Paths:3:Path", "/orders/*"), ("Apps:0:Paths:3:Access", "SecondFactor"),
        ("Apps:0:Paths:4:Path", "/über"), ("Apps:0:Paths:4:Access", "Public"),
    ];

    private GuardedApp Shop => Site.Settings.Apps[0];

    private protected override (string, string?)[] Settings => _shop;

    [Theory]
    [InlineData("/docs", "/docs/*")]
    [InlineData("/docs/a/b?x=/../bank", "/docs/*")]
    [InlineData("/%C3%BCber", "/über")]
    [InlineData("/docsx", "any other path")]
    [InlineData("/Docs/a", "/docs/*, any other path")]
    [InlineData("/docs/staff", "/docs/staff/*")]
    [InlineData("/docs/STAFF/a", "/docs/staff/*, /docs/*")]
    [InlineData("/docs/%73taff", "/docs/staff/*, /docs/*")]
    [InlineData("/docs/staff./a", "/docs/staff/*, /docs/*")]
    [InlineData("/docs/why%EF%BC%9F", "/docs/*")]
    [InlineData("/docs/a%EF%BC%9Bb%EF%BC%8Fc%EF%BC%8350%EF%BC%85", "/docs/*")]
    [InlineData("/docs/staff%EF%BC%9Fa", "/docs/staff/*, /docs/*")]
    [InlineData("/docs/staff%EF%BC%9Ba/b", "/docs/staff/*, /docs/*")]
    [InlineData("/docs/staff%EF%BC%BCa", "/docs/staff/*, /docs/*")]
    [InlineData("/bank%EF%BC%83a", "/bank, any other path")]
    [InlineData("/bank/", "/bank, any other path")]
    [InlineData("/bank/x", "any other path")]
    public void A_rule_opens_one_spelling_and_tightens_them_all(string target, string rules) =>
        Assert.Equal(rules, string.Join(", ", Shop.RulesFor(RequestPath.Read(target)).Select(rule => rule.Pattern)));

    [Theory]
    [InlineData("")]
    [InlineData("/docs/../bank")]
    [InlineData("/docs/%2e%2E/bank")]
    [InlineData("/docs/%EF%BC%8E%EF%BC%8E/bank")]
    [InlineData("/docs/..%EF%BC%9F")]
    [InlineData("/docs/..%EF%BC%9Ba/bank")]
    [InlineData("/docs/a%EF%BC%8F..%EF%BC%BC..%EF%BC%8Fbank")]
    [InlineData("/docs/%EF%BC%8Fstaff")]
    [InlineData("/docs/%EF%BC%8573taff")]
    [InlineData("/docs//a")]
    [InlineData("/docs/a\\b")]
    [InlineData("/docs/a;b")]
    [InlineData("/docs/a#b")]
    [InlineData("/docs/a%2fb")]
    [InlineData("/docs/a%252e")]
    [InlineData("/docs/a%00")]
    [InlineData("/docs/%c0%ae")]
    [InlineData("/docs/a%")]
    public void An_odd_path_must_satisfy_every_rule(string target) =>
        Assert.Equal(Shop.AllRules, Shop.RulesFor(RequestPath.Read(target)));

    [Fact]
    public async Task Each_path_asks_for_what_its_rule_says()
    {
        var (max, browser) = await SignedInAsync();
        await AdmitAsync(browser, "/bank").Succeeds();
        await AdmitAsync(browser, "/docs/staff").IsRefused(Reason.NoRoleForApp);
        await AdmitAsync(browser, "/orders/7").IsRefused(Reason.AppNeedsSecondFactor);

        Pass(minutes: 5, seconds: 1);

        await AdmitAsync(browser, "/members").Succeeds();
        await AdmitAsync(browser, "/bank").IsRefused(Reason.ProofTooOld);
        await browser.ProveAsync(max.Password, "").Succeeds();
        await AdmitAsync(browser, "/bank").Succeeds();
    }

    [Fact]
    public async Task A_copied_app_cookie_has_no_share_in_a_later_proof()
    {
        var (max, browser) = await SignedInAsync();
        var copied = (await browser.OpenAppAsync()).Value();
        Pass(minutes: 10);

        await browser.ProveAsync(max.Password, "").Succeeds();

        var fresh = (await browser.OpenAppAsync()).Value();
        Assert.Null((await IdentifyAsync(copied)).ProvedAt);
        Assert.Equal(Now, (await IdentifyAsync(fresh)).ProvedAt);
    }

    [Fact]
    public async Task Watching_a_stream_does_not_keep_a_session_from_going_idle()
    {
        var (_, browser) = await SignedInAsync();
        var cookie = (await browser.OpenAppAsync()).Value();
        Pass(minutes: 50);

        await Get<GateCheck>().CheckAsync(Shop, cookie, "203.0.113.7", isActivity: false).Succeeds();

        Pass(minutes: 50);
        Assert.False(await browser.IsSignedInAsync());
    }

    [Fact]
    public async Task An_assertion_is_for_one_app_and_one_minute_and_says_how_and_when_the_user_was_proved()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        var provedAt = Now.ToUnixTimeSeconds();
        Pass(minutes: 2);
        var user = await IdentifyAsync((await browser.OpenAppAsync()).Value());

        var token = new Microsoft.IdentityModel.JsonWebTokens.JsonWebToken(Get<Assertions>().Sign(Shop, user));

        Assert.Equal(["https://shop.example.org"], token.Audiences);
        Assert.Equal(max.Id.ToString(), token.Subject);
        Assert.Equal(Now.ToUnixTimeSeconds() + 60, token.GetPayloadValue<long>("exp"));
        Assert.Equal(provedAt, token.GetPayloadValue<long>("auth_time"));
        Assert.Equal("authenticator", token.GetPayloadValue<string>("proof"));
    }

    [Fact]
    public async Task Only_an_admin_sees_the_rules()
    {
        var (_, max) = await SignedInAsync();
        var (_, ada) = await AdminAsync();

        await Get<AppAccess>().ListForAdminAsync(max).IsRefused(Reason.NotAdmin);
        await Get<AppAccess>().ListForAdminAsync(ada).Succeeds();
    }

    [Theory]
    [InlineData("Apps:0:Paths:2:Path", "/Docs/*", "ties with '/docs/*'")]
    [InlineData("Apps:0:Paths:2:Path", "/bank*", "whole segments")]
    [InlineData("Apps:0:Paths:2:Path", "bank", "such as /pricing")]
    [InlineData("Apps:0:Paths:2:Path", "/.twofactor/*", "is ours")]
    [InlineData("Apps:0:Paths:2:Access", "", "Access is missing")]
    [InlineData("Apps:0:Paths:2:Access", "Recent", "RecentProof")]
    [InlineData("Apps:0:Paths:0:Roles", "Admins", "cannot limit a public path")]
    [InlineData("Apps:0:Url", "https://*.example.org", "no wildcard hosts")]
    [InlineData("Apps:0:UpstreamAuthority", "missing.pem", "is for an https Upstream")]
    [InlineData("Apps:0:UpstreamAuthority", "missing.pem", "cannot be read")]
    [InlineData("Apps:0:SigningKey", "short", "fewer than 32")]
    [InlineData("Apps:0:Upstream", "https://shop.example.org", "same as Url")]
    public async Task A_rule_that_could_be_misread_stops_the_start(string name, string value, string problem)
    {
        var error = await Assert.ThrowsAsync<StartupException>(() => Site.StartAsync((name, value)));

        Assert.Contains(problem, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_copied_app_cookie_of_a_trusted_browser_gains_no_second_factor_from_a_later_proof()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var browser = await (await NewBrowser().TrustAsync(max)).SignInAsync(max);
        var copied = (await browser.OpenAppAsync()).Value();

        await browser.ProveAsync(max.Password, max.NextCode()).Succeeds();

        var fresh = (await browser.OpenAppAsync()).Value();
        Assert.Equal(Reason.ProofTooOld, await ObjectionAsync(copied, "/orders/7"));
        Assert.Null(await ObjectionAsync(copied, "/members"));
        Assert.True((await IdentifyAsync(copied)).Given.RestsOnTrust);
        Assert.Null(await ObjectionAsync(fresh, "/orders/7"));

        await Site.ExecuteAsync("UPDATE Roles SET ForbidsTrust = true");
        Assert.False(await Site.OpensAppAsync(copied));
        Assert.True(await Site.OpensAppAsync(fresh));
    }

    [Fact]
    public async Task A_ticket_from_before_a_proof_is_no_good_after_it()
    {
        var (max, browser) = await SignedInAsync();
        var binding = Tokens.New();
        var ticket = (await Get<AppTickets>().IssueAsync(browser.WithCopiedSession(), Shop, Tokens.Hash(binding))).Value();

        await browser.ProveAsync(max.Password, "").Succeeds();

        await Get<AppTickets>().RedeemAsync(browser.Caller, Shop, ticket, [binding]).IsRefused(Reason.SignInExpired);
    }

    [Fact]
    public async Task The_check_of_a_stream_hides_no_request_of_the_same_second()
    {
        var (_, browser) = await SignedInAsync();
        var cookie = (await browser.OpenAppAsync()).Value();

        await Get<GateCheck>().CheckAsync(Shop, cookie, "203.0.113.7", isActivity: false).Succeeds();

        Assert.Null(Get<GateCheck>().Recall(Shop, cookie));
        Assert.NotNull(Get<GateCheck>().Recall(Shop, cookie, isActivity: false));
    }

    private async Task<Reason?> ObjectionAsync(string cookie, string target) =>
        Admission.ObjectionTo(await IdentifyAsync(cookie), Shop, Shop.RulesFor(RequestPath.Read(target)), Now);

    private Task<Result<AppIdentity>> AdmitAsync(Browser browser, string target) =>
        Get<AppAccess>().AdmitAsync(browser, Shop, target);

    private async Task<AppIdentity> IdentifyAsync(string cookie) =>
        (await Get<GateCheck>().CheckAsync(Shop, cookie, "203.0.113.7")).Value();
}
