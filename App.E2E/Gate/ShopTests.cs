using System.Security.Cryptography;

namespace TwoFactorBlazor.E2E.Gate;

public sealed class ShopTests(Stage stage) : BrowserTest(stage)
{
    private readonly int _shopPort = Loopback.FreePort();

    [Theory]
    [MemberData(nameof(Front.All), MemberType = typeof(Front))]
    public async Task A_shop_has_open_pages_a_members_area_and_stricter_billing(string kind)
    {
        await using var front = await Front.StartAsync(kind, Server, _shopPort);
        await using var shop = await Shop.StartAsync(_shopPort, Server.Url, front.Url);
        await StartAsync(front.Settings(Shop.Rules));
        var inspection = new Inspection();
        var page = await NewBrowserAsync(new() { IgnoreHTTPSErrors = true });
        await SignUpAsync(page);
        await AssertStrangersGetOnlyWhatIsOpenAsync(front, kind);

        await page.GotoAsync(front.Url);
        await page.SeesAsync("Hello, stranger");
        await page.FollowAsync("Members");
        await page.SeesAsync("On your way to Shop");
        await InspectAsync("gate-sign-in");
        await page.GivePasswordAsync(Max);
        await page.SeesAsync("Hello, Max Muster");
        await page.FollowAsync("Front page");
        await page.IsAtAsync("Front page");
        await page.SeesAsync("Hello, Max Muster");
        await page.FollowAsync("Staff");
        await page.IsAtAsync("You don't have access");

        await page.GotoAsync($"{front.Url}/orders");
        await page.IsAtAsync("Shop needs two-factor sign-in");
        await page.FollowAsync("Set it up now");
        await page.ScanAndVerifyAsync();
        var backupCodes = await page.ReadBackupCodesAsync();
        await page.GetByLabel("I have saved").CheckAsync();
        await page.PressAsync("Continue");
        await page.IsAtAsync("Orders");

        // Without its cookie, so that the gate's memory of the last second cannot answer.
        await Server.LetProofsAgeAsync();
        await page.Context.ClearCookiesAsync(new() { Domain = new Uri(front.Url).Host });
        await page.FollowAsync("Billing");
        await page.IsAtAsync("Shop needs to know it's you");
        await InspectAsync("gate-proof");
        await page.Field("Password").FillAsync(Steps.Password);
        await page.Field("Code").FillAsync(backupCodes[0]);
        await page.PressAsync("Confirm");
        await page.IsAtAsync("Bank account");
        await page.SeesAsync("Proved with backup_code");

        await page.FollowAsync("Security");
        await page.SeesAsync("last seen");
        await InspectAsync("gate-security");
        await page.FollowAsync("← Back to Shop");
        await Expect(page).ToHaveURLAsync($"{front.Url}/members");

        // A link alone signs nobody out.
        await page.FollowAsync("Sign out");
        await page.IsAtAsync("Sign out?");
        await page.ReloadAsync();
        await InspectAsync("gate-sign-out");
        await page.PressAsync("Sign out");
        await page.IsAtAsync("Front page");
        await page.OpenAsync("/security");
        await page.IsAtAsync("Sign in");
        inspection.AssertNoProblems();

        Task InspectAsync(string name) => kind == Front.Ours ? inspection.CheckAsync(page, name) : Task.CompletedTask;
    }

    [Fact]
    public async Task Our_proxy_streams_and_cuts_the_streams_of_a_session_that_has_ended()
    {
        await using var front = await Front.StartAsync(Front.Ours, Server, _shopPort);
        await StartAsync(front.Settings(Shop.Rules));
        var page = await NewUserAsync();
        var inspection = new Inspection();
        var down = await page.GotoAsync(front.Url);
        Assert.Equal(502, down!.Status);
        await page.IsAtAsync("Shop is not answering");
        await inspection.CheckAsync(page, "gate-app-down");
        await using var shop = await Shop.StartAsync(_shopPort, Server.Url, front.Url);

        var upload = RandomNumberGenerator.GetBytes(40_000_000);
        using var content = new ByteArrayContent(upload);
        using var uploaded = await front.SendAsync(HttpMethod.Post, "/hooks/upload", content);
        Assert.Equal(Convert.ToHexString(SHA256.HashData(upload)), await uploaded.Content.ReadAsStringAsync(Cancel));

        await page.GotoAsync($"{front.Url}/members");
        await page.EvaluateAsync("""
            () => {
                const say = text => document.body.append(` ${text}.`);
                const events = new EventSource('/members/events');
                events.onopen = () => say('Events open');
                events.onerror = () => say('Events cut');
                const socket = new WebSocket(`ws://${location.host}/members/socket`);
                socket.onmessage = message => say(`Socket ${message.data}`);
                socket.onclose = () => say('Socket cut');
            }
            """);
        await page.SeesAsync("Events open");
        await page.SeesAsync("Socket first");
        await Expect(page.GetByText("cut")).ToHaveCountAsync(0);
        await Server.ExecuteAsync("DELETE FROM Sessions");
        await page.SeesAsync("Events cut");
        await page.SeesAsync("Socket cut");
        inspection.AssertNoProblems();
    }

    [Fact]
    public async Task Our_proxy_passes_on_nothing_of_ours_and_nothing_that_only_we_may_say()
    {
        using var app = new EchoApp();
        await using var front = await Front.StartAsync(Front.Ours, Server, app.Port);
        await StartAsync(front.Settings(Shop.Rules));
        string[] names =
        [
            "Remote-User", "remote_user", "REMOTE.EMAIL", "Remote_External-Id", "Remote-Username", "Remote-Assertion",
            "X-Forwarded-For", "X_Forwarded_Host", "X-Forwarded-Proto", "Forwarded", "X-Real-IP", "X-Original-URL",
        ];
        var cookies = ("Cookie", "twofactor-session=forged; basket=3; __Host-twofactor-app=forged");

        using var response = await front.SendAsync(
            HttpMethod.Get, "/docs/a%20b?c=%2F", [cookies, .. names.Select(name => (name, "forged"))]);

        var seen = app.Requests.Single();
        var host = new Uri(front.Url).Authority;
        Assert.StartsWith("GET /docs/a%20b?c=%2F ", seen, StringComparison.Ordinal);
        Assert.DoesNotContain("forged", seen, StringComparison.Ordinal);
        string[] lines = [$"Host: {host}", $"X-Forwarded-Host: {host}", "X-Forwarded-For: 127.0.0.1", "Cookie: basket=3"];
        Assert.All(lines, line => Assert.Contains(line, seen.Split('\n')));
        Assert.Equal(["Date"], response.Headers.Select(header => header.Key));
        Assert.Equal(401, await front.StatusAsync(HttpMethod.Get, "/health/live"));
    }

    [Fact]
    public async Task A_deadline_is_shown_on_the_way_to_an_app_once_a_day()
    {
        await using var front = await Front.StartAsync(Front.Ours, Server, _shopPort);
        await using var shop = await Shop.StartAsync(_shopPort, Server.Url, front.Url);
        await StartAsync(front.Settings(Shop.Rules));
        var inspection = new Inspection();
        var ada = await FirstAdminAsync();
        await ada.OpenAsync("/admin/apps");
        await ada.SeesAsync("Proof from the last five minutes");
        await inspection.CheckAsync(ada, "admin-apps");
        var page = await NewUserAsync();
        var deadline = DateTimeOffset.UtcNow.AddDays(10).ToUnixTimeMilliseconds();
        await Server.ExecuteAsync($"UPDATE Roles SET RequiredFrom = {deadline}");

        await page.GotoAsync($"{front.Url}/members");
        await page.IsAtAsync("Before you go on to Shop");
        await inspection.CheckAsync(page, "gate-deadline");
        await page.PressAsync("Remind me tomorrow");
        await page.SeesAsync("Hello, Max Muster");
        await page.Context.ClearCookiesAsync(new() { Domain = "app.localhost" });
        await page.GotoAsync($"{front.Url}/orders/../me");
        await page.IsAtAsync("Me");
        inspection.AssertNoProblems();

        var (exitCode, output) = await Server.RunAsync(
            ["apps", "check", $"{front.Url}/docs/Staff/", "--user", Max, .. front.Settings(Shop.Rules)]);
        Assert.Equal(0, exitCode);
        Assert.Contains("Rule /docs/staff/*: Signed in, with a role of: admins.", output, StringComparison.Ordinal);
        Assert.Contains($"{Max} is refused: the account lacks the role.", output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("nginx.conf", "method=forwarded")]
    [InlineData("nginx.conf", "set $guarded_method $request_method;", "set $guarded_method '';")]
    [InlineData("Caddyfile", "method=forwarded")]
    public async Task A_proxy_file_that_does_not_vouch_for_the_method_opens_nothing_and_shows_why(
        string kind, string line, string replacement = "")
    {
        using var app = new EchoApp();
        await using var front = await Front.StartAsync(
            kind, Server, app.Port, example => example.Replace(line, replacement, StringComparison.Ordinal));
        await StartAsync(front.Settings(Shop.Rules));

        using var frontPage = await front.SendAsync(HttpMethod.Get, "/");

        Assert.Equal(403, (int)frontPage.StatusCode);
        Assert.Contains("must set X-Forwarded-Method", await frontPage.Content.ReadAsStringAsync(Cancel), StringComparison.Ordinal);
        Assert.Equal(403, await front.StatusAsync(HttpMethod.Post, "/members", [("X-Forwarded-Method", "OPTIONS"), .. Preflight]));
        Assert.Empty(app.Requests);
    }

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private static (string, string)[] Preflight =>
        [("Origin", "https://other.example.com"), ("Access-Control-Request-Method", "POST")];

    private static async Task AssertStrangersGetOnlyWhatIsOpenAsync(Front front, string kind)
    {
        Assert.Equal(200, await front.StatusAsync(HttpMethod.Post, "/hooks/paid"));
        Assert.Equal(200, await front.StatusAsync(HttpMethod.Options, "/members", Preflight));
        Assert.Equal(401, await front.StatusAsync(HttpMethod.Options, "/members"));
        Assert.Equal(401, await front.StatusAsync(HttpMethod.Get, "/members", [("X-Forwarded-Method", "OPTIONS"), .. Preflight]));
        Assert.Equal(401, await front.StatusAsync(HttpMethod.Get, "/members", ("X-Forwarded-Uri", "/")));
        Assert.Equal(200, await front.StatusAsync(HttpMethod.Get, "/", ("X-Original-URL", "/")));

        // Our own proxy removes the header, and the others would pass it on.
        var withAnotherPath = await front.StatusAsync(HttpMethod.Get, "/", ("X-Original-URL", "/members"));
        Assert.Equal(kind == Front.Ours ? 200 : 401, withAnotherPath);
    }
}
