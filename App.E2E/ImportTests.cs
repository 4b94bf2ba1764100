namespace TwoFactorBlazor.E2E;

public sealed class ImportTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task A_user_of_the_Identity_template_signs_in_here_with_the_same_password_authenticator_and_recovery_code()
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
            @"Accounts imported: 2\.(\nImported \d of 2…)*\z",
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
    }

    [Fact]
    public async Task An_admin_previews_a_file_with_a_bad_row_and_then_imports_the_rest()
    {
        var file = Path.Combine(Server.Folder, "users.csv");
        await File.WriteAllTextAsync(
            file,
            Tools.Sample("users.csv") + "bo@example.com,Bo Berg,,,NOT-A-SECRET-1\n",
            TestContext.Current.CancellationToken);
        await StartAsync();
        var (exitCode, output) = await Server.RunAsync("import", file);
        Assert.True(
            exitCode == 1 && output.Contains("Row 6 (bo@example.com), column totp_secret", StringComparison.Ordinal),
            output);

        var ada = await FirstAdminAsync();
        await ada.OpenAsync("/admin/import");
        await ada.Field("File to import").SetInputFilesAsync(file);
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
}
