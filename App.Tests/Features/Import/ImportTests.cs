using OtpNet;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Import.Sources;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Import;

public sealed class ImportTests : ImportTest
{
    private static readonly string _users = Sample("users.csv");

    [Fact]
    public async Task Users_sign_in_with_what_they_had_and_nobody_is_mailed_or_made_an_admin()
    {
        await ImportAsync(_users);
        var max = await ImportedAsync();
        max.Secret = Base32Encoding.ToBytes("JBSWY3DPEHPK3PXP");

        Assert.Empty(await Site.AllAsync<QueuedMail>());
        Assert.DoesNotContain(await UsersAsync(), row => row.User.IsAdmin);
        Assert.Equal(NextStep.RenewBackupCodes, (await (await NewBrowser().SignInAsync(max)).StatusAsync()).NextStep);
        await NewBrowser().SignInAsync(max, "7h2kq 9xw4m");
        await NewBrowser().SignInAsync(max, "00412345");
        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync("7H2KQ-9XW4M")
            .IsRefused(Reason.BackupCodeAlreadyUsed);
        await NewBrowser().GivePasswordAsync(await ImportedAsync("old@example.com")).IsRefused(Reason.AccountDisabled);
        Assert.Null((await Get<AuditChain>().VerifyAsync(null)).Fault);
    }

    [Theory]
    [InlineData("99999999", Reason.TooManyCodes)]
    [InlineData("AAAA-AAAA", Reason.TooManyBackupCodes)]
    public async Task Short_imported_codes_cannot_be_guessed_from_many_addresses(string guess, Reason held)
    {
        await ImportAsync(_users);
        var max = await ImportedAsync();
        for (var tries = 0; tries < 5; tries++)
        {
            await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(guess);
        }

        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(guess).IsRefused(held);
    }

    [Fact]
    public async Task The_importer_can_name_the_role_that_makes_admins()
    {
        Assert.Contains("Nobody", (await PlanAsync(_users, new(AdminRole: "root"))).Failure, StringComparison.Ordinal);

        await ImportAsync(_users, new(AdminRole: "Admin"));

        Assert.Equal("zoe@example.com", Assert.Single(await UsersAsync(), row => row.User.IsAdmin).User.Email);
    }

    [Fact]
    public async Task Those_without_a_password_are_invited_once_when_asked_even_in_a_later_run()
    {
        await ImportAsync(_users);

        Assert.True(await ImportAsync(_users, new(Invite: true)) is { Created: 0, Invited: 1 });
        Assert.True(await ImportAsync(_users, new(Invite: true)) is { Created: 0, Invited: 0 });
        await Get<PasswordReset>()
            .CompleteAsync(NewBrowser(), await Site.TokenAsync("new@example.com", "invited"), Person.OtherPassword, "")
            .Succeeds();
    }

    [Fact]
    public async Task One_bad_row_stops_everything_and_each_problem_is_placed_without_its_value()
    {
        var text = $"""
            email,password_hash,totp_secret,backup_codes,disabled
            good@example.com,{Hash},,,
            SECRET,SECRET,SECRET01,,SECRET

            hotp@example.com,,otpauth://hotp/x?secret=SECRETSECRETSECRET,,
            codes@example.com,,,SECRET123,
            twice@example.com,,,,
            Twice@example.com,,JBSWY3DPEHPK3PXP,,
            wide@example.com,,,,,SECRET
            """;
        var plan = await PlanAsync(text);

        Assert.Equal(
            ["3 disabled", "3 email", "3 password_hash", "3 totp_secret", "5 totp_secret", "6 totp_secret", "7 email", "8 email", "9 6"],
            plan.Problems.Select(problem => $"{problem.Row} {problem.Column}"));
        Assert.DoesNotContain("SECRET", string.Concat(plan.Problems), StringComparison.Ordinal);
        Assert.NotNull((await WriteAsync(plan)).Failure);
        Assert.Empty(await UsersAsync());

        await ImportAsync(text, new(SkipInvalid: true));
        Assert.Equal("good@example.com", Assert.Single(await UsersAsync()).User.Email);
    }

    [Fact]
    public async Task An_account_that_exists_is_left_as_it_is()
    {
        var max = await NewPersonAsync();
        var before = (await UsersAsync()).Single().User.PasswordLogin!.Hash;

        Assert.Equal([max.Email], (await PlanAsync(_users)).UserNotes.Single().First);
        Assert.Equal(3, (await ImportAsync(_users)).Created);

        var after = (await UsersAsync()).Single(row => row.User.Id == max.Id);
        Assert.Equal((before, Standing.Optional, 0), (after.User.PasswordLogin!.Hash, after.Standing, after.Roles.Count));
    }

    [Fact]
    public async Task People_sign_in_during_an_import_and_one_that_is_interrupted_carries_on_when_run_again()
    {
        var ada = await NewPersonAsync("ada@example.com");
        var text = "email\n" + string.Join('\n', Enumerable.Range(0, 250).Select(n => $"user{n}@example.com"));
        using var stop = new CancellationTokenSource();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
            await Get<ImportWriter>()
                .WriteAsync(await PlanAsync(text), null, Origin.CommandLine, SignInAndStop, stop.Token));

        Assert.Single(await Site.AllAsync<Session>());
        Assert.Equal(150, (await ImportAsync(text)).Created);

        void SignInAndStop(ImportProgress progress)
        {
            Assert.True(Task.Run(() => NewBrowser().SignInAsync(ada)).Wait(TimeSpan.FromSeconds(30)));
            stop.Cancel();
        }
    }

    [Fact]
    public async Task An_import_stops_when_its_admin_is_one_no_more()
    {
        var outcome = await Get<ImportWriter>().WriteAsync(
            await PlanAsync(_users),
            (await NewPersonAsync("ada@example.com")).Id,
            Origin.CommandLine,
            _ => { },
            CancellationToken.None);

        Assert.Equal(0, outcome.Created);
        Assert.Contains("no longer an admin", outcome.Failure, StringComparison.Ordinal);
    }

    [Fact]
    public async Task More_than_twenty_backup_codes_stay_behind()
    {
        var plan = await PlanAsync($"email,totp_secret,backup_codes\nmax@example.com,JBSWY3DPEHPK3PXP,{string.Join(';', Enumerable.Range(10_000_000, 21))}");

        Assert.Contains("more than 20", Assert.Single(plan.UserNotes).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_upload_past_the_limit_is_refused() =>
        await Get<AdminImport>()
            .UploadAsync(
                (await AdminAsync()).Browser,
                UserFile.MaxBytes + 1,
                () => Stream.Null,
                _ => { },
                CancellationToken.None)
            .IsRefused(Reason.FileTooLarge);

    [Fact]
    public async Task Roles_that_an_import_gives_are_audited()
    {
        await ImportAsync("email,roles\nmax@example.com,Support;Billing\nbea@example.com,\n");

        var change = Assert.Single(await Site.AllAsync<AuditEvent>(), e => e.Kind == "RolesChanged");
        Assert.Equal((await ImportedAsync()).Id, change.SubjectId);
        Assert.Equal("Billing, Support", change.Detail);
    }

    [Fact]
    public async Task Importing_many_admins_mails_each_admin_once()
    {
        var ada = await NewPersonAsync("ada@example.com", admin: true);
        var rows = Enumerable.Range(0, 120).Select(n => $"boss{n}@example.com,Boss");

        await ImportAsync($"email,roles\n{string.Join('\n', rows)}\n", new(AdminRole: "Boss"));

        Assert.Equal(121, (await Site.AllAsync<QueuedMail>()).Count);
        Assert.Contains("120", Assert.Single(await Site.MailAsync(ada.Email)).Text, StringComparison.Ordinal);
        Assert.Equal(120, (await AuditKindsAsync()).Count(kind => kind == "AdminGranted"));
    }
}
