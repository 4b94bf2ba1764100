using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Features.Throttling;

/// <summary>Nothing that a user or a stranger can repeat writes rows without a limit.</summary>
public sealed class AccountShareTests : SiteTest
{
    private protected override (string, string?)[] Settings => Site.WithApp;

    [Fact]
    public async Task A_change_that_is_repeated_is_refused_whole_for_an_hour_and_holds_up_no_other()
    {
        var (max, browser) = await SignedInAsync();
        var (_, bea) = await SignedInAsync("bea@example.com");

        var results = await Outcomes.RaceAsync(AccountShare.ChangesAnHour + 5, n => RenameAsync(browser, $"Max {n}"));

        Assert.Equal(5, results.Count(result => result.Refusal?.Reason == Reason.TooOften));
        var refusal = await RenameAsync(browser, "Too late").IsRefused(Reason.TooOften);
        Assert.Equal(Now.AddHours(1), refusal.WaitUntil);
        Assert.Equal(AccountShare.ChangesAnHour, await CountAsync("NameChanged"));
        Assert.DoesNotContain(await Site.AllAsync<User>(), user => user.Name == "Too late");
        Assert.Contains(await Site.AllAsync<SearchWord>(), word => word.UserId == max.Id && word.Word == "max");
        await RenameAsync(bea, "Bea").Succeeds();
        await Get<ActiveSessions>().EndOthersAsync(browser).Succeeds();
        Pass(minutes: 60);
        await RenameAsync(await NewBrowser().SignInAsync(max), "In time").Succeeds();
    }

    [Fact]
    public async Task A_change_that_also_counts_mail_is_refused_like_any_other()
    {
        var (_, browser) = await SignedInAsync();
        for (var n = 0; n < AccountShare.ChangesAnHour; n++)
        {
            await Get<EmailChange>().RequestAsync(browser, $"new{n}@example.com").Succeeds();
        }

        await Get<EmailChange>().RequestAsync(browser, "last@example.com").IsRefused(Reason.TooOften);

        Assert.Empty(await Site.MailAsync("last@example.com"));
    }

    [Fact]
    public async Task Signing_out_always_works()
    {
        var max = await NewPersonAsync();
        var browser = NewBrowser();

        for (var n = 0; n <= AccountShare.ChangesAnHour; n++)
        {
            await Get<ActiveSessions>().SignOutAsync(await browser.SignInAsync(max)).Succeeds();
        }
    }

    [Fact]
    public async Task A_flood_of_sign_ins_is_recorded_and_closes_only_that_password_at_that_address()
    {
        const string Office = "198.51.100.7";
        var max = await NewPersonAsync();
        var mine = await NewBrowser(Office).SignInAsync(max);
        var key = new SecurityKey();
        await mine.AddPasskeyAsync(key).Succeeds();
        var thief = NewBrowser(Office);
        for (var n = 1; n < AccountShare.SignInsAnHour; n++)
        {
            await thief.GivePasswordAsync(max).Succeeds();
        }

        await thief.GivePasswordAsync(max).IsRefused(Reason.TooOften);
        Assert.Single(await AuditKindsAsync(), kind => kind == "SignInsLimited");
        await NewBrowser().GivePasswordAsync(max).Succeeds();
        await NewBrowser(Office).GivePasskeyAloneAsync(key).Succeeds();
        await mine.GivePasswordAsync(max).Succeeds();

        await Get<PasswordChange>().ChangeAsync(mine, Person.OtherPassword).Succeeds();
        await NewBrowser(Office).GivePasswordAsync(max, Person.OtherPassword).Succeeds();
    }

    [Theory]
    [InlineData("Everyone", null)]
    [InlineData("Admins", Reason.NoRoleForApp)]
    public async Task A_flood_of_visits_to_an_app_is_answered_as_ever_and_recorded_thinly(string roles, Reason? reason)
    {
        await Site.StartAsync(("Apps:0:Roles", roles));
        var (_, browser) = await SignedInAsync();

        for (var n = 0; n < 2 * AccountShare.VisitsRecordedInFull; n++)
        {
            Assert.Equal(reason, (await browser.OpenAppAsync()).Refusal?.Reason);
        }

        Assert.Equal(AccountShare.VisitsRecordedInFull, await CountAsync("AppOpened"));
        Pass(seconds: 30);
        await browser.OpenAppAsync();
        Assert.Equal(AccountShare.VisitsRecordedInFull + 1, await CountAsync("AppOpened"));
    }

    [Fact]
    public async Task Tickets_that_are_never_traded_in_do_not_pile_up()
    {
        var (_, browser) = await SignedInAsync();

        for (var n = 0; n < 55; n++)
        {
            await Get<AppTickets>().IssueAsync(browser, Site.Settings.Apps[0], Tokens.Hash("binding")).Succeeds();
        }

        Assert.Equal(50, (await Site.AllAsync<AppTicket>()).Count);
    }

    [Fact]
    public async Task A_used_code_that_is_sent_again_and_again_is_recorded_thinly()
    {
        var (max, _) = await SignedInAsync(withAuthenticator: true);
        var browser = await NewBrowser().AtCodeStepAsync(max);

        for (var n = 0; n < AccountShare.VisitsRecordedInFull + 5; n++)
        {
            await browser.GiveCodeAsync(max.CodeAt(0)).IsRefused(Reason.CodeAlreadyUsed);
        }

        Assert.Equal(AccountShare.VisitsRecordedInFull, await CountAsync("CodeChecked"));
    }

    [Fact]
    public async Task Made_up_browsers_at_one_address_share_a_number_of_challenges()
    {
        await Get<SignInFlow>().BeginPasskeyAloneAsync(NewBrowser()).Succeeds();

        for (var n = 0; n < Challenges.MostPerNetwork + 5; n++)
        {
            await Get<SignInFlow>().BeginPasskeyAloneAsync(NewBrowser("203.0.113.7")).Succeeds();
        }

        Assert.Equal(Challenges.MostPerNetwork + 1, (await Site.AllAsync<Challenge>()).Count);
    }

    private Task<Result> RenameAsync(Browser browser, string name) =>
        Site.CallAsync((NameChange change) => change.ChangeAsync(browser, name));

    private async Task<int> CountAsync(string kind) => (await AuditKindsAsync()).Count(recorded => recorded == kind);
}
