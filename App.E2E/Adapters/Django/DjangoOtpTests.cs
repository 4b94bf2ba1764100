namespace TwoFactorBlazor.E2E.Adapters.Django;

public sealed class DjangoOtpTests(Stage stage) : ShopJourney(stage)
{
    private const string WithDjangoOtp = """
        INSTALLED_APPS += ["django_otp", "django_otp.plugins.otp_totp", "django_otp.plugins.otp_static"]
        MIDDLEWARE.append("django_otp.middleware.OTPMiddleware")
        """;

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
}
