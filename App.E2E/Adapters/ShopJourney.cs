using TwoFactorBlazor.E2E.Adapters.AspNet;
using TwoFactorBlazor.E2E.Adapters.Django;
using TwoFactorBlazor.E2E.Adapters.Express;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>A sample in a browser, with the real server on another site.</summary>
public abstract class ShopJourney(Stage stage) : BrowserTest(stage)
{
    private protected const string Key = PlainBrowser.Key;

    public static TheoryData<string> Adapters => ["aspnetcore", "express", "django"];

    private protected static SampleShop NewShop(string adapter) => adapter switch
    {
        "express" => new ExpressShop(),
        "django" => new DjangoShop(),
        _ => new AspNetShop(),
    };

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

    /// <summary>From the front page, through the step-up that makes a user with no factor set one up.</summary>
    private protected static async Task<Queue<string>> EnrolForPayoutAsync(IPage page)
    {
        await page.FollowAsync("Payout account");
        await page.ScanAndVerifyAsync();
        var codes = await page.ReadBackupCodesAsync();
        await page.GetByLabel("I have saved").CheckAsync();
        await page.PressAsync("Continue");
        await page.IsAtAsync("Payout account");
        return new(codes);
    }

    /// <summary>The server comes first, since a shop that has asked for its roster in vain holds everybody until it asks again.</summary>
    private protected async Task StartWithAsync(SampleShop shop, params string[] settings)
    {
        await StartConnectedAsync([.. shop.AsClient, .. settings]);
        await shop.StartAsync(Server.Url, Key);
    }
}
