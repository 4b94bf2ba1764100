using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Import.Exporting;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>A verdict stands in the client's session, with no trip, until something here says otherwise.</summary>
public sealed class MarkTests : SecondStepTest
{
    private static readonly string[] _billing = ["Billing"];

    [Fact]
    public async Task It_stands_for_as_long_as_nothing_changes_and_coming_again_never_renews_the_time_of_the_factor()
    {
        var max = await ProtectedAsync();
        var first = await max.PassAsync(NewBrowser());
        Pass(days: 300);

        var second = (await max.ComeAgainAsync(NewBrowser(), first)).Verdict!;

        Assert.Equal(Judgement.Passes, (await RosterAsync()).Judge(max, first));
        Assert.Equal(("authenticator", first.AuthTime, first.Stamp), (second.Proof, second.AuthTime, second.Stamp));
    }

    [Fact]
    public async Task It_spares_the_code_only_at_a_sign_in_and_only_with_the_present_stamp()
    {
        var max = await ProtectedAsync();
        var verdict = await max.PassAsync(NewBrowser());
        object[] others =
        [
            new { purpose = "step_up" },
            new { purpose = "security" },
            new { mark = new { stamp = verdict.Stamp - 0.001m, proof = "authenticator", auth_time = Seconds } },
            new { mark = new { stamp = verdict.Stamp, proof = "trusted_browser" } },
            new { mark = new { stamp = verdict.Stamp, proof = "none" } },
        ];

        foreach (var changes in others)
        {
            Assert.Equal(CodePage, (await max.ComeAgainAsync(NewBrowser(), verdict, changes)).Outcome);
        }
    }

    [Fact]
    public async Task Turning_two_factor_on_reaches_the_other_sessions_and_not_the_one_that_did_it()
    {
        var max = await CustomerAsync();
        var other = (await max.SignInAsync(NewBrowser())).Verdict!;
        var trip = await max.OpenSecurityAsync(NewBrowser());
        Pass(seconds: 1);

        await trip.Tab.EnrolAsync(max.Person);

        var (own, roster) = (await trip.FinishAsync(), await RosterAsync());
        Assert.Equal([SignedOut, "authenticator"], [await ComeAgainAsync(max, other), await ComeAgainAsync(max, own)]);
        Assert.Equal((Judgement.SignedOut, Judgement.Passes), (roster.Judge(max, other), roster.Judge(max, own)));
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

        Assert.Equal("authenticator", await ComeAgainAsync(bea, beas));
        await EndsEverythingAsync(max, () => Get<Revocation>().RunAsync(AuditKind.SessionEnded));
    }

    [Fact]
    public async Task An_ending_in_the_very_millisecond_of_a_verdict_still_outdates_it()
    {
        var max = await ProtectedAsync();
        var admin = (await AdminAsync()).Browser;
        await Get<UserChanges>().EndSessionsAsync(admin, max.Person.Id).Succeeds();
        var trip = await max.SignInAsync(NewBrowser());
        await trip.GiveAsync(max.Person.NextCode()).Succeeds();
        await Get<UserChanges>().EndSessionsAsync(admin, max.Person.Id).Succeeds();
        var before = (await RosterAsync()).EntryOf("42")!.Stamp;

        await Get<UserChanges>().EndSessionsAsync(admin, max.Person.Id).Succeeds();

        Assert.Equal(before + 0.001m, (await RosterAsync()).EntryOf("42")!.Stamp);
    }

    [Fact]
    public async Task A_first_password_version_and_one_under_a_new_key_are_no_change()
    {
        var max = await new Customer(Site, Shop, "42") { PasswordVersion = null }.JoinAsync(NewBrowser());
        await (await max.OpenSecurityAsync(NewBrowser())).Tab.EnrolAsync(max.Person);
        var verdict = await max.PassAsync(NewBrowser());

        Assert.Equal("authenticator", await AfterSignInWithAsync(max, verdict, "first"));
        await Site.StartAsync(("Clients:0:OldKeys", Shop.Key), ("Clients:0:Key", Shop.Key = ClientApp.KeyOf("new shop")));
        Assert.Equal("authenticator", await AfterSignInWithAsync(max, verdict, "first, under the new key"));
        Assert.Equal("authenticator", await AfterSignInWithAsync(max, verdict, version: null));
        Assert.DoesNotContain("PasswordChanged", await AuditKindsAsync());

        Assert.Equal(SignedOut, await AfterSignInWithAsync(max, verdict, "second"));
        Assert.Single(await AuditKindsAsync(), kind => kind == "PasswordChanged");
    }

    [Fact]
    public async Task Only_the_newest_sign_in_reports_a_new_password_and_it_goes_on_itself()
    {
        var max = await new Customer(Site, Shop, "42") { PasswordVersion = null }.JoinAsync(NewBrowser());
        var older = (await max.SignInAsync(NewBrowser())).Verdict!;
        Pass(minutes: 1);
        await max.SignInAsync(NewBrowser(), new { password_version = "second" });
        Pass(minutes: 1);

        await max.SignInAsync(NewBrowser(), new { password_version = "first", auth_time = Seconds - 90 });
        await max.ComeAgainAsync(NewBrowser(), older, new { password_version = "first", signed_in_at = Seconds });
        Assert.DoesNotContain("PasswordChanged", await AuditKindsAsync());

        Assert.Equal("none", await OutcomeAsync(max, new { password_version = "third", auth_time = Seconds - 10 }));
        Assert.Equal(Seconds - 10, (await RosterAsync()).EntryOf("42")!.Void);
    }

    [Fact]
    public async Task A_new_rule_is_asked_about_once_and_a_deadline_is_the_end_of_the_verdict()
    {
        var (bare, max, home) = (await CustomerAsync("43"), await ProtectedAsync(), NewBrowser());
        var none = (await bare.SignInAsync(NewBrowser())).Verdict!;
        var byCode = await max.PassAsync(home, trust: true);
        var byTrust = (await max.SignInAsync(home)).Verdict!;
        await (await InSettingsAsync(max)).Tab.AddPasskeyAsync(new SecurityKey()).Succeeds();
        var deadline = Now.AddDays(1);
        await RuleForEveryoneAsync(new RuleDraft(Requirement.Optional, null, 0, Requirement.FromDate, deadline, ForbidsTrust: true));
        var roster = await RosterAsync();
        Assert.Equal([Judgement.Passes, Judgement.Held, Judgement.Held], [roster.Judge(bare, none), roster.Judge(max, byCode), roster.Judge(max, byTrust)]);

        var (bareAgain, codeAgain) = ((await bare.ComeAgainAsync(NewBrowser(), none)).Verdict!, (await max.ComeAgainAsync(NewBrowser(), byCode)).Verdict!);
        Assert.Equal(CodePage, await ComeAgainAsync(max, byTrust, home));
        Assert.Equal([deadline.ToUnixTimeSeconds(), deadline.ToUnixTimeSeconds()], [(long)bareAgain.Until!, (long)codeAgain.Until!]);
        Assert.Equal(Judgement.Passes, roster.Judge(max, codeAgain));

        Site.Clock.SetUtcNow(deadline);
        Assert.Equal((Judgement.Held, Judgement.Held), (roster.Judge(bare, bareAgain), roster.Judge(max, codeAgain)));
        Assert.Equal([Paths.VisitGoOn, CodePage], [await ComeAgainAsync(bare, bareAgain), await ComeAgainAsync(max, codeAgain)]);
    }

    [Fact]
    public async Task An_extension_is_a_verdict_with_an_end_and_taking_it_back_outdates_that()
    {
        var (max, admin) = (await CustomerAsync(), (await AdminAsync()).Browser);
        var end = Now.AddDays(30);
        max.RequiredFrom = Now;
        await Get<UserChanges>().ExtendAsync(admin, max.Person.Id, end).Succeeds();
        var trip = await max.SignInAsync(NewBrowser());
        await Get<EnrolmentPrompt>().PutOffAsync(trip.Tab).Succeeds();
        var (verdict, roster) = (await trip.FinishAsync(), await RosterAsync());
        Assert.Equal((Judgement.Passes, end.ToUnixTimeSeconds()), (roster.Judge(max, verdict), (long)verdict.Until!));

        await Get<UserChanges>().ExtendAsync(admin, max.Person.Id, until: null).Succeeds();

        Assert.Equal(Judgement.Held, (await roster.RefreshAsync()).Judge(max, verdict));
    }

    [Fact]
    public async Task A_verdict_from_after_a_rule_was_deleted_passes_in_a_process_that_still_has_the_rule()
    {
        var (max, admin) = (await CustomerAsync(), (await AdminAsync()).Browser);
        max.Roles = ["Billing"];
        var role = (await Get<RolePolicies>().AddAsync(admin, "Billing", "shop")).Value();
        await Get<RolePolicies>().SaveAsync(admin, role, new RuleDraft(Requirement.Now, null, 0)).Succeeds();
        var behind = await RosterAsync();

        await Get<RolePolicies>().DeleteAsync(admin, role).Succeeds();

        Assert.Equal(Judgement.Passes, behind.Judge(max, (await max.SignInAsync(NewBrowser())).Verdict!));
    }

    [Theory]
    [InlineData("role")]
    [InlineData("deadline")]
    public async Task A_visit_that_began_under_a_rule_gets_no_verdict_once_another_hand_off_has_taken_that_away(string rule)
    {
        var max = await CustomerAsync();
        await RuleForBillingAsync();
        var trip = await max.SignInAsync(NewBrowser(), rule == "role" ? new { roles = _billing } : new { required_from = Seconds });
        Assert.Equal(Paths.Authenticator, await trip.GoOnAsync());

        Assert.Equal("none", await OutcomeAsync(max));

        Assert.Equal("Ended", await trip.GoOnAsync());
    }

    [Fact]
    public async Task A_role_that_the_app_does_not_know_of_outdates_the_verdict_of_a_user_who_has_no_factor()
    {
        var (max, bea) = (await CustomerAsync(), await ProtectedAsync("43"));
        await RuleForBillingAsync();
        var silent = new { roles = (string[]?)null };
        var (maxs, beas) = ((await max.SignInAsync(NewBrowser(), silent)).Verdict!, await (await bea.SignInAsync(NewBrowser(), silent)).PassAsync(bea.Person.NextCode()));
        var roster = await RosterAsync();
        Assert.Equal(Judgement.Passes, roster.Judge(max.Claims(maxs.Session, silent), maxs));

        _ = new UserList(Site, Shop) { Users = [new { sub = "42", roles = _billing }, new { sub = "43", roles = _billing }] };
        await Get<DirectorySync>().RunAsync(Site.Settings.Clients[0]);

        await roster.RefreshAsync();
        Assert.Equal((Judgement.Held, Judgement.Passes), (roster.Judge(max.Claims(maxs.Session, silent), maxs), roster.Judge(bea.Claims(beas.Session, silent), beas)));
    }

    [Fact]
    public async Task The_ending_of_everybodys_sign_ins_comes_over_in_an_export()
    {
        await CustomerAsync();
        await Get<Revocation>().RunAsync(AuditKind.SessionEnded);
        var path = Path.Combine(Site.Folder, "export.json");
        await Get<UserExport>().WriteAsync(path);
        await Site.ExecuteAsync("UPDATE ClientRecords SET VoidAt = NULL");

        var plan = await Get<ImportCheck>().PlanAsync(path, new ImportOptions(), _ => { }, CancellationToken.None);
        await Get<ImportWriter>().WriteAsync(plan, null, Origin.CommandLine, _ => { }, CancellationToken.None);

        Assert.Equal(Seconds, (await RosterAsync()).Void);
    }

    [Fact]
    public async Task A_restore_ends_it()
    {
        var max = await ProtectedAsync();

        await EndsEverythingAsync(max, () => Get<Revocation>().RunAsync(AuditKind.Restored));
    }

    private async Task RuleForBillingAsync()
    {
        var admin = (await AdminAsync()).Browser;
        var role = (await Get<RolePolicies>().AddAsync(admin, "Billing", "shop")).Value();
        await Get<RolePolicies>().SaveAsync(admin, role, new RuleDraft(Requirement.Now, null, 0)).Succeeds();
    }

    private async Task<string> AfterSignInWithAsync(Customer max, Verdict earlier, string? version)
    {
        Pass(seconds: 1);
        await max.SignInAsync(NewBrowser(), new { password_version = version });
        return await ComeAgainAsync(max, earlier);
    }

    private async Task EndsEverythingAsync(Customer max, Func<Task> occasion)
    {
        var (trusted, roster) = (NewBrowser(), await RosterAsync());
        var verdict = await max.PassAsync(trusted, trust: true);
        var open = await InSettingsAsync(max);
        Assert.Equal((Judgement.Passes, "authenticator"), (roster.Judge(max, verdict), await ComeAgainAsync(max, verdict)));
        Pass(seconds: 1);

        await occasion();

        Assert.Equal(Judgement.SignedOut, (await roster.RefreshAsync()).Judge(max, verdict));
        Assert.Equal([SignedOut, CodePage, "Ended"], [await ComeAgainAsync(max, verdict), await OutcomeAsync(max, browser: trusted), await open.GoOnAsync()]);
    }
}
