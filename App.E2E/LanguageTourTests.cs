using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E;

/// <summary>
/// Every page that a user meets, on a phone, with a product's own look.
/// </summary>
public sealed class LanguageTourTests(Stage stage) : BrowserTest(stage)
{
    // What is the same in every language: addresses, codes, dates as the browser writes them, and names of things.
    private const string ShownText = """
        () => {
          const page = document.documentElement.cloneNode(true);
          page.querySelectorAll('code, local-time, .languages').forEach((element) => element.remove());
          page.querySelectorAll('noscript').forEach((element) => element.outerHTML = element.textContent);
          const names = ['aria-label', 'alt', 'data-done', 'data-failed'];
          const hidden = [...page.querySelectorAll('*')].flatMap((e) => names.map((name) => e.getAttribute(name)));
          return [page.textContent, ...hidden].join(' ');
        }
        """;

    private const string Names = @"max@example\.com|\S*localhost\S*|backup-codes\.txt|Chrome|Linux";

    private readonly Inspection _inspection = new();
    private string _tag = "";

    private string Site => $"http://localhost:{Server.Port}";

    private string Shop => $"http://app.localhost:{Server.Port}";

    [Theory]
    [InlineData("de")]
    [InlineData("ar")]
    [InlineData(LanguageFile.Pseudo)]
    public async Task Every_page_is_translated_and_fits_a_phone(string tag)
    {
        _tag = tag;
        await StartShopAsync();
        var page = await NewPhoneAsync();

        await SignUpAndInAsync(page);
        var backupCodes = await EnrolAsync(page);
        await ChangeSettingsAsync(page);
        await RecoverAsync(await NewPhoneAsync());
        await DeleteAsync(page, backupCodes[0]);

        _inspection.AssertNoProblems();
        if (tag == LanguageFile.Pseudo)
        {
            Assert.All(Mailbox.Received, mail => AssertNoEnglish($"{mail.Subject} {mail.TextBody}"));
        }
    }

    private static void AssertNoEnglish(string text) => Assert.DoesNotMatch("[A-Za-z]{2}.*", Regex.Replace(text, Names, ""));

    private Task StartShopAsync()
    {
        LanguageFile.InstallPseudo(Server);
        File.WriteAllText(
            Path.Combine(Server.Folder, "logo.svg"),
            """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><circle cx="4" cy="4" r="4" fill="#f5a800"/></svg>""");
        string[] settings =
        [
            $"PublicUrl={Site}", "Issuer=Ωμέγα", "AllowAccountDeletion=true",
            "Branding:Logo=logo.svg", "Branding:Color=#f5a800", $"Branding:SupportUrl={Shop}/help",
            $"Branding:TermsUrl={Shop}/terms", $"Branding:PrivacyUrl={Shop}/privacy",
            "Apps:0:Name=Άλφα", $"Apps:0:Url={Shop}", $"Apps:0:Upstream=http://127.0.0.1:{Loopback.FreePort()}",
            "Apps:0:Roles=Everyone", "Apps:0:RequireSecondFactor=true",
        ];
        return StartAsync([.. settings.Select(setting => $"--TwoFactor:{setting}")]);
    }

    private async Task<IPage> NewPhoneAsync()
    {
        var page = await NewBrowserAsync(new()
        {
            BaseURL = Site,
            Locale = _tag == "de" ? "de-CH" : _tag,
            ViewportSize = new() { Width = 360, Height = 640 },
            ColorScheme = _tag == "ar" ? ColorScheme.Dark : ColorScheme.Light,
        });
        return page.Reading(LanguageFile.Read(_tag));
    }

    private async Task SignUpAndInAsync(IPage page)
    {
        await VisitAsync(page, await Server.SetupLinkAsync(), "/no-such-page", "/reset/confirm", "/reset/cancel");
        await VisitAsync(page, "/gate/interrupted", "/sign-up");
        await page.CreateAccountAsync("/sign-up", Max, "Μαξ");
        await LookAsync(page, "Check your email");
        await VisitAsync(page, await LinkAsync(page, "Confirm your email address"));
        await page.PressAsync("Confirm address");
        await page.SeesAsync("Your address is confirmed and your account is ready.");
        await page.GotoAsync(Shop);
        await page.GivePasswordAsync(Max, "wrong");
        await LookAsync(page, "Wrong email or password. If you have just signed up, first open the link we emailed you.");
        await page.GivePasswordAsync(Max);
        await LookAsync(page, "Set it up now");
    }

    private async Task<IReadOnlyList<string>> EnrolAsync(IPage page)
    {
        await page.FollowAsync("Set it up now");
        await LookAsync(page, "Add a second factor");
        await page.PressAsync("Set up authenticator app");
        var phone = await Phone.ScanAsync(page);
        await LookAsync(page, "Scan the QR code");
        await page.GiveCodeAsync(await phone.NextCodeAsync());
        var codes = await page.ReadBackupCodesAsync();
        await LookAsync(page, "Save your backup codes");
        await page.Field("I have saved these codes somewhere safe").CheckAsync();
        await page.PressAsync("Continue");
        await LookAsync(page, "The fault is not yours. Try again in a moment.");
        return codes;
    }

    private async Task ChangeSettingsAsync(IPage page)
    {
        await page.OpenAsync("/");
        await LookAsync(page, "Your account is well protected");
        await page.OpenAsync("/security");
        await LookAsync(page, "Signed in");
        await VisitAsync(page, "/gate/sign-out", "/security/name", "/security/email", "/security/password");
        await VisitAsync(page, "/security/passkey", "/security/check-up", "/security/turn-off", "/security/backup-codes");
        await Server.LetProofsAgeAsync();
        await page.PressAsync("Make new codes");
        await LookAsync(page, "This step matters to your account's safety, so we ask once more.");
    }

    private async Task RecoverAsync(IPage page)
    {
        await VisitAsync(page, "/forgot-password");
        await page.Field("Email").FillAsync(Max);
        await page.PressAsync("Send link");
        await VisitAsync(page, await LinkAsync(page, "Reset your password"));
        await page.OpenAsync("/sign-in");
        await page.GivePasswordAsync(Max);
        await LookAsync(page, "Enter your code");
        await VisitAsync(page, "/sign-in/help");
        await page.PressAsync("Ask an admin");
        await page.Locator("summary").ClickAsync();
        await LookAsync(page, "There is no other admin to ask");
    }

    private async Task DeleteAsync(IPage page, string backupCode)
    {
        await VisitAsync(page, "/security/delete");
        await page.Field("Password").FillAsync(Steps.Password);
        await page.Field("Code").FillAsync(backupCode);
        await page.PressAsync("Delete for good");
        await LookAsync(page, "The account is deleted.");

        var mail = await Mailbox.TakeAsync(Max, page.Say("Your account was deleted"));
        var reader = await NewPhoneAsync();
        await reader.SetContentAsync(mail.HtmlBody!);
        await _inspection.GlanceAsync(reader, $"{_tag}-mail");
    }

    private async Task<string> LinkAsync(IPage page, string subject) =>
        Mailbox.LinkIn(await Mailbox.TakeAsync(Max, page.Say(subject)));

    private async Task VisitAsync(IPage page, params string[] urls)
    {
        foreach (var url in urls)
        {
            await page.OpenAsync(url);
            await Expect(page.Locator("h1")).ToBeVisibleAsync();
            await CheckAsync(page, new Uri(page.Url).AbsolutePath);
        }
    }

    private async Task LookAsync(IPage page, string english)
    {
        await page.SeesAsync(english);
        await CheckAsync(page, string.Concat(english.Take(24)));
    }

    private async Task CheckAsync(IPage page, string name)
    {
        await Expect(page.Locator($"html[lang={_tag}]")).ToHaveAttributeAsync("dir", _tag == "ar" ? "rtl" : "ltr");
        if (_tag == LanguageFile.Pseudo)
        {
            AssertNoEnglish(await page.EvaluateAsync<string>(ShownText));
            return;
        }

        await _inspection.GlanceAsync(page, Regex.Replace($"{_tag}-{name}", @"\W+", "-").ToLowerInvariant());
    }
}
