using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Sessions;

public sealed class TrustedBrowserTests : SiteTest
{
    [Fact]
    public async Task A_trusted_browser_skips_the_code_for_thirty_days_and_that_proves_nothing()
    {
        var (max, browser) = await TrustingAsync();
        Assert.False(await SkipsAsync(max, await NewBrowser().SignInAsync(max)));
        Pass(days: 29);

        await browser.RedeemAsync((await browser.GivePasswordAsync(max)).Value().Finished!.Ticket);

        await Get<PasswordChange>().ChangeAsync(browser, Person.OtherPassword).IsRefused(Reason.ProofTooOld);
        await browser.ProveAsync(max.Password, "").IsRefused(Reason.CodeMalformed);
        Assert.False((await Get<SessionGuard>().RequireAsync(browser, Access.SignedIn)).Value().ProvedSecondFactor);
        Pass(days: 1);
        Assert.False(await SkipsAsync(max, browser));
    }

    [Theory]
    [InlineData("revoking")]
    [InlineData("a new password")]
    [InlineData("removing a factor")]
    [InlineData("a reset")]
    [InlineData("a demand for a passkey")]
    [InlineData("signing everybody out")]
    [InlineData("a rule")]
    public async Task Trust_ends_with(string change)
    {
        var (max, browser) = await TrustingAsync();
        Assert.True(await SkipsAsync(max, browser));

        switch (change)
        {
            case "revoking":
                await Get<TrustedBrowsers>()
                    .RevokeAsync(browser, (await Get<TrustedBrowsers>().ListAsync(browser)).Value().Single().Id)
                    .Succeeds();
                break;
            case "a new password":
                await Get<PasswordChange>().ChangeAsync(browser, max.Password = Person.OtherPassword).Succeeds();
                break;
            case "removing a factor":
                await browser.EnrolAsync(max);
                await Get<FactorChanges>().RemoveAsync(browser, (await browser.StatusAsync()).Factors[0].Id).Succeeds();
                break;
            case "a reset":
                await Get<ServerConsole>().ResetAsync(max.Email).Succeeds();
                await (await NewBrowser().SignInAsync(max)).EnrolAsync(max);
                break;
            case "a demand for a passkey":
                Pass(minutes: 1);
                await Site.DbAsync(db =>
                    db.Roles.ExecuteUpdateAsync(set => set.SetProperty(r => r.PasskeyRequiredFrom, Now)));
                break;
            case "signing everybody out":
                await Get<Revocation>().RunAsync(AuditKind.SessionEnded);
                break;
            default:
                await Get<RolePolicies>()
                    .SaveAsync(
                        (await AdminAsync()).Browser,
                        Role.EveryoneId,
                        new RuleDraft(Requirement.Optional, null, 7, ForbidsTrust: true))
                    .Succeeds();
                break;
        }

        Assert.False(await SkipsAsync(max, browser));
    }

    [Fact]
    public async Task No_admin_is_trusted_not_even_one_who_was_before()
    {
        var (max, browser) = await TrustingAsync();
        await browser.SignInAsync(max);
        var underWay = (await browser.GivePasswordAsync(max)).Value().Finished!;

        await Get<ServerConsole>().MakeAdminAsync(max.Email).Succeeds();

        await Get<Tickets>().RedeemAsync(browser, underWay.Ticket).IsRefused(Reason.SignInExpired);
        Assert.False(await browser.IsSignedInAsync());
        Assert.False(await SkipsAsync(max, browser));
        Assert.False((await Get<SignInFlow>().DescribeCodeStepAsync(browser)).Value().MayTrust);
    }

    [Fact]
    public async Task An_admin_who_asks_for_trust_gets_none_to_use_after_stepping_down()
    {
        var (ada, browser) = await TrustingAsync(admin: true);

        await Site.ExecuteAsync("UPDATE Users SET IsAdmin = false");

        Assert.False(await SkipsAsync(ada, browser));
    }

    [Fact]
    public async Task Trust_for_one_account_skips_no_code_of_another()
    {
        var (_, browser) = await TrustingAsync();

        Assert.False(await SkipsAsync(await NewPersonAsync("bo@example.com", withAuthenticator: true), browser));
    }

    private static async Task<bool> SkipsAsync(Person person, Browser browser) =>
        (await browser.GivePasswordAsync(person)).Value().Finished is not null;

    private async Task<(Person Person, Browser Browser)> TrustingAsync(bool admin = false)
    {
        var max = await NewPersonAsync(withAuthenticator: true, admin: admin);
        var browser = await NewBrowser().AtCodeStepAsync(max);
        await browser.RedeemAsync((await browser.GiveCodeAsync(max.NextCode(), trust: true)).Value().Ticket);
        return (max, browser);
    }
}
