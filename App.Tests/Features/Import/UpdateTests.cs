using Microsoft.Data.Sqlite;
using OtpNet;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Tests.Features.Import;

public sealed class UpdateTests : UpdateTest
{
    private static readonly OldUser _before = Max with { Secret = Secret, Codes = Codes, Roles = "Billing;Support" };

    private static readonly OldUser _after = new("1", "maximilian@example.com")
    {
        Password = OtherHash,
        Secret = OtherSecret,
        Codes = "PP3KD-4M7QX",
        Roles = "Support;Sales",
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task It_brings_over_all_that_has_changed_names_the_user_and_mails_the_old_address(bool byEarlierVersion)
    {
        var max = await ArrivedAsync(_before);
        await (byEarlierVersion ? UpgradeFromBeforeRecordsAsync() : Task.CompletedTask);
        var events = (await AuditKindsAsync()).Count;

        var plan = await UpdateAsync(Table(_after));

        Assert.Equal((1, 0, 0), (plan.Updated, plan.New, plan.Missing));
        Assert.Equal(
            """
            max@example.com to maximilian@example.com: The address changes.
            max@example.com: The password changes.
            max@example.com: The second factor changes.
            max@example.com: The backup codes change.
            """,
            NotesOf(plan));
        Assert.Equal(
            "ImportStarted PasswordChanged EmailChanged AuthenticatorAdded AuthenticatorRemoved BackupCodesCreated RoleCreated RolesChanged",
            string.Join(' ', (await AuditKindsAsync()).Skip(events)));
        var mail = Assert.Single(await Site.AllAsync<QueuedMail>());
        Assert.Equal(Max.Email, mail.Recipient);
        Assert.Contains("Password, Email address, Two-factor sign-in, Backup codes.", Get<Outbox>().Read(mail).Text, StringComparison.Ordinal);
        Assert.Equal(("Sales Support", OtherSecret), (await RolesOfAsync(max), await SecretsOfAsync(max)));
        max.Email = _after.Email;
        Assert.NotNull((await NewBrowser().GivePasswordAsync(max)).Refusal);
        max.Password = Person.OtherPassword;
        Assert.NotNull((await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync("7H2KQ-9XW4M")).Refusal);
        await NewBrowser().SignInAsync(max, "PP3KD-4M7QX");
    }

    [Fact]
    public async Task The_same_file_changes_nothing_although_a_sign_in_has_replaced_the_hash()
    {
        var trial = await NewBrowser().SignInAsync(await ArrivedAsync(_before));

        var plan = await UpdateAsync(Table(_before));

        Assert.Equal((0, 1, "", true), (plan.Updated, plan.Existing, NotesOf(plan), await trial.IsSignedInAsync()));
    }

    [Fact]
    public async Task Without_the_option_nothing_is_brought_over()
    {
        var max = await ArrivedAsync(_before);

        await ImportAsync(Table(_after with { Email = Max.Email, Banned = true }));

        await NewBrowser().SignInAsync(max);
        Assert.Equal("Billing Support", await RolesOfAsync(max));
    }

    [Fact]
    public async Task Each_change_ends_the_sessions_that_it_would_end_here()
    {
        var max = await ArrivedAsync(Max);
        OldUser[] states = [Max with { Secret = Secret }, Max with { Secret = OtherSecret }, Max, Max with { Password = OtherHash }];
        foreach (var state in states)
        {
            var browser = await NewBrowser().SignInAsync(max);
            await Site.ExecuteAsync("UPDATE Users SET FactorFirstPassedAt = NULL");

            var plan = await UpdateAsync(Table(state));

            Assert.Equal(state == Max, NotesOf(plan) == "max@example.com: Two-factor sign-in is turned off.");
            Assert.Equal((false, state.Secret), (await browser.IsSignedInAsync(), await SecretsOfAsync(max)));
            max.Secret = state.Secret == "" ? null : Base32Encoding.ToBytes(state.Secret);
        }
    }

    [Fact]
    public async Task A_new_address_ends_the_links_that_went_to_the_old_one_and_frees_it()
    {
        var max = await ArrivedAsync(Max);
        await Get<PasswordReset>().RequestAsync(NewBrowser(), max.Email).Succeeds();
        var moved = Max with { Email = "maximilian@example.com" };

        await UpdateAsync(Table(moved));

        Assert.Empty(await Site.AllAsync<Link>());
        Assert.Equal(1, (await UpdateAsync(Table(moved, new OldUser("2", Max.Email)))).New);
    }

    [Fact]
    public async Task A_ban_comes_and_goes_with_the_file_but_an_admins_word_stands()
    {
        var max = await ArrivedAsync(Max);
        var browser = await NewBrowser().SignInAsync(max);
        var banned = Table(Max with { Banned = true });

        await UpdateAsync(banned);
        Assert.False(await browser.IsSignedInAsync());
        Assert.Contains("no column", NotesOf(await UpdateAsync("id,email,disabled_until\n1,max@example.com,")), StringComparison.Ordinal);
        Assert.Equal("max@example.com: The ban is lifted.", NotesOf(await UpdateAsync(Table(Max))));
        await NewBrowser().SignInAsync(max);

        await Get<ScriptedChanges>().DisableAsync(max.Email).Succeeds();
        await UpdateAsync(banned);
        Assert.Contains("ban differs from the file's and stays, because it was changed here", NotesOf(await UpdateAsync(Table(Max))), StringComparison.Ordinal);
        Assert.NotNull((await RowOfAsync(max)).DisabledAt);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task What_was_changed_here_stays_and_is_listed(bool byEarlierVersion)
    {
        var max = await ArrivedAsync(Max with { Roles = "Billing;Support" });
        await ImportAsync(Table(new OldUser("2", "eve@example.com") { Roles = "Audit" }));
        Pass(minutes: 1);
        var browser = await NewBrowser().SignInAsync(max);
        max.Password = "a third one, chosen here at last";
        await Get<PasswordChange>().ChangeAsync(browser, max.Password).Succeeds();
        await Get<EmailChange>().RequestAsync(browser, max.Email = "max@example.org").Succeeds();
        await Get<EmailConfirmation>().ConfirmAsync(browser, await Site.TokenAsync(max.Email, "Confirm"), password: "").Succeeds();
        await browser.EnrolAsync(max);
        await Get<ScriptedChanges>().SetRolesAsync(max.Email, ["Billing", "Audit"]).Succeeds();
        await (byEarlierVersion ? UpgradeFromBeforeRecordsAsync() : Task.CompletedTask);

        var plan = await UpdateAsync(Table(_after with { Roles = "Support" }));

        Assert.Matches(
            "password .* changed here.\n.*address .* changed here.\n.*second factor .* changed here.\nmax@example.org: Some roles differ.*\neve@example.com: .*no longer in the file",
            NotesOf(plan));
        Assert.Equal("Audit", await RolesOfAsync(max));
        await NewBrowser().SignInAsync(max);
    }

    [Fact]
    public async Task No_authenticator_comes_back_after_a_reset()
    {
        var max = await ArrivedAsync(Max);
        await (await NewBrowser().SignInAsync(max)).EnrolAsync(max);
        await Get<ServerConsole>().ResetAsync(max.Email).Succeeds();

        var plan = await UpdateAsync(Table(_before));

        Assert.Equal("", await SecretsOfAsync(max));
        Assert.Contains("second factor differs", NotesOf(plan), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, OtherSecret)]
    [InlineData(null, "")]
    [InlineData(null, Secret)]
    [InlineData("shop", OtherSecret)]
    public async Task Once_a_factor_was_passed_here_factors_codes_and_address_stay(string? client, string secret)
    {
        var options = new ImportOptions { Client = client };
        var max = await ArrivedAsync(_before, options);
        await Site.ExecuteAsync("UPDATE Users SET FactorFirstPassedAt = 1");
        var codes = Assert.Single(await Site.AllAsync<BackupCodeSet>()).Id;

        var plan = await UpdateAsync(Table(_after with { Secret = secret, Codes = secret == "" ? "" : _after.Codes }), options);

        Assert.Equal((Secret, Max.Email), (await SecretsOfAsync(max), (await RowOfAsync(max)).Email));
        Assert.Equal(codes, Assert.Single(await Site.AllAsync<BackupCodeSet>()).Id);
        Assert.Contains("a second factor has been used here", NotesOf(plan), StringComparison.Ordinal);
        Assert.Equal(client is null ? 1 : 0, (await Site.MailAsync(Max.Email, "sign-in details were updated")).Count);
    }

    [Fact]
    public async Task Codes_that_the_file_no_longer_has_are_recorded_as_removed_and_unreadable_ones_take_none_away()
    {
        await ArrivedAsync(_before);
        Assert.Equal(0, (await UpdateAsync(Table(_before with { Codes = Hash }))).Updated);

        await UpdateAsync(Table(_before with { Codes = "" }));

        Assert.Equal("BackupCodesRemoved", (await AuditKindsAsync())[^1]);
        Assert.Empty(await Site.AllAsync<BackupCodeSet>());
    }

    [Theory]
    [InlineData("IsAdmin")]
    [InlineData("IsHelpDesk")]
    public async Task Staff_are_never_changed(string right)
    {
        var max = await ArrivedAsync(_before);
        await Site.ExecuteAsync($"UPDATE Users SET {right} = true");

        var plan = await UpdateAsync(Table(_after with { Banned = true }));

        Assert.Equal((0, 5), (plan.Updated, plan.UserNotes.Count(note => note.Text.Contains("never changes an admin", StringComparison.Ordinal))));
        Assert.Equal("Billing Support", await RolesOfAsync(max));
        await NewBrowser().SignInAsync(max);
    }

    [Fact]
    public async Task No_admin_can_run_one_on_a_page()
    {
        var max = await ArrivedAsync(Max);
        var (_, admin) = await AdminAsync();
        var plan = await PlanAsync(Table(_after), Update);

        var outcome = (await Get<AdminImport>().RunAsync(admin, plan, _ => { }, CancellationToken.None)).Value();

        Assert.Equal(ImportWording.Of(ProblemCode.OnlyOnCommandLine), outcome.Failure);
        await NewBrowser().SignInAsync(max);
    }

    [Fact]
    public async Task A_file_with_no_column_for_something_takes_it_from_nobody()
    {
        var max = await ArrivedAsync(_before with { Banned = true });

        var plan = await UpdateAsync("id,email\n1,max@example.com");

        Assert.Equal((0, 3), (plan.Updated, plan.UserNotes.Count(note => note.Text.Contains("no column", StringComparison.Ordinal))));
        Assert.Equal((Secret, "Billing Support"), (await SecretsOfAsync(max), await RolesOfAsync(max)));
        Assert.True(await RowOfAsync(max) is { DisabledAt: not null, IsInvited: false });
    }

    [Fact]
    public async Task A_database_whose_last_membership_is_gone_still_shows_roles_and_only_a_database_has_tables()
    {
        var file = Path.Combine(Site.Folder, "old.db");
        await using var old = new SqliteConnection($"Data Source={file};Pooling=false");
        await ChangeAsync($"""
            CREATE TABLE users (id, email, password_hash); CREATE TABLE roles (id, name); CREATE TABLE user_roles (user_id, role_id);
            INSERT INTO users VALUES (1, '{Max.Email}', '{Hash}'); INSERT INTO roles VALUES (5, 'Billing'); INSERT INTO user_roles VALUES (1, 5);
            """);
        await WriteAsync(await PlanFileAsync(file));
        Assert.Equal("Billing", await RolesOfAsync(await ImportedAsync()));

        await ChangeAsync("DELETE FROM user_roles");
        await WriteAsync(await PlanFileAsync(file, Update));

        Assert.Equal("", await RolesOfAsync(await ImportedAsync()));
        Assert.StartsWith("--table", (await PlanAsync(Table(Max), new() { Table = "users" })).Failure, StringComparison.Ordinal);

        async Task ChangeAsync(string sql)
        {
            await old.OpenAsync();
            await using var command = new SqliteCommand(sql, old);
            await command.ExecuteNonQueryAsync();
            await old.CloseAsync();
        }
    }

    [Fact]
    public async Task An_address_that_is_taken_or_unconfirmed_is_not_brought_over()
    {
        var max = await ArrivedAsync(Max);
        await NewPersonAsync("eve@example.com");

        var taken = await UpdateAsync(Table(Max with { Email = "eve@example.com" }));
        var unconfirmed = await UpdateAsync("id,email,email_verified\n1,new@example.com,no");

        Assert.Contains("another account has", NotesOf(taken), StringComparison.Ordinal);
        Assert.Contains("never confirmed", NotesOf(unconfirmed), StringComparison.Ordinal);
        Assert.Equal(Max.Email, (await RowOfAsync(max)).Email);
    }

    [Fact]
    public async Task An_account_that_was_made_here_or_from_another_id_is_not_taken_over()
    {
        var (max, eve) = (await ArrivedAsync(Max), await NewPersonAsync("eve@example.com"));

        var plan = await UpdateAsync(Table(new OldUser("7", max.Email) { Password = OtherHash }, new OldUser("8", eve.Email) { Password = OtherHash }));

        Assert.Contains("max@example.com eve@example.com: The account was not imported from this row", NotesOf(plan), StringComparison.Ordinal);
        await NewBrowser().SignInAsync(max);
        await NewBrowser().SignInAsync(eve);
    }

    [Theory]
    [InlineData("")]
    [InlineData("999")]
    public async Task Someone_who_has_taken_over_an_address_gets_an_account_of_their_own_from_the_next_run(string id)
    {
        var max = await ArrivedAsync(_before);
        var others = Enumerable.Range(2, 100).Select(number => new OldUser($"{number}", $"user{number}@example.com"));
        var file = Table([_before with { Email = "maximilian@example.com" }, .. others, new OldUser(id, Max.Email) { Password = OtherHash, Roles = "New" }]);

        Assert.Equal(100, (await ImportAsync(file, Update)).Created);
        Assert.Equal(1, (await ImportAsync(file, Update)).Created);

        max.Email = "maximilian@example.com";
        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(max.NextCode()).Succeeds();
        Assert.Equal("New", await RolesOfAsync(await ImportedAsync()));
    }

    [Fact]
    public async Task Another_systems_file_with_the_same_ids_is_refused_but_a_move_to_a_new_domain_is_not()
    {
        await ImportAsync(Table(Max, new("2", "eve@example.com")));
        await Site.ExecuteAsync("UPDATE Users SET FactorFirstPassedAt = 1");

        var other = await PlanAsync(Table(_after, new("2", "bo@example.com") { Password = OtherHash }), Update);
        var moved = await PlanAsync(Table(_after with { Email = "max@example.org" }, new("2", "eve@example.org") { Password = OtherHash }), Update);

        Assert.Contains("another table or system", other.Failure, StringComparison.Ordinal);
        Assert.Equal((null, 2), (moved.Failure, moved.Updated));
    }

    [Fact]
    public async Task A_column_that_is_ignored_takes_nothing_away_even_where_the_format_always_has_it()
    {
        await ImportAsync(Sample("keycloak-realm.json"), new(SkipInvalid: true));
        Assert.NotEmpty(await Site.AllAsync<Authenticator>());

        var plan = await PlanAsync(Sample("keycloak-realm.json"), Update with { Columns = [new("credentials.otp", UserField.Ignore)] });

        Assert.Equal((null, 0), (plan.Failure, plan.Updated));
    }

    [Fact]
    public async Task Those_who_are_gone_from_the_file_are_listed_but_not_one_whose_row_has_a_problem()
    {
        OldUser[] users = [Max, new("2", "eve@example.com"), new("3", "bo@example.com")];
        await ImportAsync(Table(users));
        await NewPersonAsync("here@example.com");

        var plan = await UpdateAsync(Table(Max, users[1] with { Email = "not an address" }), new(SkipInvalid: true));

        Assert.Equal(1, plan.Missing);
        Assert.StartsWith("bo@example.com: The account was imported, but is no longer in the file", NotesOf(plan), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_plain_password_is_compared_with_the_hash_and_a_removed_one_stops_working()
    {
        var plain = Mapped("password=plain_password");
        await ImportAsync($"id,email,password\n1,max@example.com,{Person.FirstPassword}", plain);
        var max = await ImportedAsync();
        Assert.Equal(0, (await UpdateAsync($"id,email,password\n1,max@example.com,{Person.FirstPassword}", plain)).Updated);

        await UpdateAsync($"id,email,password\n1,max@example.com,{max.Password = Person.OtherPassword}", plain);
        await NewBrowser().SignInAsync(max);

        await UpdateAsync(Table(Max with { Password = "" }));
        Assert.NotNull((await NewBrowser().GivePasswordAsync(max)).Refusal);
    }

    [Fact]
    public async Task A_password_that_is_changed_here_between_the_check_and_the_write_wins()
    {
        var max = await ArrivedAsync(Max);
        var browser = await NewBrowser().SignInAsync(max);
        var plan = await PlanAsync(Table(Max with { Password = OtherHash }), Update);
        await Get<PasswordChange>().ChangeAsync(browser, max.Password = "a third one, chosen here at last").Succeeds();

        Assert.Equal((1, 0), (plan.Updated, (await WriteAsync(plan)).Updated));
        await NewBrowser().SignInAsync(max);
    }

    [Fact]
    public async Task A_linked_account_takes_factors_roles_and_while_it_has_no_factor_an_address()
    {
        var max = await ArrivedAsync(Max with { Roles = "Billing" }, ForShop);
        var moved = _after with { Banned = false, Secret = "", Codes = "" };

        await UpdateAsync(Table(moved), ForShop);
        Assert.Equal(("1 maximilian@example.com", "Sales Support"), (await LinkedAsync(), await RolesOfAsync(max)));

        foreach (var secret in new[] { Secret, OtherSecret, Secret })
        {
            var stamp = (await RowOfAsync(max)).ClientLogin!.Stamp;
            await UpdateAsync(Table(moved with { Secret = secret }), ForShop);
            Assert.Equal((secret, false), (await SecretsOfAsync(max), stamp == (await RowOfAsync(max)).ClientLogin!.Stamp));
        }

        var plan = await UpdateAsync(Table(moved with { Secret = Secret, Email = "thief@example.com", Banned = true }), ForShop);
        Assert.Contains("only once it has passed its factor", NotesOf(plan), StringComparison.Ordinal);
        Assert.Equal("1 maximilian@example.com code", await LinkedAsync());
    }

    [Fact]
    public async Task A_linked_account_keeps_its_last_factor_when_its_client_switches_its_own_off()
    {
        var max = await ArrivedAsync(_before, ForShop);

        var plan = await UpdateAsync(Table(Max with { Roles = _before.Roles }), ForShop);

        Assert.Equal(Secret, await SecretsOfAsync(max));
        Assert.Contains("never removes a linked account's last", NotesOf(plan), StringComparison.Ordinal);
    }
}
