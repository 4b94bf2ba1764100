namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>A sample in a browser, with the real server on another site.</summary>
public abstract class ShopJourney(Stage stage) : BrowserTest(stage)
{
    private protected const string Key = PlainBrowser.Key;

    private protected static async Task LogInAsync(IPage browser, SampleShop shop, string email = SampleShop.Max, string page = "/login")
    {
        await browser.GotoAsync(shop.Site + page);
        await GivePasswordAsync(browser, email);
    }

    private protected static async Task GivePasswordAsync(IPage page, string email)
    {
        await page.Field("Email").FillAsync(email);
        await page.Field("Password").FillAsync(Steps.Password);
        await page.PressAsync("Sign in");
    }

    private protected Task StartWithAsync(SampleShop shop, params string[] keys) =>
        Task.WhenAll(StartConnectedAsync([.. shop.AsClient, .. keys]), shop.StartAsync(Server.Url, Key));
}
