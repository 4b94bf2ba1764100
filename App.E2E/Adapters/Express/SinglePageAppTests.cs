using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Adapters.Express;

public sealed class SinglePageAppTests(Stage stage) : ShopJourney(stage)
{
    [Fact]
    public async Task A_single_page_app_gets_no_token_before_the_verdict_and_none_in_a_url()
    {
        await using var shop = new ExpressShop { Script = Path.Combine(Tools.Checkout, "samples", "spa", "api.mjs") };
        await StartWithAsync(shop, $"--TwoFactor:Clients:0:Key={Key}");
        var max = await NewBrowserAsync();
        List<string> urls = [];
        max.Request += (_, request) => urls.Add(request.Url);
        await LogInAsync(max, shop, page: "/");
        await max.SeesAsync("Your token's proof: none");
        var first = await TokenAsync(max);

        await max.PressAsync("Two-factor sign-in");
        await max.PressAsync("Set up authenticator app");
        await max.PressAsync("Sign in to Shop again");
        await max.SeesAsync("To go on, sign in again");
        await GivePasswordAsync(max, SampleShop.Max);
        var (phone, _) = await max.EnrolAsync();
        await max.GetByText("Back to Shop").ClickAsync();
        await max.PressAsync("Sign out");

        await GivePasswordAsync(max, SampleShop.Max);
        await max.IsAtAsync("Enter your code");
        Assert.Equal(401, (await max.APIRequest.PostAsync($"{shop.Site}/api/token")).Status);
        await max.FollowAsync("Cancel");
        await GivePasswordAsync(max, SampleShop.Max);
        await max.GiveCodeAsync(await phone.NextCodeAsync());

        await max.SeesAsync("Your token's proof: authenticator");
        Assert.Equal(401, (await max.APIRequest.PostAsync($"{shop.Site}/api/token")).Status);
        Assert.DoesNotMatch($"{Regex.Escape(first)}|{Regex.Escape(await TokenAsync(max))}", string.Join(' ', urls));
    }

    private static Task<string> TokenAsync(IPage page) => page.EvaluateAsync<string>("sessionStorage.token");
}
