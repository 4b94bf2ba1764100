using TwoFactorBlazor.E2E.Adapters;

namespace TwoFactorBlazor.E2E.SecondStep;

/// <summary>The SDK's templates, which we did not write, as clients on another site than ours.</summary>
public sealed class TemplateTests(Stage stage, Template template) : BrowserTest(stage), IClassFixture<Template>
{
    private const string Key = "a key that both sides share, long enough";

    private readonly Inspection _inspection = new();

    private string[] AdapterSettings => [$"--TwoFactor:Url={Server.Url}", "--TwoFactor:ClientId=shop", $"--TwoFactor:Key={Key}"];

    [Fact]
    public async Task A_user_opts_in_signs_in_with_a_code_steps_up_cancels_and_turns_off()
    {
        // So Identity renews its cookie at each request, as it does once more for the profile.
        await using var shop = await StartWithAsync(template.Built.Another(), "--Stamp:ValidationInterval=00:00:00");
        var max = await SignedUpAsync(shop);
        await max.GotoAsync($"{shop.Site}/Account/Manage");
        await max.Field("Phone number").FillAsync("0123456789");
        await max.PressAsync("Save");
        await max.SeesAsync("Your profile has been updated");

        await max.GotoAsync($"{shop.Site}/_twofactor/security?returnUrl=/auth");
        await max.SeesAsync("Back to Shop");
        await Expect(max.GetByText("Change password")).ToHaveCountAsync(0);
        var (phone, codes) = await max.EnrolAsync();
        await _inspection.CheckAsync(max, "visit-security");
        await LeaveWhileTheCircuitWouldAsync(max);
        await max.IsAtAsync("You are authenticated");

        await LogOutAsync(max);
        await shop.GivePasswordAsync(max, Max);
        await max.SeesAsync("On your way to Shop");
        await max.ConnectedAsync();
        await Expect(max.Locator("script[src*=MudBlazor]")).ToHaveCountAsync(0);
        await _inspection.CheckAsync(max, "visit-code");
        await max.FollowAsync("Cancel");
        await max.IsAtAsync("Hello, world!");
        await max.FollowAsync("Auth Required");
        await max.IsAtAsync("Log in");

        await shop.GivePasswordAsync(max, Max);
        await max.GetByLabel("Trust this browser").CheckAsync();
        await max.GiveCodeAsync(await phone.NextCodeAsync());
        await LogOutAsync(max);
        await shop.GivePasswordAsync(max, Max);
        await max.IsAtAsync("Hello, world!");

        await NavigateEnhancedAsync(max, "/payout");
        await max.GiveCodeAsync(codes[0]);
        await max.IsAtAsync("Payout account");

        await NavigateEnhancedAsync(max, "/_twofactor/security");
        await max.GiveCodeAsync(codes[1]);
        await max.FollowAsync("Turn off");
        await _inspection.CheckAsync(max, "visit-turn-off");
        await SignInAgainAsync(max, () => max.PressAsync("Sign in to Shop again"));
        await max.Field("Code").FillAsync(codes[2]);
        await max.PressAsync("Turn off");
        await max.SeesAsync("Add a second factor");
        await max.GetByText("Back to Shop").ClickAsync();
        await max.IsAtAsync("Hello, world!");
        _inspection.AssertNoProblems();
    }

    [Fact]
    public async Task A_deadline_prompts_and_then_demands_and_a_lost_phone_is_reset()
    {
        await using var shop = await StartWithAsync(template.Built.Another());
        var ada = await FirstAdminAsync();
        var bob = await InviteAdminAsync(ada);
        var max = await NewBrowserAsync();
        await shop.RegisterAsync(max, Max);
        await SetDeadlineAsync(shop, DateTimeOffset.UtcNow.AddDays(9));
        await shop.GivePasswordAsync(max, Max);
        await max.IsAtAsync("Before you go on to Shop");
        await _inspection.CheckAsync(max, "visit-prompt");
        await max.PressAsync("Remind me tomorrow");
        await LogOutAsync(max);

        await SetDeadlineAsync(shop, DateTimeOffset.UtcNow);
        await shop.GivePasswordAsync(max, Max);
        await max.IsAtAsync("Confirm it's you");
        await _inspection.CheckAsync(max, "visit-mailed-code");
        await GiveMailedCodeAsync(max, Max);
        await max.IsAtAsync("Add a second factor");
        await _inspection.CheckAsync(max, "visit-enrol");
        await Server.ExecuteAsync("UPDATE Sessions SET Given_FirstFactorAt = Given_FirstFactorAt - 360000 WHERE IsVisit");
        await max.PressAsync("Set up authenticator app");
        await max.SeesAsync("this step needs a recent sign-in");
        await _inspection.CheckAsync(max, "visit-sign-in-again");
        await SignInAgainAsync(max, () => max.PressAsync("Sign in to Shop again"));
        await EnrolOnTheWayAsync(max);

        var elsewhere = await NewBrowserAsync();
        await shop.GivePasswordAsync(elsewhere, Max);
        await elsewhere.FollowAsync("Lost those too? Ask for help");
        await elsewhere.PressAsync("Ask an admin");
        await elsewhere.IsAtAsync("Shop has your request");
        await ada.OpenAsync("/admin/resets");
        await ada.PressAsync("Start reset");
        await ada.Field("Reason").FillAsync("Called back");
        await ada.PressAsync("Start and email the user");
        await ada.SeesAsync("if uncontested");
        await bob.OpenAsync("/admin/resets");
        await bob.PressAsync("Approve");
        await bob.SeesAsync("Awaiting the user");
        await elsewhere.GotoAsync($"{shop.Site}/auth");
        await elsewhere.SeesAsync("Signing in here cancels it");
        await _inspection.CheckAsync(elsewhere, "visit-code-open-reset");

        await elsewhere.OpenAsync(Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Reset your two-factor sign-in")));
        await elsewhere.PressAsync("Sign in to Shop again");
        await Expect(elsewhere.Button("Reset and set up again")).ToBeVisibleAsync();
        await _inspection.CheckAsync(elsewhere, "visit-confirm-reset");
        await elsewhere.PressAsync("Reset and set up again");
        await EnrolOnTheWayAsync(elsewhere);

        // The lost phone was signed in at the shop.
        await max.GotoAsync($"{shop.Site}/_twofactor/security");
        await max.IsAtAsync("Log in");
        _inspection.AssertNoProblems();
    }

    [Fact]
    public async Task Nobody_signs_in_until_an_admin_connects_and_a_blocked_user_is_led_to_help()
    {
        await using var shop = template.Built.Another();
        await Task.WhenAll(StartAsync(ClientSettingsOf(shop)), shop.StartAsync(AdapterSettings));
        var (ada, max) = (await FirstAdminAsync(), await NewBrowserAsync());
        await shop.RegisterAsync(max, Max);
        await shop.GivePasswordAsync(max, Max);
        await max.SeesAsync("An administrator has to finish setting it up");
        await _inspection.CheckAsync(max, "visit-not-connected");

        await ada.OpenAsync("/admin/apps");
        await ada.SeesAsync("Every other user counts as having none");
        await _inspection.CheckAsync(ada, "admin-connect");
        await ada.PressAsync("Connect");
        await Expect(ada.GetByText("Every other user counts as having none")).ToHaveCountAsync(0);
        await max.FollowAsync("Back to Shop");
        await max.SeesAsync("Logout");

        // With no audit event, only a new epoch brings the change to the shop.
        await Server.ExecuteAsync("UPDATE Users SET BlockedAt = 1 WHERE NOT IsAdmin; UPDATE ClientRecords SET ConnectedAt = ConnectedAt + 1");
        await UntilStatusHasAsync(shop, "\"blocked\":true");
        await max.PressAsync("Logout");
        await max.IsAtAsync("Your sign-in isn't finished");
        await max.PressAsync("Sign out");
        await max.SeesAsync("Register");
        await shop.GivePasswordAsync(max, Max);
        await max.IsAtAsync("Your second factor needs a reset");
        await _inspection.CheckAsync(max, "visit-blocked");
        await max.FollowAsync("Ask for help");
        await max.PressAsync("Ask an admin");
        await max.IsAtAsync("Shop has your request");
        _inspection.AssertNoProblems();
    }

    [Fact]
    public async Task Every_way_in_which_the_template_signs_in_is_held_and_a_copy_of_the_cookie_stays_held()
    {
        await using var shop = await StartWithAsync(template.Built.Another());
        var max = await SignedUpAsync(shop);
        var devices = await max.Context.NewCDPSessionAsync(max);
        await AddPasskeyAndOutsideLoginAsync(shop, max, devices);
        await max.GotoAsync($"{shop.Site}/_twofactor/security");
        var (_, codes) = await max.EnrolAsync();
        await max.GetByText("Back to Shop").ClickAsync();
        var oldPhone = await shop.ShowKeyAsync(max);
        var recoveryCodes = await IdentityTemplate.ConfirmKeyAsync(max, oldPhone);
        await max.GotoAsync($"{shop.Site}/Account/Login");

        // The virtual device answers the login page's offer of a passkey by itself.
        await IsHeldAsync(shop, max);
        await devices.SendAsync("WebAuthn.disable");

        await max.GotoAsync($"{shop.Site}/Account/Login");
        await max.PressAsync("Elsewhere");
        await IsHeldAsync(shop, max);

        await shop.GivePasswordAsync(max, Max);
        await max.FollowAsync("log in with a recovery code");
        await max.Field("Recovery Code").FillAsync(recoveryCodes[0]);
        await max.PressAsync("Log in");
        await IsHeldAsync(shop, max);

        await max.GotoAsync($"{shop.Site}/Account/Login");
        await max.GetByLabel("Remember me").CheckAsync();
        await GivePasswordAsync(max);
        await max.Field("Authenticator code").FillAsync(await oldPhone.NextCodeAsync());
        await max.PressAsync("Log in");
        await max.IsAtAsync("Enter your code");
        var thief = await NewBrowserAsync(new() { StorageState = await max.Context.StorageStateAsync() });
        await max.GiveCodeAsync(codes[0]);
        await max.PressAsync("Not now");
        await max.IsAtAsync("Hello, world!");
        await thief.GotoAsync($"{shop.Site}/auth");
        await IsHeldAsync(shop, thief);
    }

    [Fact]
    public async Task The_directory_is_read_and_a_disabled_users_circuit_ends_for_good()
    {
        await using var shop = await StartWithAsync(template.Built.Another());
        var max = await SignedUpAsync(shop);
        await max.GotoAsync($"{shop.Site}/counter");
        await Rig.UntilAsync("the circuit counted", async () =>
        {
            await max.PressAsync("Click me");
            return await max.GetByRole(AriaRole.Status).InnerTextAsync() != "Current count: 0";
        });
        var id = (await (await max.APIRequest.GetAsync($"{shop.Site}/status?email={Max}")).JsonAsync())!.Value.GetProperty("id");

        foreach (var command in new[] { "clients sync shop", $"users disable shop:{id}" })
        {
            var (exitCode, output) = await Server.RunAsync([.. command.Split(' '), $"--TwoFactor:PublicUrl={Server.Url}", .. ClientSettingsOf(shop)]);
            Assert.True(exitCode == 0, output);
        }

        // A circuit that had only been cut off would connect again, and keep its count.
        await max.SeesAsync("Register");
        await max.SeesAsync("Current count: 0");
    }

    [Fact]
    public async Task Firefox_enrols_for_a_step_up_and_signs_in_with_a_code()
    {
        await using var shop = await StartWithAsync(template.Built.Another());
        await shop.RegisterAsync(await NewBrowserAsync(), Max);
        await using var firefox = new Firefox();
        await firefox.StartAsync();

        await LogInAsync("/payout");
        await firefox.PressAsync("Set up authenticator app");
        var key = await firefox.TextAsync("//*[@id='authenticator-key']");
        var phone = new Phone($"otpauth://totp/Max?secret={key.Replace(" ", "", StringComparison.Ordinal)}");
        await firefox.TypeAsync("code", await phone.NextCodeAsync());
        await firefox.PressAsync("Verify");
        await firefox.PressAsync("I have saved these codes somewhere safe");
        await firefox.PressAsync("Continue");
        await firefox.IsAtAsync("Payout account");

        await LogInAsync("/auth");
        await firefox.TypeAsync("code", await phone.NextCodeAsync());
        await firefox.PressAsync("Verify");
        await firefox.IsAtAsync("You are authenticated");

        async Task LogInAsync(string returnUrl)
        {
            await firefox.OpenAsync($"{shop.Site}/Account/Login?ReturnUrl={returnUrl}");
            await firefox.TypeAsync("Input.Email", Max);
            await firefox.TypeAsync("Input.Password", IdentityTemplate.Password);
            await firefox.PressAsync("Log in");
        }
    }

    [Theory]
    [InlineData("mvc")]
    [InlineData("webapp")]
    public async Task The_other_templates_take_the_same_line(string kind)
    {
        await using var shop = new IdentityTemplate();
        await shop.BuildAsync(template: kind, change: template.Adapter.InstallAsync);
        await StartWithAsync(shop);
        var max = await NewBrowserAsync();
        await shop.RegisterAsync(max, Max, area: "/Identity");

        await max.GotoAsync($"{shop.Site}/_twofactor/security");
        await GivePasswordAsync(max);
        var (phone, _) = await max.EnrolAsync();
        await max.GetByText("Back to Shop").ClickAsync();
        await max.PressAsync("Logout");
        await max.FollowAsync("Login");
        await GivePasswordAsync(max);
        await max.GiveCodeAsync(await phone.NextCodeAsync());

        await max.SeesAsync($"Hello {Max}");
    }

    private static async Task GivePasswordAsync(IPage page)
    {
        await page.Field("Email").FillAsync(Max);
        await page.Field("Password").FillAsync(IdentityTemplate.Password);
        await page.PressAsync("Log in");
    }

    private static async Task SignInAgainAsync(IPage page, Func<Task> press)
    {
        await press();
        await page.IsAtAsync("Log in");
        await GivePasswordAsync(page);
    }

    /// <summary>Blazor then fetches the page. Its script comes last, so a heading may show before it is there.</summary>
    private static async Task NavigateEnhancedAsync(IPage page, string path)
    {
        await page.WaitForFunctionAsync("window.Blazor !== undefined && document.readyState !== 'loading'");
        await page.EvaluateAsync("path => Blazor.navigateTo(path)", path);
    }

    /// <summary>A circuit that finds its visit ended sends the tab to the page that says so.</summary>
    private static async Task LeaveWhileTheCircuitWouldAsync(IPage page) => await page.GetByText("Back to Shop").EvaluateAsync(
        "link => { link.click(); twofactor.goTo('/second-step/stopped', true); }");

    private static async Task LogOutAsync(IPage page)
    {
        await page.IsAtAsync(page.Url.EndsWith("/auth", StringComparison.Ordinal) ? "You are authenticated" : "Hello, world!");
        await page.PressAsync("Logout");
        await page.SeesAsync("Register");
    }

    private static async Task EnrolOnTheWayAsync(IPage page)
    {
        await page.ScanAndVerifyAsync();
        await page.GetByLabel("I have saved").CheckAsync();
        await page.PressAsync("Continue");
        await page.SeesAsync("Logout");
    }

    /// <summary>It waits at our code page, and is a stranger to the template meanwhile. Cancel then signs it out.</summary>
    private static async Task IsHeldAsync(IdentityTemplate shop, IPage page)
    {
        await page.IsAtAsync("Enter your code");
        var fetched = await page.APIRequest.GetAsync($"{shop.Site}/auth", new() { MaxRedirects = 0 });
        Assert.Equal((302, "/_twofactor/continue"), (fetched.Status, fetched.Headers["twofactor-location"]));
        await page.FollowAsync("Cancel");
        await page.SeesAsync("Register");
    }

    private static async Task AddPasskeyAndOutsideLoginAsync(IdentityTemplate shop, IPage page, ICDPSession devices)
    {
        await page.GotoAsync($"{shop.Site}/Account/Manage/ExternalLogins");
        await page.PressAsync("Elsewhere");
        await page.SeesAsync("The external login was added");

        await devices.SendAsync("WebAuthn.enable");
        await devices.SendAsync("WebAuthn.addVirtualAuthenticator", new()
        {
            ["options"] = new { protocol = "ctap2", transport = "internal", hasResidentKey = true, hasUserVerification = true, isUserVerified = true },
        });
        await page.GotoAsync($"{shop.Site}/Account/Manage/Passkeys");
        await page.PressAsync("Add a new passkey");
        await page.SeesAsync("Enter a name for your passkey");
    }

    /// <summary>Until the shop's copy of the roster says that of Max.</summary>
    private static async Task UntilStatusHasAsync(IdentityTemplate shop, string json)
    {
        var anyone = new PlainBrowser(new Uri(shop.Url), serverUrl: "", TimeProvider.System);
        await Rig.UntilAsync($"the shop knew {json}", async () => (await anyone.FetchAsync($"/status?email={Max}")).Body.Contains(json, StringComparison.Ordinal));
    }

    private async Task SetDeadlineAsync(IdentityTemplate shop, DateTimeOffset deadline)
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        await Server.ExecuteAsync(
            $"UPDATE Roles SET RequiredFrom = {deadline.ToUnixTimeMilliseconds()}, RuleVersion = {now}; UPDATE ClientRecords SET RulesVersion = {now}");
        await UntilStatusHasAsync(shop, $"\"requiredFrom\":\"{deadline.UtcDateTime:s}");
    }

    private static string[] ClientSettingsOf(IdentityTemplate shop) =>
        ["--TwoFactor:Clients:0:Id=shop", "--TwoFactor:Clients:0:Name=Shop", $"--TwoFactor:Clients:0:Url={shop.Site}", $"--TwoFactor:Clients:0:Key={Key}"];

    private async Task<IdentityTemplate> StartWithAsync(IdentityTemplate shop, params string[] settings)
    {
        await Task.WhenAll(StartConnectedAsync(ClientSettingsOf(shop)), shop.StartAsync([.. AdapterSettings, .. settings]));
        return shop;
    }

    private async Task<IPage> SignedUpAsync(IdentityTemplate shop)
    {
        var page = await NewBrowserAsync();
        await shop.RegisterAsync(page, Max);
        await shop.GivePasswordAsync(page, Max);
        await page.SeesAsync("Logout");
        return page;
    }
}
