using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Gate;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Features.Gate;

public sealed class GateTests : SiteTest
{
    private readonly string _binding = Tokens.New();

    private GuardedApp Wiki => Get<AppAccess>().Find("wiki.example.org")!;

    private GuardedApp Books => Get<AppAccess>().Find("books.example.org")!;

    private protected override (string, string?)[] Settings =>
    [
        ("TrustedProxies", "127.0.0.1"),
        ("Apps:0:Name", "Wiki"), ("Apps:0:Url", "https://wiki.example.org"), ("Apps:0:Roles", "Everyone"),
        ("Apps:1:Name", "Books"), ("Apps:1:Url", "https://books.example.org"), ("Apps:1:Roles:0", "billing team"), ("Apps:1:RequireSecondFactor", "true"),
    ];

    [Fact]
    public async Task Of_fifty_parallel_uses_of_a_ticket_one_wins()
    {
        var ticket = (await IssueAsync((await SignedInAsync()).Browser, Wiki)).Value();

        (await Outcomes.RaceAsync(50, _ => RedeemAsync(Wiki, ticket, _binding))).HasOneWinner();
    }

    [Fact]
    public async Task A_ticket_is_good_for_thirty_seconds_at_its_own_app_in_the_browser_that_started()
    {
        var (_, max) = await SignedInAsync();
        var stray = (await IssueAsync(max, Wiki)).Value();

        await RedeemAsync(Wiki, stray, Tokens.New()).IsRefused(Reason.SignInExpired);
        await RedeemAsync(Wiki, stray, _binding).IsRefused(Reason.SignInExpired);
        await RedeemAsync(Wiki, (await IssueAsync(max, Wiki)).Value(), null).IsRefused(Reason.SignInExpired);
        await RedeemAsync(Books, (await IssueAsync(max, Wiki)).Value(), _binding).IsRefused(Reason.SignInExpired);
        var late = (await IssueAsync(max, Wiki)).Value();
        Pass(seconds: 30);
        await RedeemAsync(Wiki, late, _binding).IsRefused(Reason.SignInExpired);
    }

    [Fact]
    public async Task An_apps_cookie_opens_no_other_app_and_is_no_session()
    {
        var (_, max, _) = await BookkeeperAsync();
        var cookie = await EnterAsync(max, Wiki);

        Assert.Equal(["Billing Team"], (await CheckAsync(Wiki, cookie))!.Groups);
        Assert.Null(await CheckAsync(Books, cookie));
        await Get<SessionGuard>()
            .RequireAsync(max.Caller with { SessionHash = Tokens.Hash(cookie) }, Access.SignedIn)
            .IsRefused(Reason.NotSignedIn);
    }

    [Theory]
    [InlineData("sign-out")]
    [InlineData("disabling")]
    [InlineData("reset")]
    [InlineData("role")]
    public async Task An_app_closes_within_a_second_of(string change)
    {
        var (max, browser, admin) = await BookkeeperAsync();
        var cookie = await EnterAsync(browser, Books);
        Assert.NotNull(await CheckAsync(Books, cookie));

        await (change switch
        {
            "sign-out" => Get<ActiveSessions>().SignOutAsync(browser),
            "disabling" => Get<UserChanges>().DisableAsync(admin, max.Id),
            "reset" => Get<ServerConsole>().ResetAsync(max.Email),
            _ => Get<UserChanges>().SetRolesAsync(admin, max.Id, isAdmin: false, []),
        }).Succeeds();
        Pass(seconds: 1);

        Assert.Null(await CheckAsync(Books, cookie));
    }

    [Fact]
    public async Task An_app_can_demand_a_second_factor_that_this_session_proved()
    {
        var (max, browser, _) = await BookkeeperAsync(withAuthenticator: false);
        await IssueAsync(browser, Books).IsRefused(Reason.AppNeedsSecondFactor);
        await browser.EnrolAsync(max);
        await IssueAsync(browser, Books).Succeeds();

        await (await browser.TrustAsync(max)).SignInAsync(max);

        await IssueAsync(browser, Books).IsRefused(Reason.ProofTooOld);
        await browser.ProveAsync(max.Password, max.NextCode()).Succeeds();
        await IssueAsync(browser, Books).Succeeds();
    }

    [Fact]
    public async Task A_user_sees_only_the_apps_of_their_roles_and_none_once_overdue()
    {
        var (_, max) = await SignedInAsync();
        var (_, ada) = await AdminAsync();
        var cookie = await EnterAsync(max, Wiki);
        Assert.Equal([Wiki], (await Get<AppAccess>().ListAsync(max)).Value());
        await IssueAsync(max, Books).IsRefused(Reason.NoRoleForApp);

        await Get<RolePolicies>().SaveAsync(ada, Role.EveryoneId, new RuleDraft(Requirement.Now, null, 0)).Succeeds();

        Assert.Null(await CheckAsync(Wiki, cookie));
        await IssueAsync(max, Wiki).IsRefused(Reason.MustEnrol);
    }

    [Fact]
    public async Task Using_an_app_keeps_the_session_alive_without_a_write_per_request()
    {
        var (_, max) = await SignedInAsync();
        var cookie = await EnterAsync(max, Wiki);
        var signedInAt = Now;
        Pass(seconds: 20);
        await CheckAsync(Wiki, cookie);
        Assert.Equal(signedInAt, (await Site.AllAsync<Session>()).Single().LastSeenAt);

        Pass(minutes: 50);
        await CheckAsync(Wiki, cookie);
        Pass(minutes: 50);

        Assert.True(await max.IsSignedInAsync());
    }

    [Theory]
    [InlineData("@evil.example")]
    [InlineData(".evil.example/")]
    [InlineData("https://evil.example/")]
    public void The_way_back_cannot_name_another_host(string target) =>
        Assert.Equal("/", RoundTrip.Unpack(RoundTrip.Pack(target)));

    [Theory]
    [InlineData("Apps:0:Roles", "", "Apps:0:Roles is missing")]
    [InlineData("Apps:0:Url", "https://login.example.com:8443", "host name of its own")]
    [InlineData("Apps:0:Url", "https://books.example.org", "host name of its own")]
    [InlineData("TrustedProxies", "", "TrustedProxies is missing")]
    public async Task An_app_that_would_be_open_or_share_cookies_stops_the_start(
        string name, string value, string problem) =>
        Assert.Contains(
            problem,
            (await Assert.ThrowsAsync<StartupException>(() => Site.StartAsync((name, value)))).Message,
            StringComparison.Ordinal);

    private async Task<(Person Max, Browser Browser, Browser Admin)> BookkeeperAsync(bool withAuthenticator = true)
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: withAuthenticator);
        var (_, admin) = await AdminAsync();
        var role = await Get<RolePolicies>().AddAsync(admin, "Billing Team");
        await Get<UserChanges>().SetRolesAsync(admin, max.Id, isAdmin: false, [role.Value()]).Succeeds();
        return (max, browser, admin);
    }

    private Task<Result<string>> IssueAsync(Browser browser, GuardedApp app) =>
        Get<AppTickets>().IssueAsync(browser, app, Tokens.Hash(_binding));

    private Task<Result<string>> RedeemAsync(GuardedApp app, string ticket, string? binding)
    {
        string[] bindings = binding is null ? [] : [binding];
        return Site.CallAsync((AppTickets tickets) => tickets.RedeemAsync(NewBrowser().Caller, app, ticket, bindings));
    }

    private async Task<string> EnterAsync(Browser browser, GuardedApp app) =>
        (await RedeemAsync(app, (await IssueAsync(browser, app)).Value(), _binding)).Value();

    private async Task<AppIdentity?> CheckAsync(GuardedApp app, string cookie) =>
        Get<AppCookieCheck>().Recall(app, cookie)
            ?? (await Get<AppCookieCheck>().CheckAsync(app, cookie, "203.0.113.7")).ValueOrNull();
}
