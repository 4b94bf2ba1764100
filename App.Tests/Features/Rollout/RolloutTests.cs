using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Rollout;

public sealed class RolloutTests : SiteTest
{
    private Person _ada = null!;
    private Browser _admin = null!;

    [Fact]
    public async Task A_phased_rollout_goes_from_optional_to_billing_to_everyone()
    {
        (_ada, _admin) = await AdminAsync();
        var start = Now;
        var billing = (await Get<RolePolicies>().AddAsync(_admin, "Billing")).Value();
        var bea = await NewPersonAsync("bea@example.com");
        var ben = await NewPersonAsync("ben@example.com");
        var max = await NewPersonAsync();
        await JoinAsync(bea, billing);
        await JoinAsync(ben, billing);
        Assert.NotEqual(Owed.Prompt, (await ActorAsync(await NewBrowser().SignInAsync(bea))).Owed);

        // Billing by day 20. The prompt can be put off, and Ben enrols after his first reminder.
        var byDay20 = new RuleDraft(Requirement.FromDate, start.AddDays(20), GraceDays: 5);
        Assert.Equal(
            new Impact(Members: 2, AtOnce: 0, Later: 2, Released: 0),
            (await Get<RolePolicies>().PreviewAsync(_admin, billing, byDay20)).Value());
        var beas = await NewBrowser().SignInAsync(bea);
        Assert.Null((await ActorAsync(beas)).Demand?.Deadline);
        await Get<RolePolicies>().SaveAsync(_admin, billing, byDay20).Succeeds();
        Assert.Equal(Owed.Prompt, (await ActorAsync(beas)).Owed);
        await Get<EnrolmentPrompt>().PutOffAsync(beas).Succeeds();
        Assert.NotEqual(Owed.Prompt, (await ActorAsync(beas)).Owed);

        List<int> remindedOn = [];
        for (var day = 1; day < 20; day++)
        {
            Site.Clock.SetUtcNow(start.AddDays(day));
            await Get<Reminders>().RunOnceAsync();
            await Site.StartAsync();
            await Get<Reminders>().RunOnceAsync();
            await Get<AdoptionRecorder>().RunOnceAsync();
            remindedOn.AddRange(
                Enumerable.Repeat(day, (await Site.MailAsync(bea.Email, "Set up")).Count - remindedOn.Count));
            if (day == 7)
            {
                await (await NewBrowser().SignInAsync(ben)).EnrolAsync(ben);
            }
        }

        Assert.Equal([6, 17, 19], remindedOn);
        Assert.Single(await Site.MailAsync(ben.Email, "Set up"));
        Assert.Empty(await Site.MailAsync(max.Email));

        // The deadline also holds for a session that is already open.
        Site.Clock.SetUtcNow(start.AddDays(20).AddMinutes(-1));
        Assert.Equal(Owed.Prompt, (await ActorAsync(await beas.SignInAsync(bea))).Owed);
        Pass(minutes: 1);
        await Get<ProtectionReport>().GetAsync(beas).IsRefused(Reason.MustEnrol);
        await Get<EnrolmentPrompt>().PutOffAsync(beas).IsRefused(Reason.MustEnrol);
        await Get<TurnOff>()
            .TurnOffAsync(await NewBrowser().SignInAsync(ben), ben.Password, ben.NextCode())
            .IsRefused(Reason.RequiredByPolicy);
        Assert.Equal([bea.Email], await OverdueAsync());

        // Bea gets an extension to day 40, and Max joins Billing late, with five days of grace.
        await Get<UserChanges>().ExtendAsync(_admin, bea.Id, start.AddDays(40)).Succeeds();
        await Get<ProtectionReport>().GetAsync(beas).Succeeds();
        await JoinAsync(max, billing);
        Pass(days: 4.9);
        Assert.Empty(await OverdueAsync());
        await JoinAsync(max, billing);
        await Get<RolePolicies>().SaveAsync(_admin, billing, new RuleDraft(Requirement.Now, null, 5)).Succeeds();
        Assert.Empty(await OverdueAsync());
        Pass(days: 0.1);
        Assert.Equal([max.Email], await OverdueAsync());

        // Then everyone, now. Newcomers get two days, but a new admin gets none.
        var eve = await NewPersonAsync("eve@example.com");
        var now = new RuleDraft(Requirement.Now, null, GraceDays: 2);
        Assert.Equal(
            new Impact(Members: 5, AtOnce: 1, Later: 0, Released: 0),
            (await Get<RolePolicies>().PreviewAsync(_admin, Role.EveryoneId, now)).Value());
        await Get<RolePolicies>().SaveAsync(_admin, Role.EveryoneId, now).Succeeds();
        Pass(minutes: 1);
        var newcomer = await NewPersonAsync("new@example.com");
        var newAdmin = await NewPersonAsync("zoe@example.com", admin: true);
        Assert.Equal([eve.Email, max.Email, newAdmin.Email], await OverdueAsync());
        Pass(days: 15);
        Assert.Equal([bea.Email, eve.Email, max.Email, newcomer.Email, newAdmin.Email], await OverdueAsync());
        await (await NewBrowser().SignInAsync(bea)).EnrolAsync(bea);

        var figures = (await Get<Adoption>().GetAsync(_admin)).Value();
        Assert.Equal([new Share(7, 3), new Share(3, 2)], figures.Roles.Select(role => role.Share));
        Assert.Equal([1, 2, 3], figures.Days.Select(day => day.Enrolled).Distinct());
    }

    [Fact]
    public async Task The_earliest_deadline_wins_and_a_late_start_sends_only_the_nearest_reminder()
    {
        (_ada, _admin) = await AdminAsync();
        var (max, browser) = await SignedInAsync();
        var role = (await Get<RolePolicies>().AddAsync(_admin, "Billing")).Value();
        var soon = Now.AddDays(2);
        await JoinAsync(max, role);
        await Get<RolePolicies>().SaveAsync(_admin, role, new RuleDraft(Requirement.FromDate, Now.AddDays(9), 0));
        await Get<RolePolicies>().SaveAsync(_admin, Role.EveryoneId, new RuleDraft(Requirement.FromDate, soon, 0));

        await Get<Reminders>().RunOnceAsync();

        Assert.Equal(soon, (await ActorAsync(browser)).Demand?.Deadline);
        Assert.EndsWith(
            "within 2 days",
            Assert.Single(await Site.MailAsync(max.Email)).Subject,
            StringComparison.Ordinal);
        Assert.Equal(
            0,
            (await Get<RolePolicies>().PreviewAsync(_admin, role, new RuleDraft(Requirement.Optional, null, null))).Value().Affected);
    }

    [Fact]
    public async Task Bad_rules_roles_and_extensions_are_refused()
    {
        var (ada, admin) = await AdminAsync();
        await Get<RolePolicies>().AddAsync(admin, "Büro");

        await Get<RolePolicies>().AddAsync(admin, " BÜRO ").IsRefused(Reason.RoleNameTaken);
        await Get<RolePolicies>().AddAsync(admin, "Admin").IsRefused(Reason.RoleNameTaken);
        await Get<RolePolicies>().AddAsync(admin, "sales,admin").IsRefused(Reason.RoleNameInvalid);
        await Get<RolePolicies>().DeleteAsync(admin, Role.EveryoneId).IsRefused(Reason.NoSuchRole);
        await Get<RolePolicies>()
            .SaveAsync(admin, Role.EveryoneId, new RuleDraft(Requirement.FromDate, Now, 7))
            .IsRefused(Reason.DateNotInFuture);
        await Get<RolePolicies>()
            .SaveAsync(admin, Role.EveryoneId, new RuleDraft(Requirement.Now, null, 366))
            .IsRefused(Reason.GraceInvalid);
        await Get<UserChanges>().ExtendAsync(admin, ada.Id, Now.AddDays(1)).IsRefused(Reason.NoExtensionForAdmins);
    }

    [Fact]
    public async Task An_admin_who_joins_after_a_deadline_gets_no_grace()
    {
        await Site.DbAsync(db =>
            db.Roles.ExecuteUpdateAsync(set => set.SetProperty(r => r.PasskeyRequiredFrom, Now.AddDays(-1))));
        var (_, ada) = await AdminAsync();
        var (_, max) = await SignedInAsync();

        Assert.Equal((true, false), ((await ActorAsync(ada)).MustEnrol, (await ActorAsync(max)).MustEnrol));
    }

    private async Task<Actor> ActorAsync(Browser browser) =>
        (await Get<SessionGuard>().RequireAsync(browser, Access.EvenBeforeEnrolment)).Value();

    private Task JoinAsync(Person person, Guid role) =>
        Get<UserChanges>().SetRolesAsync(_admin, person.Id, isAdmin: false, [role]).Succeeds();

    /// <summary>By the database's query, having checked that the rule for one user says the same.</summary>
    private async Task<IEnumerable<string>> OverdueAsync()
    {
        await _admin.SignInAsync(_ada);
        var found = (await Get<UserDirectory>().SearchAsync(_admin, new UserFilter(UserGroup.Overdue))).Value().Rows.Select(row => row.User.Label);
        var all = (await Get<UserDirectory>().SearchAsync(_admin, new UserFilter())).Value().Rows;
        Assert.Equal(all.Where(row => row.Standing == Standing.Overdue).Select(row => row.User.Label), found);
        return found;
    }
}
