using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>Who sees what, and what their verdict says.</summary>
public sealed class ArrivalTests : SecondStepTest
{
    [Fact]
    public async Task A_deadline_ahead_brings_the_prompt_once_a_day()
    {
        var max = await CustomerAsync();
        max.RequiredFrom = Now.AddDays(5);
        var trip = await max.SignInAsync(NewBrowser());
        Assert.Equal(Paths.VisitPrompt, await trip.GoOnAsync());

        await Get<EnrolmentPrompt>().PutOffAsync(trip.Tab).Succeeds();

        Assert.Equal("none", await trip.GoOnAsync());
        Assert.Equal("none", await OutcomeAsync(max));
        Pass(days: 1);
        Assert.Equal(Paths.VisitPrompt, await (await max.SignInAsync(NewBrowser())).GoOnAsync());
    }

    [Theory]
    [InlineData("sign_in", 1, 9)]
    [InlineData("sign_in", 9, 1)]
    [InlineData("step_up", 9, 9)]
    public async Task Past_the_earliest_deadline_or_for_a_step_up_only_enrolment_leads_back(string purpose, int clientsDays, int ourDays)
    {
        var max = await CustomerAsync();
        max.RequiredFrom = Now.AddDays(clientsDays);
        await RuleForEveryoneAsync(new RuleDraft(Requirement.FromDate, Now.AddDays(ourDays), GraceDays: 0));
        Pass(days: 1);

        var trip = await max.SignInAsync(NewBrowser(), new { purpose });
        await Get<EnrolmentPrompt>().PutOffAsync(trip.Tab);
        Assert.Equal(Paths.Authenticator, await trip.GoOnAsync());
        await trip.Tab.EnrolAsync(max.Person);

        var verdict = await trip.FinishAsync();
        Assert.Equal(("authenticator", Seconds, 10), (verdict.Proof, verdict.AuthTime, max.Person.BackupCodes.Count));
    }

    [Fact]
    public async Task A_clients_deadline_brings_reminders_that_lead_to_the_client_and_makes_users_overdue()
    {
        await using var mailbox = new Mailbox();
        await Site.StartAsync(("Smtp:Host", "127.0.0.1"), ("Smtp:Port", $"{mailbox.Port}"), ("Smtp:Security", "None"));
        foreach (var customer in new[] { await CustomerAsync(), await CustomerAsync("43", email: null) })
        {
            await customer.SignInAsync(NewBrowser(), new { required_from = Now.AddDays(3).ToUnixTimeSeconds() });
        }

        await Get<Reminders>().RunOnceAsync();
        await Site.SendMailAsync();

        var mail = Assert.Single(mailbox.Received);
        Assert.Equal((Max, "The shop: Set up two-factor sign-in within 3 days"), (mail.To.ToString(), mail.Subject));
        Assert.Equal($"{Shop.Url}/_twofactor/security", Mailbox.LinkIn(mail));

        Pass(days: 3);
        var overdue = await Get<UserDirectory>().SearchAsync((await AdminAsync()).Browser, new UserFilter(UserGroup.Overdue));
        Assert.Equal(["shop:42", "shop:43"], overdue.Value().Rows.Select(row => row.User.LoginName).Order());
    }

    [Fact]
    public async Task With_a_factor_the_verdict_names_what_was_given_and_when()
    {
        var max = await EnrolledCustomerAsync();
        var key = new SecurityKey();
        await (await InSettingsAsync(max)).Tab.AddPasskeyAsync(key).Succeeds();

        (string Proof, Func<Trip, Task<Answer>> Answer)[] ways =
        [
            ("authenticator", _ => Task.FromResult<Answer>(max.Person.NextCode())),
            ("backup_code", _ => Task.FromResult<Answer>(max.Person.BackupCodes[0])),
            ("passkey", trip => trip.SignWithAsync(key)),
        ];
        foreach (var (proof, answer) in ways)
        {
            var trip = await max.SignInAsync(NewBrowser());
            Assert.Equal(CodePage, trip.Outcome);
            await trip.GiveAsync(await answer(trip)).Succeeds();
            var givenAt = Seconds;
            Pass(minutes: 1);

            var verdict = await trip.FinishAsync();
            Assert.Equal((proof, givenAt), (verdict.Proof, verdict.AuthTime));
        }
    }

    [Fact]
    public async Task A_code_and_a_backup_code_work_once()
    {
        var max = await EnrolledCustomerAsync();

        foreach (var code in new[] { max.Person.NextCode(), max.Person.BackupCodes[0] })
        {
            Trip[] trips = [await max.SignInAsync(NewBrowser()), await max.SignInAsync(NewBrowser())];

            (await Outcomes.RaceAsync(2, place => trips[place].GiveAsync(code))).HasOneWinner();

            Assert.Single([await trips[0].GoOnAsync(), await trips[1].GoOnAsync()], outcome => outcome == CodePage);
        }
    }

    [Fact]
    public async Task A_trusted_browser_skips_the_code_at_a_sign_in_and_nowhere_else()
    {
        var max = await ProtectedAsync();
        var home = NewBrowser();
        await max.PassAsync(home, trust: true);

        Assert.True((await max.SignInAsync(home)).Verdict is { Proof: "trusted_browser", AuthTime: null });
        foreach (var purpose in new[] { "step_up", "security" })
        {
            var trip = await max.SignInAsync(home, new { purpose });
            Assert.Equal((CodePage, CodePage), (trip.Outcome, await trip.GoOnAsync()));
        }

        Assert.Equal(CodePage, await OutcomeAsync(max));
        Pass(days: 30);
        Assert.Equal(CodePage, await OutcomeAsync(max, browser: home));
    }

    [Fact]
    public async Task Trust_that_is_asked_for_against_the_rule_does_not_begin_when_the_rule_is_lifted()
    {
        var max = await ProtectedAsync();
        var home = NewBrowser();
        await Site.ExecuteAsync("UPDATE Roles SET ForbidsTrust = true");
        await max.PassAsync(home, trust: true);

        await Site.ExecuteAsync("UPDATE Roles SET ForbidsTrust = false");

        Assert.Equal(CodePage, await OutcomeAsync(max, browser: home));
    }

    [Fact]
    public async Task A_trusted_sign_in_is_recorded_also_when_it_passes_the_prompt()
    {
        var max = await ProtectedAsync();
        var home = NewBrowser();
        await max.PassAsync(home, trust: true);
        await RuleForEveryoneAsync(new RuleDraft(Requirement.Optional, null, 0, Requirement.FromDate, Now.AddDays(5)));

        var trip = await max.SignInAsync(home);
        await Get<EnrolmentPrompt>().PutOffAsync(trip.Tab).Succeeds();

        Assert.Equal("trusted_browser", await trip.GoOnAsync());
        Assert.Equal(1, await Site.DbAsync(db => db.AuditEvents.CountAsync(e => e.Kind == "SignedIn" && e.Detail == "TrustedBrowser")));
    }

    [Fact]
    public async Task Security_opens_the_settings_without_what_is_the_clients_and_leads_back()
    {
        var max = await CustomerAsync();
        var trip = await max.OpenSecurityAsync(NewBrowser());

        Assert.Equal(Paths.Security, trip.Outcome);
        await Get<PasswordChange>().ChangeAsync(trip.Tab, Person.OtherPassword).IsRefused(Reason.LinkedAccount);
        await Get<EmailChange>().RequestAsync(trip.Tab, "new@example.com").IsRefused(Reason.LinkedAccount);
        await Get<NameChange>().ChangeAsync(trip.Tab, "Moritz").IsRefused(Reason.LinkedAccount);
        await Get<TwoFactorBlazor.Features.OwnAccount.OwnDeletion>().DeleteAsync(trip.Tab, "", "").IsRefused(Reason.LinkedAccount);
        Assert.Equal("none", await trip.GoOnAsync());
    }

    [Fact]
    public async Task A_disabled_account_gets_no_verdict_by_any_way()
    {
        var max = await CustomerAsync();
        var verdict = (await max.SignInAsync(NewBrowser())).Verdict!;
        var open = await max.OpenSecurityAsync(NewBrowser());

        await Get<ScriptedChanges>().DisableAsync(max.Name).Succeeds();

        Assert.Equal(["Disabled", "Disabled", "Ended"], [await OutcomeAsync(max), await ComeAgainAsync(max, verdict), await open.GoOnAsync()]);
    }

    [Fact]
    public async Task The_code_page_offers_what_the_account_has()
    {
        var trip = await (await ProtectedAsync()).SignInAsync(NewBrowser());

        var step = await Get<VisitCodeStep>().DescribeAsync(trip.Tab);

        Assert.Equal(new CodeStep(Max, TakesCodes: true, HasPasskey: false, MayTrust: true, IsBlocked: false, HasOpenReset: false), step.Value());
    }
}
