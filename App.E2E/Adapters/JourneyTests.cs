using TwoFactorBlazor.E2E.Adapters.AspNet;
using TwoFactorBlazor.E2E.Adapters.Django;
using TwoFactorBlazor.E2E.Adapters.Express;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>Each sample in a browser, with the real server on another site.</summary>
public sealed class JourneyTests(Stage stage) : ShopJourney(stage)
{
    private const string NewKey = "the key that follows it, just as long";

    [Theory]
    [InlineData("aspnetcore")]
    [InlineData("express")]
    [InlineData("django")]
    public async Task A_user_enrols_uses_two_tabs_and_cancels_while_the_key_is_changed_and_the_server_goes_down(string adapter)
    {
        await using SampleShop shop = adapter switch { "express" => new ExpressShop(), "django" => new DjangoShop(), _ => new AspNetShop() };
        await StartWithAsync(shop, $"--TwoFactor:Clients:0:Key={NewKey}", $"--TwoFactor:Clients:0:OldKeys={Key}");
        var max = await NewBrowserAsync();
        await LogInAsync(max, shop);
        await max.FollowAsync("Payout account");
        await max.ScanAndVerifyAsync();
        var codes = await max.ReadBackupCodesAsync();
        await max.GetByLabel("I have saved").CheckAsync();
        await max.PressAsync("Continue");
        await max.IsAtAsync("Payout account");

        await RestartAsync(shop, "a key that the server has never seen");
        var elsewhere = await NewBrowserAsync();
        await LogInAsync(elsewhere, shop);
        await elsewhere.IsAtAsync("We couldn't open Shop");

        await RestartAsync(shop, NewKey);
        max = await NewBrowserAsync();
        await LogInAsync(max, shop);
        await max.FollowAsync("Cancel");
        await max.IsAtAsync("Sign in to the shop");

        await LogInAsync(max, shop);
        await max.IsAtAsync("Enter your code");
        var tab = await max.Context.NewPageAsync();
        await tab.GotoAsync($"{shop.Site}/payout");
        await tab.IsAtAsync("Enter your code");
        await max.GiveCodeAsync(codes[0]);
        await max.IsAtAsync("Hello, Max");
        await tab.GiveCodeAsync(codes[1]);
        await tab.IsAtAsync("Payout account");

        await Server.StopAsync();
        await tab.FollowAsync("Back");
        await tab.IsAtAsync("Hello, Max");
        var eve = await NewBrowserAsync();
        await eve.RunAndWaitForRequestAsync(() => LogInAsync(eve, shop, SampleShop.Eve), $"{Server.Url}/second-step?*");
        Assert.Equal(302, (await eve.APIRequest.GetAsync(shop.Site, new() { MaxRedirects = 0 })).Status);
    }

    private async Task RestartAsync(SampleShop shop, string key)
    {
        await shop.KillAsync();
        await shop.StartAsync(Server.Url, key);
    }
}
