using System.Text;

namespace TwoFactorBlazor.E2E;

/// <summary>The connection drops after the server has acted, and before the browser has heard of it.</summary>
public sealed class DroppedAnswerTests(Stage stage) : BrowserTest(stage)
{
    private const string NewPassword = "marble quince ferry fourteen";

    [Fact]
    public async Task A_password_reset_goes_on_when_the_browser_is_back()
    {
        var page = await AtPasswordResetAsync(whileAway: () => Task.CompletedTask);

        await page.PressAsync("Set password");

        await page.IsAtAsync("Welcome");
        await page.SeesAsync("Your password is changed");
    }

    [Fact]
    public async Task A_password_reset_whose_ticket_runs_out_meanwhile_says_on_the_sign_in_page_that_it_worked()
    {
        var page = await AtPasswordResetAsync(whileAway: LetTicketsRunOutAsync);

        await page.PressAsync("Set password");

        await page.IsAtAsync("Sign in");
        await page.SeesAsync("Your password is changed");
        await page.GivePasswordAsync(Max, NewPassword);
        await page.IsAtAsync("Welcome");
    }

    [Fact]
    public async Task A_change_of_password_says_that_it_worked_and_keeps_its_browser_signed_in_however_long_that_was_away()
    {
        await StartAsync();
        var page = await NewUserAsync();
        await DropCallAsync(page, "twofactor.renewSession", whileAway: LetTicketsRunOutAsync);
        await page.OpenAsync("/security/password");

        await page.Field("Password").FillAsync(NewPassword);
        await page.PressAsync("Change password");

        await page.SeesAsync("Your password is changed");
        await page.ReloadAsync();
        await page.IsAtAsync("Security");
    }

    /// <summary>Ends the connection in place of the server's first call to this function.</summary>
    private static async Task DropCallAsync(IPage page, string function, Func<Task> whileAway)
    {
        var hasDropped = false;
        await page.RouteWebSocketAsync(url => url.Contains("/_blazor", StringComparison.Ordinal), browser =>
        {
            var server = browser.ConnectToServer();
            server.OnMessage(frame =>
            {
                var bytes = frame.Binary ?? Encoding.UTF8.GetBytes(frame.Text!);
                if (!hasDropped && Encoding.Latin1.GetString(bytes).Contains(function, StringComparison.Ordinal))
                {
                    hasDropped = true;
                    _ = browser.CloseAsync();
                    return;
                }

                browser.Send(bytes);
            });
        });
        await page.RouteAsync("**/_blazor/negotiate*", async route =>
        {
            await (hasDropped ? whileAway() : Task.CompletedTask);
            await route.ContinueAsync();
        });
    }

    private Task LetTicketsRunOutAsync() => Server.ExecuteAsync("UPDATE Tickets SET ExpiresAt = ExpiresAt - 30000");

    private async Task<IPage> AtPasswordResetAsync(Func<Task> whileAway)
    {
        await StartAsync();
        var page = await NewBrowserAsync();
        await SignUpAsync(page);
        await page.OpenAsync("/forgot-password");
        await page.Field("Email").FillAsync(Max);
        await page.PressAsync("Send link");
        var link = Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Reset your password"));

        await DropCallAsync(page, "twofactor.startSession", whileAway);
        await page.OpenAsync(link);
        await page.Field("Password").FillAsync(NewPassword);
        return page;
    }
}
