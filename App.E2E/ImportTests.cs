namespace TwoFactorBlazor.E2E;

public sealed class ImportTests(Stage stage) : BrowserTest(stage)
{
    // With a ligature and an accent in two parts, which another system must normalise as we do.
    private const string NewPassword = "Marble-\ufb01g-cafe\u0301-14";

    [Fact]
    public async Task A_user_of_the_Identity_template_signs_in_here_as_there_follows_its_changes_and_can_leave_again()
    {
        await using var template = new IdentityTemplate();
        await template.BuildAsync();
        await template.StartAsync();
        var old = await NewBrowserAsync(new() { JavaScriptEnabled = false });
        await template.RegisterAsync(old, Ada);
        await template.GivePasswordAsync(old, Ada);
        await template.ShowKeyAsync(old);
        await template.RegisterAsync(old, Max);
        await template.GivePasswordAsync(old, Max);
        var phone = await template.ShowKeyAsync(old);
        var recoveryCodes = await IdentityTemplate.ConfirmKeyAsync(old, phone);

        var (exitCode, output) = await Server.RunAsync("import", template.Database, "--dry-run");
        Assert.True(exitCode == 0 && output.Contains("with an authenticator: 1", StringComparison.Ordinal), output);
        Assert.False(Directory.Exists(Server.DataFolder));

        // A slow run also reports progress on standard error, which comes last here.
        Assert.Matches(
            @"Accounts imported: 2\.(\n\w+ \d of 2….*)*\z",
            (await Server.RunAsync("import", template.Database)).Output);

        await StartAsync();
        var page = await NewBrowserAsync();
        await page.OpenAsync("/sign-in");
        foreach (var code in new[] { await phone.NextCodeAsync(), recoveryCodes[3] })
        {
            await page.GivePasswordAsync(Max, IdentityTemplate.Password);
            await page.GiveCodeAsync(code);
            await page.SeesAsync("come from our old sign-in");
            await page.SignOutAsync();
        }

        // Ada saw a key but never confirmed it, so she is asked for no code.
        await page.GivePasswordAsync(Ada, IdentityTemplate.Password);
        await page.IsAtAsync("Welcome");

        // The old app is still live. There she turns two-factor sign-in on and changes her password.
        await old.Context.ClearCookiesAsync();
        await template.GivePasswordAsync(old, Ada);
        var adasPhone = await template.ShowKeyAsync(old);
        await IdentityTemplate.ConfirmKeyAsync(old, adasPhone);
        await old.GotoAsync($"{template.Site}/Account/Manage/ChangePassword");
        await old.Field("Old password").FillAsync(IdentityTemplate.Password);
        await old.Field("New password").FillAsync(NewPassword);
        await old.Field("Confirm password").FillAsync(NewPassword);
        await old.PressAsync("Update password");
        await old.SeesAsync("Your password has been changed");

        var updated = await Server.RunAsync("import", template.Database, "--update");

        Assert.Contains("Accounts imported: 0. Accounts updated: 1.", updated.Output, StringComparison.Ordinal);
        await page.GivePasswordAsync(Ada, NewPassword);
        await page.GiveCodeAsync(await adasPhone.NextCodeAsync());
        await page.SeesAsync("come from our old sign-in");
        await AssertAnotherSystemChecksHerPasswordAsync();
    }

    [Fact]
    public async Task An_admin_previews_a_file_with_a_bad_row_and_then_imports_the_rest()
    {
        var file = Path.Combine(Server.Folder, "users.csv");
        await File.WriteAllTextAsync(
            file,
            Tools.Sample("users.csv") + "bo@example.com,Bo Berg,,,NOT-A-SECRET-1,,\n",
            TestContext.Current.CancellationToken);
        await StartAsync();
        var (exitCode, output) = await Server.RunAsync("import", file);
        Assert.True(
            exitCode == 1 && output.Contains("Row 6 (bo@example.com), column totp_secret", StringComparison.Ordinal),
            output);

        var ada = await FirstAdminAsync();
        await ada.OpenAsync("/admin/import");
        await ada.ChooseFileAsync(file);
        await ada.PressAsync("Check file");
        await ada.SeesAsync("1 row has problems");
        await Expect(ada.Button("Import 4 accounts")).ToHaveCountAsync(0);
        await ada.GetByLabel("Skip rows").CheckAsync();
        await ada.GetByLabel("Email an invitation").CheckAsync();
        await ada.PressAsync("Check file");
        await ada.SeesAsync("will be left out");
        var inspection = new Inspection();
        await inspection.CheckAsync(ada, "admin-import");
        await ada.PressAsync("Import 4 accounts");

        await ada.SeesAsync("4 accounts imported, 1 invited");
        await Mailbox.TakeAsync("new@example.com", "You are invited");
        Assert.Empty(Directory.GetFileSystemEntries(Path.Combine(Server.DataFolder, "uploads")));
        inspection.AssertNoProblems();
    }

    [Fact]
    public async Task An_admin_says_what_unknown_columns_are_and_never_sees_a_secret()
    {
        const string Secret = "JBSWY3DPEHPK3PXP";
        var file = Path.Combine(Server.Folder, "members.csv");
        File.WriteAllLines(file,
        [
            "id,login,email,gauth,status,city",
            $"41,max,{Max},{Secret},1,Ulm",
            "42,bo.berg,bo@example.com,,3,Lund",
        ]);
        await StartAsync();
        var stopped = await Server.RunAsync("import", file);
        var mapped = await Server.RunAsync(
            "import",
            file,
            "--dry-run",
            "--map",
            "gauth=totp_secret",
            "--ignore",
            "status");
        Assert.Equal(1, stopped.ExitCode);
        Assert.Contains("--map 'gauth=totp_secret'", stopped.Output, StringComparison.Ordinal);
        Assert.DoesNotContain(Secret, stopped.Output, StringComparison.Ordinal);
        Assert.Contains("with an authenticator: 1", mapped.Output, StringComparison.Ordinal);

        var ada = await FirstAdminAsync();
        var inspection = new Inspection();
        await ada.OpenAsync("/admin/import");
        await ada.ChooseFileAsync(file);
        await ada.PressAsync("Check file");
        await Expect(ada.GetByLabel("Read gauth as")).ToHaveValueAsync("TotpSecret");
        await ada.GetByLabel("Read status as").SelectOptionAsync("Account is active");
        await ada.GetByLabel("When status is").FillAsync("1");
        await inspection.CheckAsync(ada, "admin-import-columns");
        Assert.DoesNotContain(Secret, await ada.ContentAsync(), StringComparison.Ordinal);

        await ada.PressAsync("Use these columns");
        await ada.PressAsync("Import 2 accounts");
        await ada.SeesAsync("2 accounts imported");
        await ada.OpenAsync("/admin/users?q=42");
        await ada.SeesAsync("Was bo.berg, id 42");
        await inspection.CheckAsync(ada, "admin-users-imported");
        await ada.GetByRole(AriaRole.Link, new() { Name = "bo@example.com" }).ClickAsync();
        await ada.SeesAsync("Disabled: they cannot sign in");
        await inspection.CheckAsync(ada, "admin-user-imported");
        inspection.AssertNoProblems();
    }

    [Fact]
    public async Task The_page_asks_for_a_realm_and_for_Firebase_s_parameters()
    {
        var exports = Path.Combine(Tools.Checkout, "App.Tests", "Samples", "exports");
        await StartAsync();
        var ada = await FirstAdminAsync();
        var inspection = new Inspection();
        await ada.OpenAsync("/admin/import");

        await ada.ChooseFileAsync(Path.Combine(exports, "kc-realm-list.json"));
        await ada.PressAsync("Check file");
        await ada.GetByLabel("Realm", new() { Exact = true }).SelectOptionAsync("shop");
        await ada.PressAsync("Check file");
        await Expect(ada.Button("Import 1 account")).ToBeVisibleAsync();

        await ada.ChooseFileAsync(Path.Combine(exports, "firebase.json"));
        await ada.GetByLabel("Skip rows").CheckAsync();
        await ada.PressAsync("Check file");
        await ada.Field("Hash parameters").WaitForAsync();
        await inspection.CheckAsync(ada, "admin-import-firebase");
        await ada.Field("Hash parameters").FillAsync(Tools.Sample("exports/firebase-hash-config.txt"));
        await ada.PressAsync("Check file");
        await ada.PressAsync("Import 2 accounts");
        await ada.SeesAsync("2 accounts imported");

        await ada.SignOutAsync();
        await ada.GivePasswordAsync("ida@example.com", "Maple-Otter-42");
        await ada.IsAtAsync("Welcome");
        inspection.AssertNoProblems();
    }

    [Fact]
    public async Task The_page_asks_whom_a_file_is_for_and_what_it_cannot_show()
    {
        await StartAsync("--TwoFactor:Clients:0:Id=shop", "--TwoFactor:Clients:0:Url=http://localhost", $"--TwoFactor:Clients:0:Key={new string('k', 32)}");
        var ada = await FirstAdminAsync();
        var inspection = new Inspection();
        await ada.OpenAsync("/admin/import");
        await ada.ChooseFileAsync(Path.Combine(Tools.Checkout, "App.Tests", "Samples", "exports", "django-auth_user.csv"));
        await ada.PressAsync("Check file");
        await ada.SeesAsync("Say whom the file is for");
        await inspection.CheckAsync(ada, "admin-import-whom");

        await ada.GetByLabel("The file is for").SelectOptionAsync("People who sign in here");
        await ada.PressAsync("Check file");
        await ada.GetByLabel("Nobody has a second factor or ban").CheckAsync();
        await ada.PressAsync("Check file");
        await ada.SeesAsync("who has confirmed their address");
        await inspection.CheckAsync(ada, "admin-import-questions");
        await ada.GetByLabel("The addresses are").SelectOptionAsync("Confirmed");
        await ada.PressAsync("Check file");
        await ada.PressAsync("Import 2 accounts");
        await ada.SeesAsync("2 accounts imported");

        await ada.GetByLabel("The file is for").SelectOptionAsync("shop");
        await ada.SeesAsync("twofactor import FILE --client shop");
        await inspection.CheckAsync(ada, "admin-import-client");
        inspection.AssertNoProblems();
    }

    private async Task AssertAnotherSystemChecksHerPasswordAsync()
    {
        var file = Path.Combine(Server.Folder, "export.json");
        Assert.Equal(0, (await Server.RunAsync("users", "export", file)).ExitCode);
        Assert.Contains("already there", (await Server.RunAsync("users", "export", file)).Output, StringComparison.Ordinal);

        await using var other = new NodeApp();
        await other.StartAsync(["App.E2E/check-password.mjs", "docs/examples/password.mjs"], file, Ada, NewPassword, IdentityTemplate.Password);

        Assert.Contains("true false", other.Output, StringComparison.Ordinal);
        Assert.Contains(
            await File.ReadAllTextAsync(Path.Combine(Tools.Checkout, "docs", "examples", "password.mjs")),
            await File.ReadAllTextAsync(Path.Combine(Tools.Checkout, "docs", "moving-out.md")),
            StringComparison.Ordinal);
    }
}
