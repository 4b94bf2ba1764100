using System.Text.Json.Nodes;

namespace TwoFactorBlazor.E2E;

public sealed class LookTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task The_switch_overrides_the_browser_the_account_remembers_it_and_admin_pages_stay_English()
    {
        await StartAsync();
        var page = await NewBrowserAsync(new() { Locale = "sv-SE" });
        await page.CreateAccountAsync(await Server.SetupLinkAsync(), Ada, "Ada");
        var (phone, _) = await page.EnrolAsync();

        await page.GetByLabel("Language: English").ClickAsync();
        await page.PressAsync("العربية");
        await page.Reading(LanguageFile.Read("ar")).FollowAsync("Admin");
        await page.Reading([]).IsAtAsync("Overview");
        await Expect(page.Locator("html[lang=en][dir=ltr]")).ToHaveCountAsync(1);
        await page.FollowAsync("Security");
        await page.Reading(LanguageFile.Read("ar")).IsAtAsync("Security");
        await Expect(page.Locator("html[lang=ar][dir=rtl]")).ToHaveAttributeAsync("translate", "no");

        var other = await NewBrowserAsync(new() { Locale = "fr-CA" });
        await other.Reading(LanguageFile.Read("fr")).OpenAsync("/security");
        await other.GivePasswordAsync(Ada);
        await other.GiveCodeAsync(await phone.NextCodeAsync());
        await other.Reading(LanguageFile.Read("ar")).IsAtAsync("Security");

        var download = await other.RunAndWaitForDownloadAsync(() => other.PressAsync("Download your data"));
        var data = JsonNode.Parse(await File.ReadAllTextAsync(await download.PathAsync(), TestContext.Current.CancellationToken));
        Assert.Equal("ar", (string?)data!["account"]!["language"]);
    }

    [Fact]
    public async Task A_pale_colour_stays_readable_and_the_logo_runs_no_script()
    {
        var logo = Path.Combine(Server.Folder, "logo.svg");
        await File.WriteAllTextAsync(
            logo,
            """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 8" onload="window.twofactor = 1">
              <rect width="24" height="8" rx="2" fill="#234"/><script href="/js/forms.js"/>
            </svg>
            """,
            TestContext.Current.CancellationToken);
        await StartAsync(
            $"--TwoFactor:Branding:Logo={logo}",
            "--TwoFactor:Branding:Color=#ffe600",
            "--TwoFactor:Branding:TermsUrl=https://www.example.com/terms");
        var page = await NewBrowserAsync();
        var inspection = new Inspection();

        await page.OpenAsync("/sign-in");
        await Expect(page.Button("Sign in")).ToHaveCSSAsync("background-color", "rgb(255, 230, 0)");
        await inspection.CheckAsync(page, "branded");
        var icon = await page.Locator("link[rel=icon]").GetAttributeAsync("href");
        await Expect(page.Locator("header img")).ToHaveAttributeAsync("src", icon!);

        // In a browser of its own, since here a breach of the content policy is what must happen.
        await using var browser = await page.Context.Browser!.NewContextAsync();
        var picture = await browser.NewPageAsync();
        await picture.GotoAsync(Server.Url + icon);
        Assert.Equal("svg undefined", await picture.EvaluateAsync<string>("`${document.documentElement.tagName} ${window.twofactor}`"));
        inspection.AssertNoProblems();
    }

    [Fact]
    public async Task A_deadline_starts_at_the_admin_s_midnight_on_a_server_without_time_zones()
    {
        Server.Variables["TZDIR"] = Server.Folder;
        await StartAsync();
        var page = await NewBrowserAsync(new() { TimezoneId = "Australia/Adelaide" });
        await page.CreateAccountAsync(await Server.SetupLinkAsync(), Ada, "Ada");
        await page.EnrolAsync();
        var year = DateTime.UtcNow.Year + 1;

        await page.OpenAsync("/admin/policy");
        await page.PressAsync("Change rule");
        await page.Locator("select").First.SelectOptionAsync(new SelectOptionValue { Label = "Required from a date" });
        await page.Field("Date").FillAsync($"{year}-07-01");
        await page.PressAsync("Save rule");

        await Expect(page.Locator($"local-time[datetime^='{year}-06-30T14:30']").First).ToBeVisibleAsync();
    }
}
