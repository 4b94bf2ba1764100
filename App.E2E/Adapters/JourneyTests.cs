namespace TwoFactorBlazor.E2E.Adapters;

public sealed class JourneyTests(Stage stage) : ShopJourney(stage)
{
    private const string NewKey = "the key that follows it, just as long";

    private static readonly string[] _keys = [$"--TwoFactor:Clients:0:Key={NewKey}", $"--TwoFactor:Clients:0:OldKeys={Key}"];

    [Theory]
    [MemberData(nameof(Adapters))]
    public async Task A_user_enrols_and_goes_through_a_new_key_several_tabs_an_outage_and_an_admins_Disable(string adapter)
    {
        await using var shop = NewShop(adapter);
        await StartWithAsync(shop, _keys);
        var first = await NewBrowserAsync();
        await LogInAsync(first, shop);
        var codes = await EnrolForPayoutAsync(first);

        await ChangeKeyAsync(shop);
        var max = await NewBrowserAsync();
        await CancelAndUseSeveralTabsAsync(shop, max, codes);
        await VisitSettingsAsync(shop, max, codes.Dequeue());
        await SitOutAnOutageAsync(shop, max, codes.Dequeue());
        await DisableAsync(shop, max);
    }

    private static async Task CancelAndUseSeveralTabsAsync(SampleShop shop, IPage max, Queue<string> codes)
    {
        await LogInAsync(max, shop);
        await max.FollowAsync("Cancel");
        await max.IsAtAsync("Sign in to the shop");

        await LogInAsync(max, shop);
        await max.IsAtAsync("Enter your code");
        var (payout, spare) = (await AtCodePageAsync("/payout"), await AtCodePageAsync("/about"));
        await max.GiveBackupCodeAsync(codes.Dequeue());
        await max.IsAtAsync("Hello, Max");
        await spare.FollowAsync("Cancel");
        await spare.SeesAsync("Hello, Max");
        await payout.GiveBackupCodeAsync(codes.Dequeue());
        await payout.IsAtAsync("Payout account");

        async Task<IPage> AtCodePageAsync(string path)
        {
            var tab = await max.Context.NewPageAsync();
            await tab.GotoAsync(shop.Site + path);
            await tab.IsAtAsync("Enter your code");
            return tab;
        }
    }

    /// <summary>The way back comes from another site, so it lacks the Strict cookie.</summary>
    private static async Task VisitSettingsAsync(SampleShop shop, IPage max, string code)
    {
        await max.GotoAsync($"{shop.Site}/_twofactor/security?returnUrl=/account");
        await max.GiveCodeAsync(code);
        await max.IsAtAsync("Security");
        await max.GetByText("Back to Shop").ClickAsync();
        await max.SeesAsync("Two-factor sign-in: on");
    }

    private static Task<bool> IsGreetedAsync(IPage page) =>
        page.EvaluateAsync<bool>("async () => (await (await fetch('/about')).text()).includes('Hello')");

    private async Task ChangeKeyAsync(SampleShop shop)
    {
        await RestartAsync(shop, "a key that the server has never seen");
        var max = await NewBrowserAsync();
        await LogInAsync(max, shop);
        await max.IsAtAsync("We couldn't open Shop");

        await RestartAsync(shop, NewKey);
    }

    /// <summary>It stops only a new sign-in of a user who has a factor.</summary>
    private async Task SitOutAnOutageAsync(SampleShop shop, IPage max, string code)
    {
        var printed = shop.Output.Length;
        await Server.StopAsync();
        await Rig.UntilAsync("the shop knew of the outage", async () =>
        {
            Assert.True(await IsGreetedAsync(max));
            return shop.Output[printed..].Contains("Could not refresh the roster", StringComparison.Ordinal);
        });

        var eve = await NewBrowserAsync();
        await LogInAsync(eve, shop, SampleShop.Eve);
        await eve.IsAtAsync("Hello, Eve");
        var held = await NewBrowserAsync();
        await LogInAsync(held, shop);
        await held.PressAsync("Sign out");
        await held.IsAtAsync("Sign in to the shop");
        await LogInAsync(held, shop);
        await held.SeesAsync("Try again");

        await StartAgainAsync();
        await held.FollowAsync("Try again");
        await held.GiveBackupCodeAsync(code);
        await held.IsAtAsync("Hello, Max");
    }

    private async Task DisableAsync(SampleShop shop, IPage max)
    {
        var (exitCode, output) = await Server.RunAsync(["users", "disable", $"shop:{Customer.Max.Id}", .. shop.AsClient, .. _keys]);
        Assert.True(exitCode == 0, output);

        await Rig.UntilAsync("Max was signed out", async () => !await IsGreetedAsync(max));

        await max.ReloadAsync();
        await max.IsAtAsync("Sign in to the shop");
    }

    private async Task RestartAsync(SampleShop shop, string key)
    {
        await shop.KillAsync();
        await shop.StartAsync(Server.Url, key);
    }
}
