using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Rollout;

/// <summary>Someone with an authenticator and a passkey loses the first at a deadline for the second.</summary>
public sealed class RetiredAppTests : SiteTest
{
    private protected override (string, string?)[] Settings =>
        [("Sessions:IdleMinutes", "525600"), ("Sessions:LifetimeMinutes", "525600")];

    [Fact]
    public async Task They_are_reminded_three_times_and_someone_with_only_a_passkey_never()
    {
        var (_, max) = await ArrangeAsync();
        var (bea, beas) = await SignedInAsync("bea@example.com");
        await beas.AddPasskeyAsync(new SecurityKey()).Succeeds();

        for (var day = 0; day < 22; day++)
        {
            await Get<Reminders>().RunOnceAsync();
            Pass(days: 1);
        }

        Assert.Equal(3, (await Site.MailAsync(max.Email, "authenticator app stops working")).Count);
        Assert.Empty(await Site.MailAsync(bea.Email, "within"));
    }

    [Fact]
    public async Task The_retired_app_is_no_spare_on_the_overview()
    {
        var (admin, _) = await ArrangeAsync();
        Assert.Equal([0, 0], await AtRiskAsync(admin));

        Pass(days: 20);

        Assert.Equal([1, 1], await AtRiskAsync(admin));
    }

    private async Task<IEnumerable<int>> AtRiskAsync(Browser admin) =>
        (await Get<OverviewAlerts>().GetAsync(admin)).Value().Concerns
            .Where(concern => concern.Group is UserGroup.NoSpare or UserGroup.OneLossFromLockout)
            .Select(concern => concern.Count);

    /// <summary>Everybody needs a passkey in 20 days. The admin has two.</summary>
    private async Task<(Browser Admin, Person Max)> ArrangeAsync()
    {
        var (_, admin) = await AdminAsync();
        await admin.AddPasskeyAsync(new SecurityKey()).Succeeds();
        await admin.AddPasskeyAsync(new SecurityKey()).Succeeds();
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await browser.AddPasskeyAsync(new SecurityKey()).Succeeds();

        var rule = new RuleDraft(Requirement.Optional, null, 7, Requirement.FromDate, Now.AddDays(20));
        await Get<RolePolicies>().SaveAsync(admin, Role.EveryoneId, rule).Succeeds();
        return (admin, max);
    }
}
