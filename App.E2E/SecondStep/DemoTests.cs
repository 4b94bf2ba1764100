using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.SecondStep;

/// <summary>The sample shop has a <c>SameSite=Strict</c> cookie and <c>form-action 'self'</c>, and is on another site.</summary>
public sealed partial class DemoTests(Stage stage) : BrowserTest(stage)
{
    private readonly Inspection _inspection = new();
    private readonly Stage _stage = stage;

    [Fact]
    public async Task A_newcomer_with_no_phone_sees_each_kind_of_user_and_the_admin_pages()
    {
        await using var demo = new Daemon();
        var (server, shop) = ($"http://localhost:{Server.Port}", demo.Url);
        demo.Variables["TMPDIR"] = demo.Folder;
        demo.Variables["TwoFactor__DataDirectory"] = Server.DataFolder;
        await demo.LaunchAsync("dotnet", [Built("demo", "Demo"), _stage.Program, Built("shop", "Shop"), $"{Server.Port}", $"{demo.Port}"], "Codes:");
        Assert.False(Directory.Exists(Server.DataFolder));

        var admin = await NewBrowserAsync(new() { BaseURL = server });
        await admin.OpenAsync("/admin");
        await admin.GivePasswordAsync("admin1@example.com");
        await admin.GiveCodeAsync(CodeOf(demo, "admin1"));
        await admin.IsAtAsync("Overview");
        await Expect(admin.GetByRole(AriaRole.Img, new() { NameRegex = new Regex(@"Adoption went from \d% on .* to 49% today") })).ToBeVisibleAsync();
        await _inspection.CheckAsync(admin, "demo-overview");

        // Beside the admin's own session, and held in two tabs at once.
        var (first, second) = (await admin.Context.NewPageAsync(), await admin.Context.NewPageAsync());
        await SignInAsync(first, shop, "no-codes");
        await first.IsAtAsync("Enter your code");
        await second.GotoAsync($"{shop}/payout");
        await second.GiveCodeAsync(CodeOf(demo, "no-codes"));
        await second.IsAtAsync("New backup codes");
        await _inspection.CheckAsync(second, "visit-no-backup-codes");
        await second.PressAsync("Not now");
        await second.IsAtAsync("Payout account");
        await first.ReloadAsync();
        await first.IsAtAsync("Enter your code");
        await OpensInNewTabWithinItsVisitAsync(first);
        await first.FollowAsync("Cancel");
        await first.IsAtAsync("Hello,");

        await SignInAsync(first, shop, "new");
        await first.IsAtAsync("Hello,");
        await EnrolsAndUsesAPasskeyAsync(first, shop);

        await SignInAsync(first, shop, "enrolled");
        await first.IsAtAsync("Enter your code");
        await first.GiveCodeAsync(BackupCode().Match(demo.Output).Groups[1].Value);
        await Expect(first.GetByRole(AriaRole.Heading, new() { Name = "Enter your code" })).ToBeHiddenAsync();

        // Last, since a good hand-off ends the fault.
        await first.GotoAsync($"{server}/second-step?handoff=e30.eyJpc3MiOiJzaG9wIn0.e30");
        await first.IsAtAsync("We couldn't open Sample Shop");
        await _inspection.CheckAsync(first, "visit-stopped");
        await admin.OpenAsync("/admin/apps");
        await admin.SeesAsync("Its header must have the typ");
        await _inspection.CheckAsync(admin, "admin-clients");
        await admin.OpenAsync("/admin/users?q=enrolled");
        await admin.SeesAsync("Id 3 at shop");
        await _inspection.CheckAsync(admin, "admin-linked-users");
        await admin.FollowAsync("enrolled@example.com");
        await admin.SeesAsync("Id there");
        await admin.SeesAsync("9 backup codes left");
        await _inspection.CheckAsync(admin, "admin-linked-user");

        await FindsMisspeltIdAndGoneUserAsync(admin, Directory.GetDirectories(demo.Folder, "twofactor-demo-*").Single());
        _inspection.AssertNoProblems();
    }

    private static string Built(string folder, string name) =>
        Path.Combine(Tools.Checkout, "samples", folder, "bin", new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name, "net10.0", $"{name}.dll");

    private static string CodeOf(Daemon demo, string name) => Code().Matches(demo.Output).Last(code => code.Groups[1].Value == name).Groups[2].Value;

    private static async Task OpensInNewTabWithinItsVisitAsync(IPage page)
    {
        var tab = await page.Context.RunAndWaitForPageAsync(() => page.GetByText("Lost those too?").ClickAsync(new() { Button = MouseButton.Middle }));
        await tab.SeesAsync("On your way to Sample Shop");
        await tab.CloseAsync();
    }

    private static async Task SignInAsync(IPage page, string shop, string name)
    {
        await page.GotoAsync($"{shop}/login");
        await page.GivePasswordAsync($"{name}@example.com");
    }

    private static async Task EnrolsAndUsesAPasskeyAsync(IPage page, string shop)
    {
        var devices = await page.Context.NewCDPSessionAsync(page);
        await devices.SendAsync("WebAuthn.enable");
        await devices.SendAsync("WebAuthn.addVirtualAuthenticator", new() { ["options"] = new { protocol = "ctap2", transport = "usb" } });
        await SignInAsync(page, shop, "overdue");
        await page.FollowAsync("Use a passkey instead");
        await page.PressAsync("Create passkey");
        await page.GetByLabel("I have saved").CheckAsync();
        await page.PressAsync("Continue");
        await page.PressAsync("Sign out");

        await page.GivePasswordAsync("overdue@example.com");
        await page.ConnectedAsync();
        await page.PressAsync("Use a passkey");
        await page.IsAtAsync("Hello,");
    }

    /// <summary>The shop deletes customer 4, and an import has the factor of customer 1 under another id.</summary>
    private async Task FindsMisspeltIdAndGoneUserAsync(IPage admin, string folder)
    {
        var file = Path.Combine(folder, "customers.json");
        var customers = JsonNode.Parse(await File.ReadAllTextAsync(file))!.AsArray();
        customers.RemoveAll(customer => (string?)customer!["Id"] == "4");
        await File.WriteAllTextAsync(file, customers.ToJsonString());

        await File.WriteAllTextAsync(Path.Combine(folder, "late.csv"), "id,email,totp_secret\nnina,new@example.com,JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP");
        await Tools.RunAsync(
            "dotnet", _stage.Program, "import", Path.Combine(folder, "late.csv"), "--client", "shop", $"--TwoFactor:DataDirectory={folder}/data",
            "--TwoFactor:Clients:0:Id=shop", "--TwoFactor:Clients:0:Url=http://127.0.0.1", $"--TwoFactor:Clients:0:Key={new string('k', 32)}");

        await admin.OpenAsync("/admin/apps");
        await admin.PressAsync("Sync now");
        await admin.SeesAsync("Its directory lists 1999 users");
        await _inspection.CheckAsync(admin, "admin-clients-synced");
        await admin.OpenAsync("/admin/policy");
        await admin.SeesAsync("Sample Shop itself gives");
        await _inspection.CheckAsync(admin, "admin-client-roles");
        await admin.OpenAsync("/admin/users?q=due-soon");
        await admin.FollowAsync("due-soon@example.com");
        await admin.SeesAsync("has not listed this user since");
        await _inspection.CheckAsync(admin, "admin-gone-user");
        await admin.OpenAsync("/admin");
        await admin.SeesAsync("Join 1 by address");
        await _inspection.CheckAsync(admin, "admin-misspelt-ids");
        await admin.FollowAsync("shop:1");
        await admin.SeesAsync("Blocked until an admin decides");
        await _inspection.CheckAsync(admin, "admin-blocked-twin");
    }

    [GeneratedRegex(@"backup codes such as (\S+)")]
    private static partial Regex BackupCode();

    [GeneratedRegex(@"([\w-]+) (\d{6})\b")]
    private static partial Regex Code();
}
