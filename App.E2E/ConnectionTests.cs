namespace TwoFactorBlazor.E2E;

public sealed class ConnectionTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task What_is_typed_and_sent_before_the_circuit_connects_is_not_lost_and_reaches_no_url()
    {
        await StartAsync();
        var page = await NewBrowserAsync();
        await SignUpAsync(page);
        List<string> urls = [];
        page.Request += (_, request) => urls.Add(request.Url);
        var connect = await HoldCircuitAsync(page);

        await page.GotoAsync("/sign-in");
        await page.Field("Email").FillAsync(Max);
        await page.Field("Password").FillAsync(Steps.Password);
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("form[data-waiting]")).ToHaveAttributeAsync("aria-busy", "true");
        connect.SetResult();

        await page.IsAtAsync("Welcome");
        Assert.DoesNotContain(urls, url =>
            url.Contains("kettle", StringComparison.Ordinal) || url.Contains("ticket", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_sign_in_sends_no_keystrokes_and_goes_on_in_its_circuit_with_the_files_and_the_cookie_of_an_account()
    {
        await StartAsync();
        var page = await NewBrowserAsync();
        await SignUpAsync(page);
        var (circuits, passwordsSent) = (0, 0);
        page.WebSocket += (_, socket) =>
        {
            circuits++;
            socket.FrameSent += (_, frame) => passwordsSent += frame.Binary.AsSpan().Count("plum"u8);
        };
        await page.OpenAsync("/sign-in?returnUrl=/security");

        await page.Field("Email").FillAsync(Max);
        await page.Field("Password").PressSequentiallyAsync(Steps.Password + "\n");
        await page.SeesAsync("last seen");

        Assert.Equal(1, circuits);
        Assert.InRange(passwordsSent, 1, 2);
        await Expect(page.Locator("[href*=MudBlazor], [src*=MudBlazor]")).ToHaveCountAsync(2);
        await page.ReloadAsync();
        await page.IsAtAsync("Security");
    }

    [Fact]
    public async Task Typing_carries_on_across_the_connect_and_over_a_slow_line()
    {
        await StartAsync();
        using var line = new Relay(Server.Port);
        var page = await NewBrowserAsync(new() { BaseURL = line.Url });
        var connect = await HoldCircuitAsync(page);

        await page.GotoAsync("/sign-up");
        await page.Field("Name").FillAsync("Max");
        await page.Field("Email").PressSequentiallyAsync("max@exa");
        connect.SetResult();
        await page.ConnectedAsync();
        line.Latency = TimeSpan.FromMilliseconds(300);
        await page.Keyboard.TypeAsync("mple.com", new() { Delay = 60 });
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.TypeAsync(Steps.Password + "\n", new() { Delay = 60 });

        var link = Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Confirm"));
        var elsewhere = await NewBrowserAsync();
        await elsewhere.OpenAsync(link);
        await elsewhere.Field("Password").FillAsync(Steps.Password);
        await elsewhere.PressAsync("Confirm address");
        await elsewhere.SeesAsync("your account is ready");
    }

    [Fact]
    public async Task The_code_step_survives_a_reload_a_dropped_socket_and_a_restart()
    {
        await StartAsync();
        var (phone, _) = await (await NewUserAsync()).EnrolAsync();
        using var line = new Relay(Server.Port);
        var page = await NewBrowserAsync(new() { BaseURL = line.Url });
        await page.OpenAsync("/security");
        await page.GivePasswordAsync(Max);
        await page.IsAtAsync("Enter your code");

        await page.ReloadAsync();
        await page.ConnectedAsync();
        await page.Field("Code").FillAsync("12345");
        await page.RunAndWaitForWebSocketAsync(() => Task.Run(line.DropConnections));
        await page.PressAsync("Verify");
        await page.SeesAsync("can't be a code");
        await Expect(page.Field("Code")).ToHaveValueAsync("12345");

        await Server.KillAsync();
        await page.SeesAsync("Reconnecting");
        await StartAgainAsync();
        await Expect(page.Field("Code")).ToHaveValueAsync("");
        await page.GiveCodeAsync(await phone.NextCodeAsync());
        await page.IsAtAsync("Security");
    }

    [Fact]
    public async Task What_a_field_shows_is_submitted_and_backup_codes_outlast_their_circuit()
    {
        await StartAsync();
        using var line = new Relay(Server.Port);
        var page = await NewBrowserAsync(new() { BaseURL = line.Url });
        await SignUpAsync(await NewBrowserAsync());

        await page.OpenAsync("/sign-in");
        await page.Field("Email").EvaluateAsync("(field, text) => field.value = text", Max);
        await page.Field("Password").EvaluateAsync("(field, text) => field.value = text", Steps.Password);
        await page.PressAsync("Sign in");
        await page.PressAsync("Set up authenticator app");
        var code = await (await Phone.ScanAsync(page)).NextCodeAsync();

        var reconnect = await HoldCircuitAsync(page);
        line.DropConnections();
        await page.SeesAsync("Reconnecting");
        await page.Field("Code").EvaluateAsync(
            "(field, code) => { field.value = code; field.dispatchEvent(new Event('input', { bubbles: true })); }",
            code);
        reconnect.SetResult();
        await page.PressAsync("Verify");
        var backupCodes = await page.ReadBackupCodesAsync();

        await Server.KillAsync();
        await page.SeesAsync("Reconnecting");
        await StartAgainAsync();
        await Expect(page.GetByText("Reconnecting")).ToBeHiddenAsync();
        Assert.Equal(backupCodes, await page.ReadBackupCodesAsync());
        await page.PressAsync("Continue");
        await page.IsAtAsync("Did you save your backup codes?");
        await page.PressAsync("I have saved them");
        await page.SeesAsync("All set");
    }

    [Fact]
    public async Task Only_the_data_folder_moves_and_sessions_and_authenticators_still_work()
    {
        await StartAsync();
        var page = await NewUserAsync();
        var (phone, _) = await page.EnrolAsync();

        await Server.KillAsync();
        await page.SeesAsync("Reconnecting");
        Server.MoveData();
        await StartAgainAsync();

        await Expect(page.GetByText("Reconnecting")).ToBeHiddenAsync();
        await page.IsAtAsync("Welcome");
        await page.SignOutAsync();
        await page.GivePasswordAsync(Max);
        await page.GiveCodeAsync(await phone.NextCodeAsync());
        await page.IsAtAsync("Welcome");
    }

    [Theory]
    [InlineData("Send link", "Check your email")]
    [InlineData("Back to sign-in", "Sign in")]
    public async Task A_press_that_begins_before_the_circuit_connects_and_ends_after_it_counts(string pressed, string next)
    {
        await StartAsync();
        var page = await NewBrowserAsync();
        var connect = await HoldCircuitAsync(page);
        await page.GotoAsync("/forgot-password");
        await page.Field("Email").FillAsync(Max);
        await page.GetByText(pressed, new() { Exact = true }).HoverAsync();

        await page.Mouse.DownAsync();
        connect.SetResult();
        await page.ConnectedAsync();
        await page.Mouse.UpAsync();

        await page.IsAtAsync(next);
    }

    [Fact]
    public async Task Strangers_past_the_cap_are_told_to_wait_while_a_familiar_browser_gets_in()
    {
        await StartAsync("--TwoFactor:MaxVisitorCircuits=8");
        var owner = await NewUserAsync();
        await owner.SignOutAsync();
        IPage[] strangers = [await NewBrowserAsync(), await NewBrowserAsync(), await NewBrowserAsync()];
        await strangers[0].OpenAsync("/sign-in");
        await strangers[1].OpenAsync("/sign-in");

        await strangers[2].GotoAsync("/sign-in");
        await strangers[2].SeesAsync("Reconnecting");
        await owner.OpenAsync("/sign-in");
        await owner.GivePasswordAsync(Max);
        await owner.IsAtAsync("Welcome");

        await strangers[0].CloseAsync();
        await strangers[2].ConnectedAsync();
    }

    private static async Task<TaskCompletionSource> HoldCircuitAsync(IPage page)
    {
        var connect = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await page.RouteAsync("**/_blazor/negotiate*", async route =>
        {
            await connect.Task;
            await route.ContinueAsync();
        });
        return connect;
    }
}
