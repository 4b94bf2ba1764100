using OtpNet;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.SignIn;

public sealed class SignInFlowTests : SiteTest
{
    [Fact]
    public async Task The_password_alone_gives_no_ticket_even_in_a_familiar_browser()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await Get<ActiveSessions>().SignOutAsync(browser);

        Assert.Null((await browser.GivePasswordAsync(max)).Value().Finished?.Ticket);

        Assert.False(await browser.IsSignedInAsync());
        Assert.Empty(await Site.AllAsync<Ticket>());
    }

    [Fact]
    public async Task A_pending_sign_in_belongs_to_one_browser_outlives_a_restart_and_lasts_ten_minutes()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var browser = NewBrowser();
        await browser.GivePasswordAsync(max);
        await NewBrowser().GiveCodeAsync(max.CodeAt(0)).IsRefused(Reason.SignInExpired);

        await Site.StartAsync();
        Pass(minutes: 9.9);
        Assert.Equal(max.Email, (await Get<SignInFlow>().DescribeCodeStepAsync(browser)).Value().Label);
        Pass(minutes: 0.1);
        await browser.GiveCodeAsync(max.CodeAt(0)).IsRefused(Reason.SignInExpired);
    }

    [Fact]
    public async Task A_pending_sign_in_gives_one_ticket()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var browser = await NewBrowser().AtCodeStepAsync(max);

        await browser.GiveCodeAsync(max.NextCode()).Succeeds();
        await browser.GiveCodeAsync(max.NextCode()).IsRefused(Reason.SignInExpired);
    }

    [Fact]
    public async Task A_code_from_the_next_step_works_only_once_and_spends_the_steps_before_it()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var early = max.CodeAt(1);
        await CodeAsync(max, max.CodeAt(-1)).Succeeds();
        await CodeAsync(max, early).Succeeds();

        await CodeAsync(max, max.CodeAt(0)).IsRefused(Reason.CodeAlreadyUsed);
        for (var step = 0; step < 3; step++, Pass(seconds: 30))
        {
            await CodeAsync(max, early).IsRefused(Reason.CodeAlreadyUsed);
        }

        Assert.Empty(await Site.StrikesAsync());
        await CodeAsync(max, max.CodeAt(-1)).Succeeds();
    }

    [Fact]
    public async Task Of_50_parallel_uses_of_a_code_one_wins()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var browsers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => NewBrowser().AtCodeStepAsync(max)));
        var code = max.NextCode();

        (await Outcomes.RaceAsync(50, index => browsers[index].GiveCodeAsync(code))).HasOneWinner();

        Assert.Empty(await Site.StrikesAsync());
    }

    [Fact]
    public async Task Another_accounts_code_is_wrong()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var (eve, _) = await EnrolledAsync("eve@example.com");

        await CodeAsync(max, eve.NextCode()).IsRefused(Reason.WrongCode);
        await CodeAsync(max, eve.BackupCodes[0]).IsRefused(Reason.WrongBackupCode);
    }

    [Fact]
    public async Task An_authenticator_is_checked_with_its_own_parameters()
    {
        var max = await NewPersonAsync();
        var key = new TotpKey(KeyGeneration.GenerateRandomKey(10), OtpHashMode.Sha256, 8, 60);
        await AddAuthenticatorAsync(max, key);

        await CodeAsync(max, new Totp(key.Secret, 60, OtpHashMode.Sha256, 8).ComputeTotp(Now.UtcDateTime)).Succeeds();
    }

    private async Task<Result> CodeAsync(Person person, string code) =>
        await (await NewBrowser().AtCodeStepAsync(person)).GiveCodeAsync(code);
}
