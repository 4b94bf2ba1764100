using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

public sealed class ResumeTests : SecondStepTest
{
    [Fact]
    public async Task A_recheck_shows_nothing_and_never_renews_the_time_of_the_factor()
    {
        var max = await ProtectedAsync();
        var first = await max.PassAsync(NewBrowser());
        Pass(days: 3);

        var second = (await max.RecheckAsync(NewBrowser(), first.Resume)).Verdict!;

        Assert.Equal(("authenticator", first.AuthTime), (second.Proof, second.AuthTime));
        Assert.Equal("authenticator", await RecheckAsync(max, second));
    }

    [Fact]
    public async Task It_counts_only_in_a_recheck_only_for_its_account_and_only_as_it_was_given()
    {
        var max = await ProtectedAsync();
        var eves = (await (await ProtectedAsync("666")).PassAsync(NewBrowser())).Resume;
        await Site.ExecuteAsync("UPDATE ClientLogins SET ResumeStamp = (SELECT ResumeStamp FROM ClientLogins WHERE Subject = '666')");
        Assert.Equal(SignInAgain, await OutcomeAsync(max, new { purpose = "recheck", resume = eves }));

        var resume = (await max.PassAsync(NewBrowser())).Resume;
        string[] forged = [resume.Replace("Authenticator", "Passkey", StringComparison.Ordinal), resume.Replace($"{Seconds}", $"{Seconds + 1}", StringComparison.Ordinal), "..", ""];
        foreach (var other in forged)
        {
            Assert.Equal(SignInAgain, await OutcomeAsync(max, new { purpose = "recheck", resume = other }));
        }

        foreach (var purpose in new[] { "sign_in", "step_up", "security" })
        {
            Assert.Equal(CodePage, await OutcomeAsync(max, new { purpose, resume }));
        }
    }

    [Fact]
    public async Task Turning_two_factor_on_reaches_the_other_sessions_and_not_the_one_that_did_it()
    {
        var max = await CustomerAsync();
        var other = (await max.SignInAsync(NewBrowser())).Verdict!;
        var trip = await max.OpenSecurityAsync(NewBrowser());

        await trip.Tab.EnrolAsync(max.Person);

        Assert.Equal([SignInAgain, "authenticator"], [await RecheckAsync(max, other), await RecheckAsync(max, await trip.FinishAsync())]);
    }

    [Fact]
    public async Task Each_occasion_that_ends_other_sign_ins_ends_it_with_trust_and_open_visits()
    {
        var max = await ProtectedAsync();
        var bea = await ProtectedAsync("43");
        var beas = await bea.PassAsync(NewBrowser());
        Func<Task>[] occasions =
        [
            () => max.SignInAsync(NewBrowser(), new { password_version = max.PasswordVersion = "second" }),
            async () => await Get<ActiveSessions>().EndOthersAsync((await InSettingsAsync(max)).Tab).Succeeds(),
            async () => await Get<UserChanges>().EndSessionsAsync((await AdminAsync()).Browser, max.Person.Id).Succeeds(),
            async () =>
            {
                await Get<ScriptedChanges>().DisableAsync(max.Name).Succeeds();
                await Get<ScriptedChanges>().EnableAsync(max.Name).Succeeds();
            },
            async () =>
            {
                await Get<ServerConsole>().ResetAsync(max.Name).Succeeds();
                await AddAuthenticatorAsync(max.Person, new TotpKey(max.Person.Secret!));
            },
        ];

        foreach (var occasion in occasions)
        {
            await EndsEverythingAsync(max, occasion);
        }

        Assert.Equal("authenticator", await RecheckAsync(bea, beas));
        await EndsEverythingAsync(max, () => Get<Revocation>().RunAsync(AuditKind.SessionEnded));
    }

    [Fact]
    public async Task A_first_password_version_and_one_under_a_new_key_are_no_change()
    {
        var max = await new Customer(Site, Shop, "42") { PasswordVersion = null }.JoinAsync(NewBrowser());
        await (await max.OpenSecurityAsync(NewBrowser())).Tab.EnrolAsync(max.Person);
        var verdict = await max.PassAsync(NewBrowser());

        max.PasswordVersion = "first";
        Assert.Equal("authenticator", await RecheckAsync(max, verdict));
        await Site.StartAsync(("Clients:0:OldKeys", Shop.Key), ("Clients:0:Key", Shop.Key = ClientApp.KeyOf("new shop")));
        max.PasswordVersion = "first, under the new key";
        Assert.Equal("authenticator", await RecheckAsync(max, verdict));
        Assert.DoesNotContain("PasswordChanged", await AuditKindsAsync());

        max.PasswordVersion = "second";
        Assert.Equal(SignInAgain, await RecheckAsync(max, verdict));
        Assert.Single(await AuditKindsAsync(), kind => kind == "PasswordChanged");
    }

    [Fact]
    public async Task A_password_version_that_is_left_out_ends_nothing()
    {
        var max = await ProtectedAsync();
        var verdict = await max.PassAsync(NewBrowser());

        await max.SignInAsync(NewBrowser(), new { password_version = (string?)null, name = "Moritz" });

        Assert.Equal("authenticator", await RecheckAsync(max, verdict));
    }

    [Fact]
    public async Task It_falls_with_a_deadline_a_ban_on_trust_and_a_demand_for_passkeys()
    {
        var (bare, max, home) = (await CustomerAsync("43"), await ProtectedAsync(), NewBrowser());
        var none = (await bare.SignInAsync(NewBrowser())).Verdict!;
        var byCode = await max.PassAsync(home, trust: true);
        var byTrust = (await max.SignInAsync(home)).Verdict!;
        await (await InSettingsAsync(max)).Tab.AddPasskeyAsync(new SecurityKey()).Succeeds();

        await RuleForEveryoneAsync(new RuleDraft(Requirement.Optional, null, 0, Requirement.FromDate, Now.AddDays(1), ForbidsTrust: true));
        Assert.Equal(["none", "authenticator", CodePage], [await RecheckAsync(bare, none), await RecheckAsync(max, byCode), await RecheckAsync(max, byTrust)]);

        Pass(days: 1);
        Assert.Equal([Paths.VisitGoOn, CodePage], [await RecheckAsync(bare, none), await RecheckAsync(max, byCode)]);
    }

    [Fact]
    public async Task A_restore_ends_it()
    {
        var max = await ProtectedAsync();

        await EndsEverythingAsync(max, () => Get<Revocation>().RunAsync(AuditKind.Restored));
    }

    private async Task EndsEverythingAsync(Customer max, Func<Task> occasion)
    {
        var trusted = NewBrowser();
        var verdict = await max.PassAsync(trusted, trust: true);
        var open = await InSettingsAsync(max);
        Assert.Equal("authenticator", await RecheckAsync(max, verdict));

        await occasion();

        Assert.Equal([SignInAgain, CodePage, "Ended"], [await RecheckAsync(max, verdict), await OutcomeAsync(max, browser: trusted), await open.GoOnAsync()]);
    }
}
