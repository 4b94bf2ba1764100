namespace TwoFactorBlazor.E2E;

public sealed class SecuritySettingsTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task The_qr_code_scans_in_the_dark_and_stays_the_same_after_a_reload_and_a_wrong_code()
    {
        await StartAsync("--TwoFactor:Issuer", "Acme & Co: HR");
        var page = await NewUserAsync(
            new() { ColorScheme = ColorScheme.Dark, ViewportSize = new() { Width = 360, Height = 740 } },
            "a+b@example.com");
        await page.PressAsync("Set up authenticator app");
        var phone = await Phone.ScanAsync(page);

        Assert.StartsWith(
            "otpauth://totp/Acme%20%26%20Co%20HR:a%2Bb%40example.com?",
            phone.Uri,
            StringComparison.Ordinal);
        await Expect(page.GetByRole(AriaRole.Link, new() { Name = "Open in your authenticator app" }))
            .ToHaveAttributeAsync("href", phone.Uri);
        await page.GiveCodeAsync(await phone.WrongCodeAsync());
        await page.SeesAsync("Wrong code");

        // A screen reader speaks only for an alert that is new, also if its words are the same.
        await page.Locator(".outcome").EvaluateAsync("alert => alert.dataset.heard = true");
        await page.GiveCodeAsync(await phone.WrongCodeAsync());
        await Expect(page.Locator("[role=alert].outcome:not([data-heard])")).ToContainTextAsync("Wrong code");
        await page.ReloadAsync();
        Assert.Equal(phone.Uri, (await Phone.ScanAsync(page)).Uri);

        await page.GiveCodeAsync(await phone.NextCodeAsync());
        await page.ReadBackupCodesAsync();
        await page.OpenAsync("/security");
        await page.SeesAsync("You didn't confirm that you saved your backup codes");
    }

    [Fact]
    public async Task Backup_codes_can_be_copied_downloaded_and_printed()
    {
        await StartAsync();
        var page = await NewUserAsync(new() { Permissions = ["clipboard-read", "clipboard-write"] });
        await page.ScanAndVerifyAsync();
        var codes = await page.ReadBackupCodesAsync();

        await page.PressAsync("Copy");
        await page.SeesAsync("Copied");
        Assert.Equal(string.Join('\n', codes), await page.EvaluateAsync<string>("navigator.clipboard.readText()"));

        var download = await page.RunAndWaitForDownloadAsync(() => page.PressAsync("Download"));
        Assert.Equal(
            codes,
            (await File.ReadAllLinesAsync(await download.PathAsync(), TestContext.Current.CancellationToken))[^10..]);

        await page.EvaluateAsync("addEventListener('beforeprint', () => document.body.dataset.printed = 'yes')");
        await page.PressAsync("Print");
        await Expect(page.Locator("body")).ToHaveAttributeAsync("data-printed", "yes");
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(page.GetByText(codes[9])).ToBeVisibleAsync();
        await Expect(page.Button("Sign out")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task Activity_is_shown_in_the_users_time_zone_and_names_stay_text()
    {
        await StartAsync();
        var page = await NewBrowserAsync(new() { TimezoneId = "Asia/Kathmandu", Locale = "en-GB" });
        await SignUpAsync(page, name: "<b>Max</b> & 马");
        await Server.ExecuteAsync("UPDATE AuditEvents SET At = 1700000000000");

        await page.GivePasswordAsync(Max);
        await page.IsAtAsync("Welcome, <b>Max</b> & 马");
        await page.FollowAsync("Security");

        await Expect(page.GetByRole(AriaRole.Listitem).Filter(new() { HasText = "Account created" }))
            .ToContainTextAsync("15 Nov 2023, 03:58");
    }

    [Fact]
    public async Task A_mail_scanner_that_opens_links_and_presses_their_buttons_changes_nothing()
    {
        await StartAsync();
        var page = await NewUserAsync();
        await page.OpenAsync("/security/email");
        await page.Field("Email").FillAsync("new@example.com");
        await page.PressAsync("Send link");
        var confirmLink = Mailbox.LinkIn(await Mailbox.TakeAsync("new@example.com", "Confirm"));
        await page.OpenAsync("/forgot-password");
        await page.Field("Email").FillAsync(Max);
        await page.PressAsync("Send link");

        var scanner = await NewBrowserAsync();
        await scanner.OpenAsync(confirmLink);
        await scanner.PressAsync("Confirm address");
        await scanner.SeesAsync("Enter your password.");
        await scanner.OpenAsync(Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Reset")));
        await scanner.PressAsync("Set password");
        await scanner.SeesAsync("too short");

        await (await SecondBrowserAsync()).IsAtAsync("Welcome");
        await page.OpenAsync(confirmLink);
        await page.PressAsync("Confirm address");
        await page.SeesAsync("Your email address is changed");
        await page.IsAtAsync("Security");
    }
}
