using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;

namespace TwoFactorBlazor.Tests.Features.Factors;

public sealed class CheckUpTests : SiteTest
{
    private protected override (string, string?)[] Settings =>
        [("Sessions:IdleMinutes", "525600"), ("Sessions:LifetimeMinutes", "525600")];

    [Fact]
    public async Task It_comes_after_28_days_can_be_put_off_takes_a_real_factor_and_returns_in_half_a_year()
    {
        var (max, browser) = await EnrolledAsync();
        Assert.False(await IsDueAfterAsync(browser, days: 27));
        Assert.True(await IsDueAfterAsync(browser, days: 1));

        await Get<CheckUp>().PutOffAsync(browser).Succeeds();
        Assert.False(await IsDueAfterAsync(browser, days: 6));
        Assert.True(await IsDueAfterAsync(browser, days: 1));

        await browser.ProveAsync(max.Password, max.BackupCodes[0]).Succeeds();
        await Get<CheckUp>().CompleteAsync(browser).IsRefused(Reason.FactorNotProved);
        await browser.ProveAsync(max.Password, max.NextCode()).Succeeds();
        await Get<CheckUp>().CompleteAsync(browser).Succeeds();
        Assert.False(await IsDueAfterAsync(browser, days: 181));
        Assert.True(await IsDueAfterAsync(browser, days: 1));
    }

    [Fact]
    public async Task Someone_with_a_spare_and_saved_codes_is_asked_only_when_they_have_used_no_factor_lately()
    {
        var (max, browser) = await SignedInAsync();
        await Get<BackupCodes>().ConfirmSavedAsync(browser, (await browser.EnrolAsync(max))!.SetId);
        await browser.AddPasskeyAsync(new SecurityKey()).Succeeds();

        Assert.True(await IsDueAfterAsync(browser, days: 28));
        await NewBrowser().SignInAsync(max);
        Assert.False(await IsDueAfterAsync(browser, days: 0));
    }

    [Fact]
    public async Task The_overview_counts_those_whom_one_lost_phone_would_lock_out()
    {
        var (max, browser) = await SignedInAsync();
        var (_, ada) = await AdminAsync();
        await Get<BackupCodes>().ConfirmSavedAsync(browser, (await browser.EnrolAsync(max))!.SetId);
        await ada.AddPasskeyAsync(new SecurityKey()).Succeeds();
        await NewPersonAsync("bo@example.com", withAuthenticator: true);

        var concerns = (await Get<OverviewAlerts>().GetAsync(ada)).Value().Concerns.ToDictionary(concern =>
            concern.Group);

        Assert.Equal("bo@example.com", concerns[UserGroup.OneLossFromLockout].First.Single().User.Email);
        Assert.Equal(2, concerns[UserGroup.NoSpare].Count);
    }

    private async Task<bool> IsDueAfterAsync(Browser browser, int days)
    {
        Pass(days);
        var given = (await Get<SessionGuard>().RequireAsync(browser, Access.SignedIn)).Value().Given;
        return (await Get<ProtectionReport>().DuesAsync(browser)).Value().After(given) == Owed.CheckUp;
    }
}
