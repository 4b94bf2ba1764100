namespace TwoFactorBlazor.E2E;

public sealed class TabTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task Signing_out_or_ending_a_session_sends_its_open_tabs_to_sign_in()
    {
        await StartAsync();
        var page = await NewUserAsync();
        var otherTab = await page.Context.NewPageAsync();
        await otherTab.OpenAsync("/security/password");
        var otherBrowser = await SecondBrowserAsync();
        await otherBrowser.IsAtAsync("Welcome");
        await Mailbox.TakeAsync(Max, "New sign-in");

        await page.FollowAsync("Security");
        await page.GetByRole(AriaRole.Button, new() { Name = "End session" }).ClickAsync();
        await otherBrowser.SeesAsync("Your session has ended");
        await page.SeesAsync("Session ended");

        await page.SignOutAsync();
        await otherTab.GivePasswordAsync(Max);
        await otherTab.IsAtAsync("Choose a new password");
    }

    [Fact]
    public async Task A_dialog_gives_the_focus_back_to_the_button_that_opened_it()
    {
        await StartAsync();
        var page = await NewUserAsync();
        await page.FollowAsync("Security");
        await Server.LetProofsAgeAsync();
        var button = page.Button("Download your data");

        await button.PressAsync("Enter");
        await Expect(page.Field("Password")).ToBeFocusedAsync();
        await page.PressAsync("Cancel");
        await page.SeesAsync("Nothing was changed");
        await Expect(button).ToBeFocusedAsync();

        await page.Keyboard.PressAsync("Enter");
        await page.Field("Password").FillAsync(Steps.Password);
        await page.RunAndWaitForDownloadAsync(() => page.Keyboard.PressAsync("Enter"));
        await Expect(button).ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_sign_out_with_a_slow_answer_is_not_overtaken_by_the_news_that_its_session_has_ended()
    {
        await StartAsync();
        var page = await NewUserAsync();
        var news = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        page.WebSocket += (_, socket) => socket.FrameReceived += (_, frame) =>
        {
            if (frame.Binary.AsSpan().IndexOf("SessionEnded"u8) >= 0)
            {
                news.TrySetResult();
            }
        };
        await page.RouteAsync("**/session/end", async route =>
        {
            var answer = await route.FetchAsync(new() { MaxRedirects = 0 });
            await news.Task;
            await route.FulfillAsync(new() { Response = answer });
        });
        await page.OpenAsync("/security");

        await page.SignOutAsync();

        Assert.Equal($"{Server.Url}/sign-in?notice=SignedOut", page.Url);
    }

    [Fact]
    public async Task Two_sign_in_tabs_a_double_click_and_the_back_button_all_work()
    {
        await StartAsync();
        var first = await NewUserAsync();
        var (phone, backupCodes) = await first.EnrolAsync();
        await first.SignOutAsync();
        var second = await first.Context.NewPageAsync();
        await second.OpenAsync("/sign-in");
        await first.GivePasswordAsync(Max);
        await second.GivePasswordAsync(Max);
        await second.IsAtAsync("Enter your code");

        await first.Field("Code").FillAsync(await phone.NextCodeAsync());
        await first.Button("Verify").DblClickAsync();
        await first.IsAtAsync("Welcome");
        await second.GiveCodeAsync(backupCodes[0]);
        await second.SeesAsync("10 backup codes left");

        await first.GoBackAsync();
        await first.IsAtAsync("Welcome");
        await first.SignOutAsync();
        await first.GoBackAsync();
        await first.IsAtAsync("Sign in");
    }

    [Fact]
    public async Task A_sign_in_posted_without_its_antiforgery_token_is_refused_with_an_explanation()
    {
        await StartAsync();
        var page = await NewUserAsync();

        await page.EvaluateAsync("document.querySelector('#end-session [name=__RequestVerificationToken]').remove()");
        await page.PressAsync("Sign out");
        await page.SeesAsync("you are still signed in");
        await page.SignOutAsync();

        await page.RouteAsync("**/session/form-token", route => route.FulfillAsync(new() { Status = 404 }));
        await page.EvaluateAsync("document.querySelector('#start-session [name=__RequestVerificationToken]').remove()");
        await page.GivePasswordAsync(Max);
        await page.SeesAsync("Please start again");
    }

    [Fact]
    public async Task A_return_url_on_another_site_leads_home()
    {
        await StartAsync();
        var page = await NewBrowserAsync();
        await SignUpAsync(page);

        await page.OpenAsync($"/sign-in?returnUrl=//{Chromium.LanName}:{Server.Port}/");
        await page.GivePasswordAsync(Max);

        await page.IsAtAsync("Welcome");
        Assert.Equal($"{Server.Url}/", page.Url);

        // The endpoint does not rely on the page's check.
        await page.SignOutAsync();
        await page.EvaluateAsync(
            "(elsewhere) => { const start = twofactor.startSession; twofactor.startSession = (ticket) => start(ticket, elsewhere); }",
            $"//{Chromium.LanName}:{Server.Port}/");
        await page.GivePasswordAsync(Max);
        await page.IsAtAsync("Welcome");
    }
}
