namespace TwoFactorBlazor.E2E;

public sealed class AppearanceTests(Stage stage) : BrowserTest(stage)
{
    private readonly Inspection _inspection = new();

    [Fact]
    public async Task Pages_for_visitors_meet_wcag_and_fit_a_phone()
    {
        await StartAsync();
        var page = await NewBrowserAsync();

        await VisitAsync(page, await Server.SetupLinkAsync(), "setup");
        await VisitAsync(page, "/setup", "setup-dead-link");
        await VisitAsync(page, "/sign-in", "sign-in");
        await VisitAsync(page, "/no-such-page", "not-found");
        await VisitAsync(page, "/error", "error");
        await VisitAsync(page, "/forgot-password", "forgot-password");

        await page.OpenAsync("/sign-up");
        await page.Field("Password").FillAsync("passwordpassword");
        await LookAsync(page, "easy to guess", "sign-up");
        await page.CreateAccountAsync("/sign-up", Max);
        await LookAsync(page, "Check your email", "sign-up-sent");
        var link = Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Confirm"));
        await VisitAsync(await NewBrowserAsync(), link, "confirm-email");

        await Server.KillAsync();
        await LookAsync(page, "Reconnecting", "reconnecting");
        _inspection.AssertNoProblems();
    }

    [Fact]
    public async Task Pages_for_users_meet_wcag_and_fit_a_phone()
    {
        await StartAsync();
        var page = await NewUserAsync();
        await LookAsync(page, "Only a password", "home-unprotected");
        await VisitAsync(page, "/security/authenticator", "enrol-intro");
        await page.PressAsync("Set up authenticator app");
        var phone = await Phone.ScanAsync(page);
        await _inspection.CheckAsync(page, "enrol");
        await page.GiveCodeAsync(await phone.NextCodeAsync());
        await LookAsync(page, "Save your backup codes", "backup-codes");
        var backupCodes = await page.SaveBackupCodesAsync();
        await _inspection.CheckAsync(page, "home");

        var other = await SecondBrowserAsync();
        await LookAsync(other, "Enter your code", "code");
        for (var guess = 1; guess <= 5; guess++)
        {
            await other.GiveCodeAsync(await phone.WrongCodeAsync());
            await other.SeesAsync("Wrong code");
            await other.GiveCodeAsync("");
            await other.SeesAsync("can't be a code");
        }

        await other.GiveCodeAsync(await phone.WrongCodeAsync());
        await LookAsync(other, "Try again in", "code-wait");
        await other.GiveCodeAsync(backupCodes[0]);
        await other.IsAtAsync("Welcome");

        await VisitAsync(page, "/security", "security");
        await VisitAsync(page, "/security/password", "change-password");
        await VisitAsync(page, "/security/email", "change-email");
        await VisitAsync(page, "/security/name", "change-name");
        await VisitAsync(page, "/security/turn-off", "turn-off");
        await VisitAsync(page, "/security/backup-codes", "new-backup-codes");
        await Server.LetProofsAgeAsync();
        await page.PressAsync("Make new codes");
        await LookAsync(page, "Confirm it's you", "confirm-its-you");

        await other.OpenAsync("/forgot-password");
        await other.Field("Email").FillAsync(Max);
        await other.PressAsync("Send link");
        await VisitAsync(other, Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Reset your password")), "reset-password");

        // A blank tab, since a mail program does not apply our content policy.
        var reader = await NewBrowserAsync();
        await reader.SetContentAsync((await Mailbox.TakeAsync(Max, "Someone may know your password")).HtmlBody!);
        await reader.ScreenshotAsync(new() { Path = Inspection.PathOf("mail") });
        _inspection.AssertNoProblems();
    }

    [Fact]
    public async Task The_chosen_theme_outlasts_a_reload()
    {
        await StartAsync();
        var page = await NewBrowserAsync(new() { ColorScheme = ColorScheme.Light });
        await page.OpenAsync("/sign-in");
        await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(243, 245, 249)");

        await page.PressAsync("Switch between light and dark");
        await page.ReloadAsync();

        await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(15, 20, 31)");
    }

    private async Task VisitAsync(IPage page, string url, string name)
    {
        await page.OpenAsync(url);
        await _inspection.CheckAsync(page, name);
    }

    private async Task LookAsync(IPage page, string text, string name)
    {
        await page.SeesAsync(text);
        await _inspection.CheckAsync(page, name);
    }
}
