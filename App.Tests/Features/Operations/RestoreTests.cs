using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations.Restoring;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.Operations;

/// <summary>What a restore keeps of the time since the backup.</summary>
public sealed class RestoreTests : RestoreTest
{
    private const string Warning = "Check your two-factor sign-in";

    [Fact]
    public async Task Whoever_has_enrolled_since_keeps_their_factors_and_is_listed()
    {
        var (max, browser) = await SignedInAsync();
        var backup = await BackUpAsync();
        var key = new SecurityKey();
        await browser.EnrolAsync(max);
        await browser.AddPasskeyAsync(key).Succeeds();

        var report = await RestoreAsync(backup);

        Assert.Null(report.Gap);
        Assert.Contains(new Kept(max.Id, max.Email, Kept.Enrolment), report.Kept);
        Assert.Contains(await Site.AllAsync<AuditEvent>(), e => e.Kind == "KeptAtRestore" && e.SubjectId == max.Id);
        Assert.Empty(await Site.MailAsync(max.Email));
        Assert.False(await NewBrowser().SkipsCodeAsync(max));
        await NewBrowser().SignInAsync(max);
        await NewBrowser().SignInAsync(max, max.BackupCodes[0]);
        await (await NewBrowser().AtCodeStepAsync(max)).GivePasskeyAsync(key).Succeeds();
        Assert.Null((await Get<AuditChain>().VerifyAsync(null)).Fault);
    }

    [Fact]
    public async Task Accounts_made_since_stay_if_they_have_a_factor_or_a_ban_and_clients_are_disconnected()
    {
        await ConnectAsync();
        var backup = await BackUpAsync();
        var linked = await EnrolledCustomerAsync();
        var (ada, admin) = await AdminAsync();
        var banned = await NewPersonAsync("banned@example.com");
        await NewPersonAsync("plain@example.com");
        await Get<UserChanges>().DisableAsync(admin, banned.Id).Succeeds();

        await RestoreAsync(backup);

        var users = await Site.AllAsync<User>();
        Assert.Equal([ada.Email, banned.Email, linked.Name], users.Select(user => user.LoginName).Order());
        Assert.DoesNotContain(users, user => user.IsStaff);
        Assert.False(await IsConnectedAsync());
        Assert.All(await Site.AllAsync<ClientRecord>(), record => Assert.True(record.RestoreKeptChanges));
        await ConnectAsync();
        Assert.Equal(CodePage, await OutcomeAsync(linked));
        await linked.PassAsync(NewBrowser());
    }

    [Fact]
    public async Task A_factor_that_was_reset_or_replaced_stays_gone_also_after_a_second_restore()
    {
        var (max, _) = await EnrolledAsync();
        var (eve, eves) = await EnrolledAsync("eve@example.com");
        var lostPhone = new Person(Site, eve.Id, eve.Email) { Secret = eve.Secret };
        var backup = await BackUpAsync();
        await Get<ServerConsole>().ResetAsync(max.Email).Succeeds();
        await eves.EnrolAsync(eve, replaces: (await Site.AllAsync<Authenticator>()).Single().Id);

        await RestoreAsync(backup);
        var report = await RestoreAsync(backup);

        Assert.Null(report.Gap);
        Assert.Equal(eve.Id, Assert.Single(await Site.AllAsync<Authenticator>()).UserId);
        Assert.Equal(eve.Id, Assert.Single(await Site.AllAsync<BackupCodeSet>()).UserId);
        Assert.Null((await RowAsync(max)).BlockedAt);
        await (await NewBrowser().AtCodeStepAsync(eve)).GiveCodeAsync(lostPhone.NextCode()).IsRefused(Reason.WrongCode);
        await NewBrowser().SignInAsync(eve);
    }

    [Fact]
    public async Task Factors_that_vanished_without_an_event_come_back_or_block()
    {
        var (max, _) = await EnrolledAsync();
        var (eve, eves) = await SignedInAsync("eve@example.com");
        var backup = await BackUpAsync();
        await eves.EnrolAsync(eve);
        await Site.ExecuteAsync("DELETE FROM Authenticators");

        await RestoreAsync(backup);

        Assert.Equal(max.Id, Assert.Single(await Site.AllAsync<Authenticator>()).UserId);
        Assert.NotNull((await RowAsync(eve)).BlockedAt);
    }

    [Fact]
    public async Task What_was_spent_or_counted_since_stays_so()
    {
        var (max, _) = await EnrolledAsync();
        var backup = await BackUpAsync();
        await NewBrowser().SignInAsync(max, max.BackupCodes[0]);
        var code = max.NextCode();
        await NewBrowser().SignInAsync(max, code);
        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(max.WrongCode());

        await RestoreAsync(backup);

        Assert.Single(await Site.StrikesAsync(), strike => strike.UserId == max.Id);
        var thief = await NewBrowser().AtCodeStepAsync(max);
        Assert.NotNull((await thief.GiveCodeAsync(code)).Refusal);
        Assert.NotNull((await thief.GiveCodeAsync(max.BackupCodes[0])).Refusal);
    }

    [Fact]
    public async Task Bans_blocks_endings_passwords_and_the_loss_of_rights_stay()
    {
        var (ada, _) = await AdminAsync();
        await Shop.SendAsync(NewBrowser(), Shop.Claims(new { sub = "42" }));
        var backup = await BackUpAsync();
        var since = Now;
        await Site.DbAsync(db => db.Users.ExecuteUpdateAsync(set => set
            .SetProperty(u => u.DisabledAt, since)
            .SetProperty(u => u.BlockedAt, since)
            .SetProperty(u => u.FactorFirstPassedAt, since)
            .SetProperty(u => u.IsAdmin, false)
            .SetProperty(u => u.Name, "Goes back")));
        await Site.DbAsync(db => db.ClientLogins.ExecuteUpdateAsync(set => set.SetProperty(login => login.SignInsEndedAt, since)));
        await Site.DbAsync(db => db.PasswordLogins.ExecuteUpdateAsync(set => set
            .SetProperty(login => login.Hash, "new")
            .SetProperty(login => login.Version, 1)));
        await Get<PasswordReset>().RequestAsync(NewBrowser(), "nobody@example.com");

        await RestoreAsync(backup);

        var (row, linked) = (await RowAsync(ada), Assert.Single(await Site.AllAsync<ClientLogin>()));
        Assert.Equal([since, since, since], [row.DisabledAt, row.BlockedAt, linked.SignInsEndedAt]);
        Assert.NotNull(row.FactorFirstPassedAt);
        Assert.Equal(("new", false, "Max Muster"), (row.PasswordLogin!.Hash, row.IsAdmin, row.Name));
    }

    [Fact]
    public async Task Addresses_that_have_changed_hands_stay_with_their_new_owners()
    {
        var (max, _) = await SignedInAsync();
        var eve = await NewPersonAsync("eve@example.com");
        var backup = await BackUpAsync();
        await Site.MoveAsync("max@example.com", to: "moved@example.com");
        await Site.MoveAsync("eve@example.com", to: "max@example.com");
        var (newcomer, _) = await EnrolledAsync("eve@example.com");

        await RestoreAsync(backup);

        var owners = (await Site.AllAsync<User>()).OrderBy(user => user.Email).Select(user => user.Id);
        Assert.Equal([newcomer.Id, eve.Id, max.Id], owners);
    }

    [Fact]
    public async Task A_deletion_is_undone_but_not_what_happened_before_it()
    {
        var (max, _) = await EnrolledAsync();
        var (eve, eves) = await SignedInAsync("eve@example.com");
        var (bob, _) = await EnrolledAsync("bob@example.com");
        var backup = await BackUpAsync();
        await eves.EnrolAsync(eve);
        await Get<ServerConsole>().ResetAsync(bob.Email).Succeeds();
        await Get<ScriptedChanges>().DisableAsync(bob.Email).Succeeds();
        foreach (var person in new[] { max, eve, bob })
        {
            await Get<ScriptedChanges>().DeleteAsync(person.Email).Succeeds();
        }

        await Site.DbAsync(db => Task.FromResult(db.Add(new DeletedLinkedAccount { NamePrint = "x", DeletedAt = Now, HadFactor = true })));

        await RestoreAsync(backup);

        await NewBrowser().SignInAsync(max);
        Assert.Equal(max.Id, Assert.Single(await Site.AllAsync<Authenticator>()).UserId);
        Assert.NotNull((await RowAsync(eve)).BlockedAt);
        Assert.NotNull((await RowAsync(bob)).DisabledAt);
        Assert.True(Assert.Single(await Site.AllAsync<DeletedLinkedAccount>()).HadFactor);
    }

    [Fact]
    public async Task An_account_that_was_made_again_takes_the_deleted_ones_place_only_with_a_factor()
    {
        var (max, _) = await EnrolledAsync();
        await EnrolledAsync("eve@example.com");
        var backup = await BackUpAsync();
        await Get<ScriptedChanges>().DeleteAsync(max.Email).Succeeds();
        await Get<ScriptedChanges>().DeleteAsync("eve@example.com").Succeeds();
        await NewPersonAsync(max.Email);
        await Get<ScriptedChanges>().DisableAsync(max.Email).Succeeds();
        var (eve, _) = await EnrolledAsync("eve@example.com");

        await RestoreAsync(backup);

        Assert.Equal([max.Id, eve.Id], (await Site.AllAsync<Authenticator>()).OrderBy(a => a.CreatedAt).Select(a => a.UserId));
        Assert.NotNull((await RowAsync(max)).DisabledAt);
    }

    [Fact]
    public async Task Nobody_who_must_have_a_factor_comes_to_need_none()
    {
        await ConnectAsync();
        var (_, admin) = await AdminAsync();
        var member = await NewPersonAsync();
        var withDate = await CustomerAsync("1");
        var backup = await BackUpAsync();
        var role = (await Get<RolePolicies>().AddAsync(admin, "Finance")).Value();
        await Get<UserChanges>().SetRolesAsync(admin, member.Id, isAdmin: false, [role]).Succeeds();
        await Get<RolePolicies>().SaveAsync(admin, role, new RuleDraft(Requirement.Now, null, 3)).Succeeds();
        withDate.RequiredFrom = Now;
        await OutcomeAsync(withDate);
        var newcomer = await new Customer(Site, Shop, "2") { RequiredFrom = Now }.JoinAsync(NewBrowser());

        var report = await RestoreAsync(backup);

        Assert.Contains(report.Kept, kept => kept.Label == "Role Finance");
        await using var db = Get<Database>().Open();
        var due = await (await Policy.LoadAsync(db)).DueBy(db, Now).Select(u => u.Id).ToListAsync(TestContext.Current.CancellationToken);
        Assert.Equal(new[] { member.Id, withDate.Person.Id, newcomer.Person.Id }.Order(), due.Order());
    }

    [Fact]
    public async Task With_nothing_to_keep_from_the_users_are_told_and_a_second_restore_tells_them_again()
    {
        await ConnectAsync();
        var (own, _) = await SignedInAsync("own@example.com");
        await CustomerAsync();
        await CustomerAsync("no address", email: null);
        var backup = await BackUpAsync();

        await RestoreAsync(backup, isLost: true);
        var report = await RestoreAsync(backup);

        Assert.Equal((2, "An earlier restore has lost changes."), (report.Mailed, report.Gap));
        Assert.Contains("password may be", Assert.Single(await Site.MailAsync(own.Email, Warning)).Text, StringComparison.Ordinal);
        Assert.DoesNotContain("password", Assert.Single(await Site.MailAsync(Max, Warning)).Text, StringComparison.Ordinal);
        Assert.All(await Site.AllAsync<QueuedMail>(), mail => Assert.True(mail.IsBulk));
        Assert.All(await Site.AllAsync<ClientRecord>(), record => Assert.False(record.RestoreKeptChanges));
    }

    [Fact]
    public async Task A_later_backup_loses_no_factor_to_a_database_that_came_from_an_earlier_one()
    {
        var (max, browser) = await SignedInAsync();
        var monday = await BackUpAsync();
        await browser.EnrolAsync(max);
        var thursday = await BackUpAsync();
        await RestoreAsync(monday, isLost: true);

        var report = await RestoreAsync(thursday);

        Assert.NotNull(report.Gap);
        Assert.False(await NewBrowser().SkipsCodeAsync(max));
    }

    private Task<User> RowAsync(Person person) => Site.DbAsync(db => db.Users.AsNoTracking().SingleAsync(u => u.Id == person.Id));
}
