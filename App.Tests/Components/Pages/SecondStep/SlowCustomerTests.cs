using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Components.Pages.SecondStep;

public sealed class SlowCustomerTests : VisitPageTest
{
    [Fact]
    public async Task Six_minutes_after_signing_in_the_page_says_why_it_needs_another_sign_in()
    {
        var trip = await (await CustomerAsync()).OpenSecurityAsync(Phone);
        await using var tab = Open(trip.Url);
        Pass(minutes: 6);

        await tab.PressAsync("Set up authenticator app");

        await tab.SeesAsync("this step needs a recent sign-in. Afterwards you come back to this page. Sign in to The shop again");
        Assert.Equal(trip.Url, tab.Url);
    }

    [Fact]
    public async Task The_scanned_key_outlasts_twenty_minutes_of_installing_the_app()
    {
        var max = await CustomerAsync();
        var trip = await max.OpenSecurityAsync(Phone);
        await using var tab = Open(trip.Url);
        await tab.PressAsync("Set up authenticator app");
        await ScanAsync(tab, max.Person);
        Pass(minutes: 20);

        await VerifyAsync(tab, max.Person.CodeAt(0));

        await tab.SeesAsync("That code is right, but your app is not set up yet.");
        await trip.LeaveForNewSignInAsync(Paths.Authenticator);
        await using var back = Open((await max.SignInAsync(Phone)).Url);
        await back.SeesAsync("The shop backup codes for max@example.com");
    }

    [Fact]
    public async Task A_qr_code_keeps_no_visit_open_that_holds_a_factor()
    {
        var trip = await InSettingsAsync(await ProtectedAsync());
        await Get<AuthenticatorEnrolment>().StartAsync(trip.Tab).Succeeds();

        Pass(minutes: 15);

        Assert.False(await trip.Tab.IsSignedInAsync());
    }

    [Fact]
    public async Task A_qr_page_that_was_left_too_long_does_not_pass_for_success_and_its_key_is_not_blamed_on_the_clock()
    {
        var max = await CustomerAsync();
        await using var tab = Open((await max.OpenSecurityAsync(Phone)).Url);
        await tab.PressAsync("Set up authenticator app");
        await ScanAsync(tab, max.Person);
        Pass(minutes: 45);

        await VerifyAsync(tab, max.Person.CodeAt(0));
        await LeavesForAsync(tab, $"{Paths.VisitStopped}?why=EndedAtEnrolment");

        await using var again = Open((await max.OpenSecurityAsync(Phone)).Url);
        await again.PressAsync("Set up authenticator app");
        await VerifyAsync(again, max.Person.CodeAt(0));
        await again.SeesAsync("an entry from an earlier try");
        Assert.DoesNotContain("clock", again.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Paths.Authenticator)]
    [InlineData(Paths.Passkey)]
    public async Task A_reload_on_the_backup_codes_says_that_it_is_on_and_offers_a_new_set(string page)
    {
        var max = await CustomerAsync();
        var trip = await max.SignInAsync(Phone, new { purpose = "step_up" });
        await (page == Paths.Passkey ? trip.Tab.AddPasskeyAsync(new SecurityKey()) : (Task)trip.Tab.EnrolAsync(max.Person));

        await using var tab = Open(trip.Key!.On(ReturnUrl.Via(page, Paths.VisitGoOn)));

        await tab.SeesAsync("Did you save your backup codes?");
        await tab.SeesAsync("Two-factor sign-in is on");
        await tab.PressAsync("Make new codes");
        await tab.SeesAsync("You will not see these codes again");
    }

    [Fact]
    public async Task A_step_up_says_why_it_needs_a_factor_and_not_now_leads_back_to_the_shop()
    {
        var max = await CustomerAsync();
        max.RequiredFrom = Now.AddDays(9);
        var trip = await max.SignInAsync(Phone, new { purpose = "step_up" });
        await trip.GoOnAsync();

        await using var tab = Open(trip.Url);

        await tab.SeesAsync("The shop asks for a second factor before this step");
        Assert.Equal(Paths.VisitCancel, tab.All("a").Single(link => link.TextContent.Trim() == "Not now").GetAttribute("href"));
        Assert.Equal("cancelled", await trip.CancelAsync());
    }

    [Fact]
    public async Task Cancel_says_so_where_it_signs_out_and_on_the_prompt_it_does_not()
    {
        var (max, eva) = (await ProtectedAsync(), await CustomerAsync("43", "eva@example.com"));
        eva.RequiredFrom = Now.AddDays(9);
        var prompted = await eva.SignInAsync(Phone);
        await prompted.GoOnAsync();

        await using var code = Open((await max.SignInAsync(Phone)).Url);
        await using var prompt = Open(prompted.Url);

        await code.SeesAsync("(signs you out)");
        await prompt.SeesAsync("Remind me tomorrow");
        Assert.DoesNotContain("signs you out", prompt.Text, StringComparison.Ordinal);
        Assert.Equal("none", await prompted.CancelAsync());
    }

    [Fact]
    public async Task The_settings_have_one_way_back_and_speak_only_of_the_shop()
    {
        var max = new Customer(Site, Shop, "42") { Email = Max };
        await Site.ImportForShopAsync(["id,email,totp_secret", $"42,{Max},JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP"]);
        await max.JoinAsync(Phone);
        max.Person.Secret = OtpNet.Base32Encoding.ToBytes("JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP");
        var trip = await InSettingsAsync(max, Phone);

        await using var tab = Open(trip.Key!.On(Paths.Security));

        await tab.SeesAsync("Signed in");
        await tab.SeesAsync("Back to The shop");
        await tab.SeesAsync("For support, contact The shop");
        Assert.DoesNotMatch($"Cancel|imported|Command line|{Site.Settings.Issuer}", tab.Text);
    }

    [Fact]
    public async Task With_nobody_to_ask_they_are_sent_to_the_shop_and_not_to_a_command()
    {
        var trip = await (await ProtectedAsync()).SignInAsync(Phone);
        await using var tab = Open(trip.Key!.On(Paths.AskForHelp));

        await tab.PressAsync("Ask an admin");

        await tab.SeesAsync("Contact The shop directly");
        Assert.Empty(tab.All("code"));
    }

    [Fact]
    public async Task With_no_address_asking_for_help_promises_no_email()
    {
        await AdminAsync();
        var trip = await (await ProtectedAsync(email: null)).SignInAsync(Phone);
        await using var tab = Open(trip.Key!.On(Paths.AskForHelp));

        await tab.PressAsync("Ask an admin");

        await tab.SeesAsync("The shop has your request");
        await tab.SeesAsync("To finish the reset, contact The shop directly");
        Assert.DoesNotMatch("you get an email|admins", tab.Text);
    }

    [Fact]
    public async Task The_first_mail_is_in_the_language_of_the_pages_and_names_a_contact()
    {
        var max = await CustomerAsync();
        var trip = await max.OpenSecurityAsync(Phone.In("en"));

        await trip.Tab.In("de").EnrolAsync(max.Person);

        Assert.Contains($"Support erhalten Sie bei The shop:\n{Shop.Url}/", Assert.Single(await Site.MailAsync(Max)).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_browsers_language_counts_for_mail_only_until_there_is_a_factor()
    {
        var (max, eva) = (await CustomerAsync(), await ProtectedAsync("43", "eva@example.com"));

        await max.OpenSecurityAsync(Phone.In("de"));
        await eva.OpenSecurityAsync(Phone);

        Assert.Equal(("de", null), ((await RowOfAsync(max)).BrowserLanguage, (await RowOfAsync(eva)).BrowserLanguage));
    }

    [Fact]
    public async Task Accounts_that_share_an_address_get_different_labels_in_the_authenticator()
    {
        var first = await CustomerAsync();
        await CustomerAsync(of: Forum);
        Assert.Equal($"The shop:{Max}", await LabelAsync(first));

        var second = await CustomerAsync("43");
        Assert.Equal($"The shop:{Max} (43)", await LabelAsync(second));
        Assert.Equal($"The shop:{Max} (Moritz)", await LabelAsync(second, name: "Moritz"));
    }

    [Fact]
    public async Task With_no_address_or_name_the_code_page_shows_no_id()
    {
        var max = await ProtectedAsync("c-90417", email: null);

        await using var tab = Open((await max.SignInAsync(Phone)).Url);

        await tab.SeesAsync("enter the code for The shop");
        Assert.DoesNotContain("90417", tab.Text, StringComparison.Ordinal);
    }

    private async Task<string> LabelAsync(Customer customer, string? name = null)
    {
        var trip = await customer.SignInAsync(Phone, new { purpose = "security", name });
        var offer = (await Get<AuthenticatorEnrolment>().StartAsync(trip.Tab)).Value();
        return Uri.UnescapeDataString(offer.Uri.Split('?')[0]["otpauth://totp/".Length..]);
    }
}
