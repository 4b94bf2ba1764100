using System.Runtime.CompilerServices;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>What a person does on a page, by the names that they see.</summary>
internal static class Steps
{
    public const string Password = "plum kettle orbit seventeen";

    private static readonly ConditionalWeakTable<IBrowserContext, Dictionary<string, string>> _sentences = [];

    /// <summary>From now on, the steps in this browser translate the names that they are given.</summary>
    public static IPage Reading(this IPage page, Dictionary<string, string> sentences)
    {
        _sentences.AddOrUpdate(page.Context, sentences);
        return page;
    }

    public static string Say(this IPage page, string english) =>
        _sentences.TryGetValue(page.Context, out var sentences) ? sentences.GetValueOrDefault(english, english) : english;

    public static ILocator Field(this IPage page, string label) => page.GetByLabel(page.Say(label), new() { Exact = true });

    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = page.Say(name), Exact = true });

    public static Task PressAsync(this IPage page, string button) => page.Button(button).ClickAsync();

    public static Task FollowAsync(this IPage page, string link) =>
        page.GetByRole(AriaRole.Link, new() { Name = page.Say(link), Exact = true }).ClickAsync();

    public static Task SeesAsync(this IPage page, string text) =>
        Expect(page.GetByText(page.Say(text)).First).ToBeVisibleAsync();

    public static Task IsAtAsync(this IPage page, string heading) =>
        Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToContainTextAsync(page.Say(heading));

    /// <summary>Waits until the circuit has taken the page over.</summary>
    public static Task ConnectedAsync(this IPage page) =>
        Expect(page.Locator("form[data-waiting], .loading")).ToHaveCountAsync(0);

    public static async Task OpenAsync(this IPage page, string url)
    {
        await page.GotoAsync(url);
        await page.ConnectedAsync();
    }

    public static async Task CreateAccountAsync(this IPage page, string url, string email, string name = "Max Muster")
    {
        await page.OpenAsync(url);
        await page.Field("Name").FillAsync(name);
        await page.Field("Email").FillAsync(email);
        await page.Field("Password").FillAsync(Password);
        await page.PressAsync("Create account");
    }

    public static async Task GivePasswordAsync(this IPage page, string email, string password = Password)
    {
        await page.IsAtAsync("Sign in");
        await page.ConnectedAsync();
        await page.Field("Email").FillAsync(email);
        await page.Field("Password").FillAsync(password);
        await page.PressAsync("Sign in");
    }

    /// <summary>On the way to a client, where the offer of a new authenticator follows it.</summary>
    public static async Task GiveBackupCodeAsync(this IPage page, string code)
    {
        await page.GiveCodeAsync(code);
        await page.PressAsync("Not now");
    }

    public static async Task GiveCodeAsync(this IPage page, string code)
    {
        await page.ConnectedAsync();
        await page.Field("Code").FillAsync(code);
        await page.PressAsync("Verify");
    }

    /// <summary>Unlike a person, Playwright would also give a file to an input that is disabled.</summary>
    public static async Task ChooseFileAsync(this IPage page, string file)
    {
        await Expect(page.Field("File to import")).ToBeEnabledAsync();
        await page.Field("File to import").SetInputFilesAsync(file);
    }

    public static async Task<IReadOnlyList<string>> ReadBackupCodesAsync(this IPage page)
    {
        var codes = page.Field("Backup codes").GetByRole(AriaRole.Listitem);
        await Expect(codes).ToHaveCountAsync(10);
        return await codes.AllInnerTextsAsync();
    }

    public static async Task<IReadOnlyList<string>> SaveBackupCodesAsync(this IPage page)
    {
        var codes = await page.ReadBackupCodesAsync();
        await page.GetByLabel("I have saved").CheckAsync();
        await page.PressAsync("Continue");
        await page.SeesAsync("All set");
        return codes;
    }

    public static async Task<Phone> ScanAndVerifyAsync(this IPage page)
    {
        await page.PressAsync("Set up authenticator app");
        var phone = await Phone.ScanAsync(page);
        await page.GiveCodeAsync(await phone.NextCodeAsync());
        return phone;
    }

    public static async Task<(Phone Phone, IReadOnlyList<string> BackupCodes)> EnrolAsync(this IPage page) =>
        (await page.ScanAndVerifyAsync(), await page.SaveBackupCodesAsync());

    public static async Task SignOutAsync(this IPage page)
    {
        await page.PressAsync("Sign out");
        await page.IsAtAsync("Sign in");
    }

    /// <summary>
    /// Opens a page that only a live session with a second factor gets, and waits until its lists are loaded.
    /// </summary>
    public static async Task StaysSignedInAsync(this IPage page)
    {
        await page.OpenAsync("/security");
        await Expect(page.Button("Add authenticator app")).ToBeVisibleAsync();
        await page.SeesAsync("last seen");
        await Expect(page.GetByLabel("Recent activity").GetByRole(AriaRole.Listitem).First).ToBeVisibleAsync();
    }
}
