namespace TwoFactorBlazor.E2E.Adapters;

public sealed class JourneyTests(Stage stage) : ShopJourney(stage)
{
    private const string NewKey = "the key that follows it, just as long";

    [Theory]
    [MemberData(nameof(Adapters))]
    public async Task A_user_enrols_cancels_and_uses_two_tabs_while_the_key_is_changed(string adapter)
    {
        await using var shop = NewShop(adapter);
        await StartWithAsync(shop, $"--TwoFactor:Clients:0:Key={NewKey}", $"--TwoFactor:Clients:0:OldKeys={Key}");
        var max = await NewBrowserAsync();
        await LogInAsync(max, shop);
        var codes = await EnrolForPayoutAsync(max);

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
        var (payout, spare) = (await AtCodePageAsync("/payout"), await AtCodePageAsync("/about"));
        await max.GiveCodeAsync(codes.Dequeue());
        await max.IsAtAsync("Hello, Max");
        await spare.FollowAsync("Cancel");
        await spare.SeesAsync("Hello, Max");
        await payout.GiveCodeAsync(codes.Dequeue());
        await payout.IsAtAsync("Payout account");

        await max.GotoAsync($"{shop.Site}/account");
        await max.SeesAsync("Two-factor sign-in: on");
        await max.Locator("a[href^='/_twofactor/security']").First.ClickAsync();
        await max.GiveCodeAsync(codes.Dequeue());
        await max.IsAtAsync("Security");
        await max.GetByText("Back to Shop").ClickAsync();
        await max.SeesAsync("Two-factor sign-in: on");

        async Task<IPage> AtCodePageAsync(string path)
        {
            var tab = await max.Context.NewPageAsync();
            await tab.GotoAsync(shop.Site + path);
            await tab.IsAtAsync("Enter your code");
            return tab;
        }
    }

    [Theory]
    [MemberData(nameof(Adapters))]
    public async Task An_outage_stops_only_a_new_sign_in_with_a_factor_and_an_admins_Disable_reaches_an_open_session(string adapter)
    {
        await using var shop = NewShop(adapter);
        string[] client = [.. shop.AsClient, $"--TwoFactor:Clients:0:Key={Key}"];
        await StartWithAsync(shop, client);
        var max = await NewBrowserAsync();
        await LogInAsync(max, shop);
        var codes = await EnrolForPayoutAsync(max);
        await Rig.UntilAsync("the shop knew of the factor", async () => (await FetchAsync(max, "/account")).Contains("sign-in: on", StringComparison.Ordinal));

        await Server.StopAsync();
        var held = await NewBrowserAsync();
        await Rig.UntilAsync("the shop knew of the outage", async () =>
        {
            await FetchAsync(max, "/");
            return shop.Output.Contains("Could not refresh the roster", StringComparison.Ordinal);
        });
        await LogInAsync(held, shop);
        await held.PressAsync("Sign out");
        await held.IsAtAsync("Sign in to the shop");
        await LogInAsync(held, shop);
        await held.SeesAsync("Try again");
        var eve = await NewBrowserAsync();
        await LogInAsync(eve, shop, SampleShop.Eve);
        await eve.IsAtAsync("Hello, Eve");
        await max.FollowAsync("Back");
        await max.IsAtAsync("Hello, Max");

        await StartAgainAsync();
        await held.FollowAsync("Try again");
        await held.GiveCodeAsync(codes.Dequeue());
        await held.IsAtAsync("Hello, Max");

        var disabled = await Server.RunAsync(["users", "disable", $"shop:{Customer.Max.Id}", .. client]);
        Assert.True(disabled.ExitCode == 0, disabled.Output);
        await Rig.UntilAsync("Max was signed out", async () => !(await FetchAsync(max, "/")).Contains("Hello", StringComparison.Ordinal));
        await held.ReloadAsync();
        await held.IsAtAsync("Sign in to the shop");
    }

    private static Task<string> FetchAsync(IPage page, string path) => page.EvaluateAsync<string>("async (path) => (await fetch(path)).text()", path);

    private async Task RestartAsync(SampleShop shop, string key)
    {
        await shop.KillAsync();
        await shop.StartAsync(Server.Url, key);
    }
}
