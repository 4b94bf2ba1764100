using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E;

public sealed class NewcomerTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task The_first_admin_enrols_signs_out_and_signs_in_with_a_code()
    {
        await Server.StartAsync([]);
        var page = await NewBrowserAsync();
        var setupLink = await Server.SetupLinkAsync();

        await page.CreateAccountAsync(setupLink, "Ada@Example.com ", "Ada");
        await page.SeesAsync("Admins always need a second factor");
        await page.OpenAsync("/security");
        await page.IsAtAsync("Add a second factor");
        var (phone, _) = await page.EnrolAsync();
        await page.SeesAsync("Your account is well protected");

        await page.SignOutAsync();
        await page.GivePasswordAsync("ada@example.com");
        await page.GiveCodeAsync(phone.CodesShown[0]);
        await page.SeesAsync("already used");
        await page.GiveCodeAsync((await phone.NextCodeAsync()).Insert(3, " "));
        await page.IsAtAsync("Welcome, Ada");

        await page.OpenAsync("/security/turn-off");
        await page.SeesAsync("Admins always need a second factor");
        await page.OpenAsync(setupLink);
        await page.IsAtAsync("This set-up link doesn't work");
    }

    [Fact]
    public async Task With_no_smtp_server_the_link_is_on_the_console_and_in_a_file()
    {
        await Server.StartAsync([]);
        var page = await NewBrowserAsync();

        await page.CreateAccountAsync("/sign-up", Max);
        await page.OpenAsync(await Server.PrintedAsync(new Regex(@"http\S+/confirm-email\S+")));
        await page.PressAsync("Confirm address");

        await page.SeesAsync("your account is ready");
        Assert.Single(Directory.GetFiles(Path.Combine(Server.DataFolder, "mail"), "*.eml"));
    }

    [Fact]
    public async Task The_main_path_needs_only_the_keyboard()
    {
        await StartAsync();
        var page = await NewBrowserAsync();
        await page.OpenAsync(await Server.SetupLinkAsync());

        await page.Keyboard.TypeAsync("Ada");
        await TypeInNextFieldAsync("ada@example.com");
        await TypeInNextFieldAsync(Steps.Password);
        await page.Keyboard.PressAsync("Enter");
        await TabToAsync(page.Button("Set up authenticator app"), "Enter");
        var phone = await Phone.ScanAsync(page);
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToBeFocusedAsync();
        await TabToAsync(page.Field("Code"), "End");
        await page.Keyboard.TypeAsync(await phone.NextCodeAsync() + "\n");
        await TabToAsync(page.GetByLabel("I have saved"), "Space");
        await TabToAsync(page.Button("Continue"), "Enter");
        await page.SeesAsync("All set");
        await TabToAsync(page.Button("Sign out"), "Enter");

        await page.IsAtAsync("Sign in");
        await page.ConnectedAsync();
        await page.Keyboard.TypeAsync("ada@example.com");
        await TypeInNextFieldAsync(Steps.Password + "\n");
        await Expect(page.Field("Code")).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync(await phone.NextCodeAsync() + "\n");
        await page.IsAtAsync("Welcome, Ada");

        async Task TypeInNextFieldAsync(string text)
        {
            await page.Keyboard.PressAsync("Tab");
            await page.Keyboard.TypeAsync(text);
        }

        async Task TabToAsync(ILocator target, string key)
        {
            await Expect(target).ToBeVisibleAsync();
            for (var presses = 0; presses < 15 && !await target.EvaluateAsync<bool>("e => e === document.activeElement"); presses++)
            {
                await page.Keyboard.PressAsync("Tab");
            }

            await Expect(target).ToBeFocusedAsync();
            await page.Keyboard.PressAsync(key);
        }
    }
}
