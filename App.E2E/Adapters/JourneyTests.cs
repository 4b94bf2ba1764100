using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>Each sample in a browser, with the real server on another site.</summary>
public sealed class JourneyTests(Stage stage) : BrowserTest(stage)
{
    private const string Key = PlainBrowser.Key;
    private const string NewKey = "the key that follows it, just as long";

    private const string WithDjangoOtp = """
        INSTALLED_APPS += ["django_otp", "django_otp.plugins.otp_totp", "django_otp.plugins.otp_static"]
        MIDDLEWARE.insert(MIDDLEWARE.index("django.contrib.auth.middleware.AuthenticationMiddleware") + 1, "django_otp.middleware.OTPMiddleware")
        """;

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

    [Fact]
    public async Task A_Django_admin_moves_over_from_django_otp_and_keeps_the_authenticator()
    {
        await using var shop = new DjangoShop { MoreSettings = WithDjangoOtp };
        var uri = await shop.ManageAsync(
            "shell", "--command", "from django_otp.plugins.otp_totp.models import TOTPDevice as D; print(D.objects.create(user_id=1).config_url)");
        var dump = Path.Combine(shop.Folder, "users.json");
        await shop.ManageAsync("dumpdata", "auth", "otp_totp", "otp_static", "--output", dump);
        var client = $"--TwoFactor:Clients:0:Key={Key}";
        await StartWithAsync(shop, client);
        var imported = await Server.RunAsync(["import", dump, "--client", "shop", "--addresses", "confirmed", .. shop.AsClient, client]);
        Assert.True(imported.ExitCode == 0, imported.Output);

        var max = await NewBrowserAsync();
        await max.GotoAsync($"{shop.Site}/admin/auth/group/");
        await max.Field("Username:").FillAsync(SampleShop.Max);
        await max.Field("Password:").FillAsync(Steps.Password);
        await max.PressAsync("Log in");
        await max.GiveCodeAsync(await new Phone(uri.Split('\n')[^1]).NextCodeAsync());

        await max.SeesAsync("You have no backup codes here");
        await max.PressAsync("Not now");
        await max.SeesAsync("Select group to change");
        var shown = await Server.RunAsync(["users", "list", "--json", .. shop.AsClient, client]);
        Assert.All(["Sellers", "is_staff", "is_superuser"], role => Assert.Contains(role, shown.Output, StringComparison.Ordinal));
    }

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

    private static async Task LogInAsync(IPage browser, SampleShop shop, string email = SampleShop.Max, string page = "/login")
    {
        await browser.GotoAsync(shop.Site + page);
        await GivePasswordAsync(browser, email);
    }

    private static async Task GivePasswordAsync(IPage page, string email)
    {
        await page.Field("Email").FillAsync(email);
        await page.Field("Password").FillAsync(Steps.Password);
        await page.PressAsync("Sign in");
    }

    private Task StartWithAsync(SampleShop shop, params string[] keys) =>
        Task.WhenAll(StartConnectedAsync([.. shop.AsClient, .. keys]), shop.StartAsync(Server.Url, Key));

    private async Task RestartAsync(SampleShop shop, string key)
    {
        await shop.KillAsync();
        await shop.StartAsync(Server.Url, key);
    }
}
