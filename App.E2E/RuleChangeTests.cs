namespace TwoFactorBlazor.E2E;

public sealed class RuleChangeTests(Stage stage) : BrowserTest(stage)
{
    private const string Host = "wiki.example.com";

    private readonly Inspection _inspection = new();

    [Fact]
    public async Task Forbidding_trust_reaches_an_open_app_and_a_stale_tab_does_not_undo_it()
    {
        using var app = new EchoApp();
        await using var proxy = new ReverseProxy();
        var wiki = await StartBehindCaddyAsync(app, proxy);
        var ada = await FirstAdminAsync();
        var max = await NewUserAsync(new() { IgnoreHTTPSErrors = true });
        var backupCodes = await TrustAndSignInAgainAsync(max);
        await max.GotoAsync($"{wiki}/before");
        await max.SeesAsync("GET /before");

        var staleTab = await ada.Context.NewPageAsync();
        await staleTab.OpenAsync("/admin/policy");
        await staleTab.PressAsync("Change rule");
        await staleTab.Field("Two-factor sign-in is").SelectOptionAsync("Now");
        await ForbidTrustAsync(ada);
        await staleTab.PressAsync("Save rule");
        await staleTab.SeesAsync("Trusted browsers: forbidden (was allowed)");
        await _inspection.CheckAsync(staleTab, "admin-policy-stale");
        await Expect(staleTab.GetByLabel("Forbid")).ToBeCheckedAsync();
        await staleTab.PressAsync("Save rule");
        await staleTab.SeesAsync("No trusted browsers. Those who join after");

        await max.GotoAsync($"{wiki}/after");
        await max.SeesAsync("can no longer skip your second factor");
        await _inspection.CheckAsync(max, "missing-proof");
        await max.FollowAsync("Lost your phone and backup codes? Ask for help");
        await max.PressAsync("Ask an admin");
        await max.IsAtAsync("The admins have your request");

        await max.GotoAsync($"{wiki}/after");
        await max.Field("Password").FillAsync(Steps.Password);
        await max.Field("Code").FillAsync(backupCodes[0]);
        await max.PressAsync("Confirm");
        await max.SeesAsync("GET /after");
        _inspection.AssertNoProblems();
    }

    private async Task<string> StartBehindCaddyAsync(EchoApp app, ReverseProxy proxy)
    {
        var wiki = $"https://{Host}:{proxy.Port}";
        var configuration = ReverseProxy.Example("Caddyfile")
            .Replace(":5000", $":{Server.Port}", StringComparison.Ordinal)
            .Replace("127.0.0.1:3000", $"127.0.0.1:{app.Port}", StringComparison.Ordinal);
        await proxy.StartCaddyAsync(configuration, Host);
        await StartAsync(
            $"--TwoFactor:PublicUrl={Server.Url}",
            "--TwoFactor:TrustedProxies=127.0.0.1",
            "--TwoFactor:Apps:0:Name=Wiki",
            $"--TwoFactor:Apps:0:Url={wiki}",
            "--TwoFactor:Apps:0:Roles=Everyone");
        return wiki;
    }

    private static async Task<IReadOnlyList<string>> TrustAndSignInAgainAsync(IPage page)
    {
        var (phone, backupCodes) = await page.EnrolAsync();
        await page.SignOutAsync();
        await page.GivePasswordAsync(Max);
        await page.GetByLabel("Trust this browser").CheckAsync();
        await page.GiveCodeAsync(await phone.NextCodeAsync());
        await page.IsAtAsync("Welcome");
        await page.SignOutAsync();
        await page.GivePasswordAsync(Max);
        await page.IsAtAsync("Welcome");
        return backupCodes;
    }

    private static async Task ForbidTrustAsync(IPage admin)
    {
        await admin.OpenAsync("/admin/policy");
        await admin.PressAsync("Change rule");
        await admin.GetByLabel("Forbid").CheckAsync();
        await admin.PressAsync("Save rule");
        await admin.SeesAsync("No trusted browsers");
    }
}
