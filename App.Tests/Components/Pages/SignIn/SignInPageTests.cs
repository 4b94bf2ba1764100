using Bunit;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Tests.Components.Pages.SignIn;

public sealed class SignInPageTests : SiteTest
{
    [Fact]
    public async Task A_wrong_password_is_explained_and_what_was_typed_stays()
    {
        await using var tab = new Tab(Site, NewBrowser(), "/sign-in");

        await GivePasswordAsync(tab, "nobody@example.com");

        await tab.SeesAsync("Wrong email or password");
        Assert.Equal("nobody@example.com", tab.Field("Email").GetAttribute("value"));
        Assert.Equal("true", tab.Field("Password").GetAttribute("aria-invalid"));
        Assert.Equal(
            ("username webauthn", "current-password"),
            (tab.Field("Email").GetAttribute("autocomplete"), tab.Field("Password").GetAttribute("autocomplete")));
        Assert.Equal("password", tab.Field("Password").GetAttribute("type"));
    }

    [Fact]
    public async Task Without_a_second_factor_a_double_press_posts_one_ticket()
    {
        var max = await NewPersonAsync();
        var browser = NewBrowser();
        await using var tab = new Tab(Site, browser, "/sign-in?returnUrl=%2Fsecurity");

        await GivePasswordAsync(tab, max.Email);
        await tab.PressAsync("Sign in");

        Assert.Equal("/security", (await tab.PostsAsync()).ReturnUrl);
        Assert.Equal("true", tab.All("form")[0].GetAttribute("aria-busy"));
        await browser.RedeemAsync(tab.Posted[0].Ticket);
    }

    [Fact]
    public async Task With_a_second_factor_one_text_field_takes_the_code()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        await using var tab = new Tab(Site, NewBrowser(), "/sign-in?returnUrl=%2Fsecurity");

        await GivePasswordAsync(tab, max.Email);
        await tab.SeesAsync("Enter your code");

        var field = Assert.Single(tab.All("input:not([type=checkbox])"));
        Assert.Equal(("text", "one-time-code"), (field.GetAttribute("type"), field.GetAttribute("autocomplete")));
        Assert.Empty(tab.Posted);
        await tab.TypeAsync("Code", max.NextCode());
        await tab.PressAsync("Verify");
        Assert.Equal("/security", (await tab.PostsAsync()).ReturnUrl);
    }

    [Theory]
    [InlineData(null, "/?notice=PasswordChanged")]
    [InlineData("/security", "/security?notice=PasswordChanged")]
    [InlineData("/security?a=1#sessions", "/security?a=1&notice=PasswordChanged#sessions")]
    [InlineData(Paths.GateOpen + "?to=shop", Paths.GateOpen + "?to=shop")]
    public async Task A_password_reset_says_that_it_worked_on_the_page_that_the_browser_was_going_to(string? kept, string next)
    {
        var max = await NewPersonAsync();
        var browser = NewBrowser();
        await Get<PasswordReset>().RequestAsync(browser, max.Email).Succeeds();
        var token = await Site.TokenAsync(max.Email, "Reset your password");
        await using var tab = new Tab(Site, browser, $"/reset-password?token={token}");
        tab.Script.Setup<string?>("twofactor.peekDestination").SetResult(kept);
        await tab.SeesAsync("Choose a new password");

        await tab.TypeAsync("Password", "marble quince ferry fourteen");
        await tab.PressAsync("Set password");

        Assert.Equal(next, (await tab.PostsAsync()).ReturnUrl);
    }

    [Theory]
    [InlineData("/sign-in", "Forgot your password?")]
    [InlineData("/sign-in", "Create an account")]
    [InlineData("/sign-in/code", "Lost those too? Ask for help")]
    public async Task Back_to_sign_in_keeps_where_the_visitor_was_going(string page, string detour)
    {
        var browser = await NewBrowser().AtCodeStepAsync(await NewPersonAsync(withAuthenticator: true));
        var start = ReturnUrl.Via(page, Paths.GateOpen + "?app=shop&to=%2Forders");
        await using var tab = new Tab(Site, browser, start);

        await using var aside = new Tab(Site, browser, await TargetAsync(tab, detour));

        Assert.Equal(start, await TargetAsync(aside, "Back to sign-in"));
    }

    [Fact]
    public async Task A_used_password_link_says_what_to_do_if_it_has_just_worked()
    {
        await using var tab = new Tab(Site, NewBrowser(), "/reset-password?token=used");

        await tab.SeesAsync("already been used. If you have just chosen a password with it, sign in with that one.");
        Assert.Equal(Paths.SignIn, await TargetAsync(tab, "Go to sign-in"));
    }

    [Fact]
    public async Task The_last_backup_code_leads_straight_to_a_new_set()
    {
        var (max, _) = await EnrolledAsync();
        var browser = NewBrowser();
        foreach (var code in max.BackupCodes.Skip(1))
        {
            await (await browser.AtCodeStepAsync(max)).GiveCodeAsync(code).Succeeds();
        }

        await using var tab = new Tab(Site, await browser.AtCodeStepAsync(max), "/sign-in/code");
        await tab.TypeAsync("Code", max.BackupCodes[0]);
        await tab.PressAsync("Verify");

        Assert.Equal("/security/backup-codes?notice=LastBackupCodeUsed", (await tab.PostsAsync()).ReturnUrl);
    }

    [Fact]
    public async Task A_wait_counts_down()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var browser = await NewBrowser().AtCodeStepAsync(max);
        await Outcomes.RaceAsync(4, _ => browser.GiveCodeAsync(max.WrongCode()));
        await using var tab = new Tab(Site, browser, "/sign-in/code");

        await tab.TypeAsync("Code", max.WrongCode());
        await tab.PressAsync("Verify");

        await tab.SeesAsync("Try again in 0:30");
        Pass(seconds: 21);
        await tab.SeesAsync("Try again in 0:09");
        Pass(seconds: 9);
        await tab.SeesAsync("You can try again now");
    }

    [Fact]
    public async Task A_new_password_is_rated_while_it_is_typed()
    {
        await using var tab = new Tab(Site, NewBrowser(), "/sign-up");

        await tab.TypeAsync("Password", "plum");
        await tab.SeesAsync("Keep going");
        await tab.TypeAsync("Password", "password123456789");
        await tab.SeesAsync("common words");
        await tab.TypeAsync("Password", Person.FirstPassword);
        await tab.SeesAsync("Strong password");
    }

    [Fact]
    public async Task The_passkey_button_of_an_old_tab_still_has_a_challenge_for_its_click()
    {
        await using var tab = new Tab(Site, NewBrowser(), "/sign-in");
        await tab.EventuallyAsync(() => Assert.Single(tab.All("[data-passkey]")));
        var first = Options();

        Pass(minutes: 4);

        await tab.EventuallyAsync(() => Assert.NotEqual(first, Options()));

        string? Options() => tab.All("[data-passkey]")[0].GetAttribute("data-passkey");
    }

    [Fact]
    public void Every_refusal_has_words() =>
        Assert.All(
            Enum.GetValues<Reason>(),
            reason => Assert.EndsWith(
                ".",
                LanguageCatalog.English[Wording.Of(reason)],
                StringComparison.Ordinal));

    private static async Task<string> TargetAsync(Tab tab, string link)
    {
        await tab.SeesAsync(link);
        return tab.All("a").Single(element => element.TextContent == link).GetAttribute("href")!;
    }

    private static async Task GivePasswordAsync(Tab tab, string email)
    {
        await tab.TypeAsync("Email", email);
        await tab.TypeAsync("Password", Person.FirstPassword);
        await tab.PressAsync("Sign in");
    }
}
