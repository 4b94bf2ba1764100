using System.Text.Json.Nodes;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Import.Exporting;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Import;

public sealed class LeavingTests : UpdateTest
{
    private string ExportFile => Path.Combine(Site.Folder, "users.json");

    [Fact]
    [Trait("Needs", "Tools")]
    public async Task Everyone_signs_in_as_before_on_PostgreSQL_and_a_second_export_is_the_same()
    {
        var (ada, _) = await AdminAsync();
        var (eve, browser) = await EnrolledAsync("eve@example.com");
        var key = new SecurityKey();
        await browser.AddPasskeyAsync(key).Succeeds();
        await NewBrowser().SignInAsync(eve, eve.BackupCodes[0]);
        var max = await ArrivedAsync(Max with { Secret = Secret, Codes = Codes, Roles = "Büro;admin" });
        await ImportAsync(Table(new OldUser("2", "invited@example.com") { Password = "" }, new OldUser("3", "banned@example.com") { Banned = true }));
        await ImportAsync(Table(Max with { Secret = OtherSecret }, new OldUser("A|b", "") { Roles = "Büro" }), ForShop);
        await ImportAsync(Sample("exports/firebase.json"), new(SkipInvalid: true) { HashConfig = Sample("exports/firebase-hash-config.txt") });
        await Get<ScriptedChanges>().DisableAsync("shop:1").Succeeds();
        await Site.ExecuteAsync("UPDATE Users SET IsHelpDesk = true WHERE Id IN (SELECT UserId FROM PasswordLogins WHERE Email = 'max@example.com')");
        var first = await ExportAsync(Site);

        await using var other = new Site();
        await other.StartAsync([.. Settings, ("Database:Provider", "Postgres")]);
        var plan = await other.Get<ImportCheck>().PlanAsync(ExportFile, new(), _ => { }, CancellationToken.None);
        var outcome = await other.Get<ImportWriter>().WriteAsync(plan, actorId: null, Origin.CommandLine, _ => { }, CancellationToken.None);

        Assert.Equal((null, first.Count, 2), (outcome.Failure, outcome.Created, plan.Linked));
        Assert.Equal(first.ToJsonString(), (await ExportAsync(other)).ToJsonString());
        Assert.Contains(first, user => user!["firebase_signer_key"] is not null);
        other.Clock.Advance(Now - other.Clock.GetUtcNow() + TimeSpan.FromMinutes(1));
        await There().SignInAsync(Moved(ada));
        await There().SignInAsync(Moved(eve), eve.BackupCodes[1]);
        await There().SignInAsync(Moved(max), "7H2KQ-9XW4M");
        await There().GivePasskeyAloneAsync(key).Succeeds();
        Assert.NotNull((await (await There().AtCodeStepAsync(Moved(eve))).GiveCodeAsync(eve.BackupCodes[0])).Refusal);

        var older = Path.Combine(Site.Folder, "older.csv");
        File.WriteAllText(older, Table(Max with { Password = OtherHash, Roles = "Büro" }, new OldUser("2", "invited@example.com") { Secret = Secret }));
        Assert.Equal(0, (await other.Get<ImportCheck>().PlanAsync(older, Update with { IsForOwnAccounts = true }, _ => { }, CancellationToken.None)).Updated);

        Browser There() => new(other, "203.0.113.7");

        Person Moved(Person person) => new(other, person.Id, person.Email) { Secret = person.Secret };
    }

    [Fact]
    public async Task Rules_and_all_else_that_decides_who_needs_a_factor_come_over()
    {
        await ArrivedAsync(Max with { Roles = "Billing" });
        await ImportAsync("id,email,email_verified,roles\n2,eve@example.com,no,Audit\n");
        await ImportAsync("id,roles,other_factor\n1,Billing,no\n2,,sms\n", ForShop with { SkipInvalid = true });
        await Site.DbAsync(async db =>
        {
            var roles = await db.Roles.ToListAsync();
            var max = await db.Users.SingleAsync(u => u.Email == Max.Email);
            roles.Single(role => role.Id == Role.EveryoneId).RequiredFrom = Now.AddDays(30);
            roles.Single(role => role.ClientId == "shop").RequiredFrom = Now.AddDays(-1);
            var audit = roles.Single(role => role.Name == "Audit");
            (audit.PasskeyRequiredFrom, audit.ForbidsTrust, audit.GraceDays) = (Now.AddDays(-2), true, 3);
            (max.ExtensionUntil, max.FactorFirstPassedAt) = (Now.AddDays(40), Now);
            db.Add(new FormerMembership { UserId = max.Id, RoleId = audit.Id, JoinedAt = Now });
            return await db.SaveChangesAsync();
        });
        await ExportAsync(Site);
        await using var other = new Site();
        await other.StartAsync(Settings);
        other.Clock.Advance(TimeSpan.FromDays(60));

        var plan = await other.Get<ImportCheck>().PlanAsync(ExportFile, new(), _ => { }, CancellationToken.None);
        var outcome = await other.Get<ImportWriter>().WriteAsync(plan, actorId: null, Origin.CommandLine, _ => { }, CancellationToken.None);

        Assert.Equal(await DemandsAsync(Site), await DemandsAsync(other));
        Assert.Equal(["shop"], outcome.Unconnected);

        static Task<List<string>> DemandsAsync(Site site) => site.DbAsync(async db =>
        {
            var policy = await Policy.LoadAsync(db);
            var users = await db.Users.Include(u => u.Memberships).OrderBy(u => u.Email).ToListAsync();
            var former = await db.FormerMemberships.Select(m => new { m.UserId, m.Role.Name, m.JoinedAt }).SingleAsync();
            return users.ConvertAll(u =>
                $"{u.Email} {policy.DeadlineFor(u)} {policy.PasskeyDeadlineFor(u)} {policy.AllowsTrust(u)} {u.CreatedAt} {u.BlockedAt} {u.HasUnconfirmedEmail} {u.FactorFirstPassedAt} {former}");
        });
    }

    [Fact]
    public async Task An_export_loosens_no_rule_that_is_here()
    {
        await ArrivedAsync(Max);
        await Site.ExecuteAsync("UPDATE Roles SET RequiredFrom = 2000, GraceDays = 30");
        await ExportAsync(Site);
        await Site.ExecuteAsync("UPDATE Roles SET RequiredFrom = 1000, GraceDays = 1, ForbidsTrust = true");

        await WriteAsync(await PlanFileAsync(ExportFile));

        var role = Assert.Single(await Site.AllAsync<Role>());
        Assert.Equal((1000, 1, true), (role.RequiredFrom!.Value.ToUnixTimeMilliseconds(), role.GraceDays, role.ForbidsTrust));
    }

    [Fact]
    public async Task The_first_format_still_opens()
    {
        var plan = await PlanFileAsync(SamplePath("exports/twofactorblazor-1.json"));

        await WriteAsync(plan);

        var ann = await ImportedAsync("ann@example.com");
        ann.Password = "Maple-Otter-42";
        await NewBrowser().SignInAsync(ann, "7H2KQ-9XW4M");
        Assert.Equal("Billing", await RolesOfAsync(await ImportedAsync("shop:7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34")));
        Assert.Contains(plan.Notes, note => note.Text.Contains("holds no rules", StringComparison.Ordinal));
        Assert.All(await Site.AllAsync<BackupCodeSet>(), set => Assert.Null(set.Salt));
    }

    [Theory]
    [InlineData($"\"secret\":\"{Secret}\"", "\"secret\":null", "1 max@example.com blocked")]
    [InlineData("\"disabled\":false,", "", "")]
    public async Task A_linked_account_that_is_damaged_in_it_is_blocked_or_stops_it(string text, string edited, string accounts)
    {
        await ArrivedAsync(Max with { Secret = Secret }, ForShop);
        await ExportAsync(Site);
        await Site.ExecuteAsync("DELETE FROM Users");
        await Site.ExecuteAsync("DELETE FROM ImportRecords");

        var plan = await PlanAsync(File.ReadAllText(ExportFile).Replace(text, edited, StringComparison.Ordinal), new(SkipInvalid: true));
        await WriteAsync(plan);

        Assert.Equal((accounts, accounts == "" ? 1 : 0), (await LinkedAsync(), plan.UnskippableRows.Count));
    }

    [Fact]
    public async Task One_that_fails_is_neither_recorded_nor_mailed_and_leaves_no_file()
    {
        await AdminAsync();
        var folder = Directory.CreateDirectory(Path.Combine(Site.Folder, "out")).FullName;
        var (events, mail) = (await AuditKindsAsync(), (await Site.AllAsync<QueuedMail>()).Count);
        await Site.ExecuteAsync("ALTER TABLE FormerMemberships RENAME TO Unreadable");

        await Assert.ThrowsAnyAsync<System.Data.Common.DbException>(() => Get<UserExport>().WriteAsync(Path.Combine(folder, "users.json")));

        Assert.Equal(events, await AuditKindsAsync());
        Assert.Equal(mail, (await Site.AllAsync<QueuedMail>()).Count);
        Assert.Empty(Directory.GetFileSystemEntries(folder));
    }

    [Fact]
    public async Task No_secret_is_in_a_named_file_before_the_export_is_recorded()
    {
        await ArrivedAsync(Max with { Secret = Secret });
        var folder = Directory.CreateDirectory(Path.Combine(Site.Folder, "out")).FullName;
        using var written = new FileSystemWatcher(folder, "users.json") { EnableRaisingEvents = true };
        var named = new TaskCompletionSource();
        written.Created += (_, _) => named.TrySetResult();

        // The export cannot record itself while this write is open.
        var (export, sizes) = await Get<Database>().WriteAsync(async _ =>
        {
            var export = Task.Run(() => Get<UserExport>().WriteAsync(Path.Combine(folder, "users.json")));
            await named.Task.WaitAsync(TimeSpan.FromMinutes(1));
            return (export, Directory.GetFiles(folder).Select(file => new FileInfo(file).Length).ToList());
        });

        Assert.Equal([0], sizes);
        Assert.Equal(1, (await export).Accounts);
    }

    [Fact]
    public async Task It_is_for_the_owner_alone_is_audited_and_mailed_to_the_admins()
    {
        var (ada, max) = (await NewPersonAsync("ada@example.com", admin: true), await NewPersonAsync());

        await ExportAsync(Site);

        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, new FileInfo(ExportFile).UnixFileMode);
        Assert.Equal(["Exported"], await AuditKindsAsync());
        Assert.Single(await Site.MailAsync(ada.Email, "All accounts were exported"));
        Assert.Empty(await Site.MailAsync(max.Email));
    }

    [Fact]
    public async Task More_accounts_than_a_batch_come_once_each_and_a_damaged_secret_is_not_passed_over()
    {
        await NewPersonAsync(withAuthenticator: true);
        await Site.DbAsync(db =>
        {
            db.AddRange(Enumerable.Range(0, 1000).Select(number => NewAccount.Invited("User", $"user{number}@example.com").ToUser(Now)));
            return db.SaveChangesAsync();
        });
        await Site.ExecuteAsync("UPDATE Authenticators SET EncryptedSecret = EncryptedSecret || 'AAAA'");

        var outcome = await Get<UserExport>().WriteAsync(ExportFile);

        var plan = await PlanFileAsync(ExportFile);
        Assert.Equal((new ExportOutcome(1001, Damaged: 1), 1001, 1000), (outcome, plan.Users, plan.Existing));
        Assert.Contains("was damaged", Assert.Single(plan.Problems).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Back_in_its_own_installation_it_makes_no_twin_of_one_who_has_moved_and_revives_no_one_imported()
    {
        await NewPersonAsync("eve@example.com");
        await ArrivedAsync(Max);
        await ExportAsync(Site);
        await Site.MoveAsync("eve@example.com", to: "eve@example.org");
        await Get<ScriptedChanges>().DeleteAsync(Max.Email).Succeeds();

        var plan = await PlanFileAsync(ExportFile);

        Assert.Equal((0, 1, 1), (plan.New, plan.Existing, plan.Deleted));
    }

    [Fact]
    public async Task No_admin_can_import_one_on_a_page()
    {
        var (_, admin) = await AdminAsync();
        await ExportAsync(Site);
        var import = Get<AdminImport>();
        using var upload = (await import.UploadAsync(admin, size: 1, () => File.OpenRead(ExportFile), _ => { }, CancellationToken.None)).Value();

        var previewed = (await import.PreviewAsync(admin, upload, new(), _ => { }, CancellationToken.None)).Value();
        var run = (await import.RunAsync(admin, await PlanFileAsync(ExportFile), _ => { }, CancellationToken.None)).Value();

        Assert.Equal((ImportWording.Of(ProblemCode.OnlyOnCommandLine), ImportWording.Of(ProblemCode.OnlyOnCommandLine)), (previewed.Failure, run.Failure));
    }

    [Theory]
    [InlineData("\"version\":2", "\"version\":3", "later version")]
    [InlineData("\n]}", "", "JSON")]
    [InlineData("\"disabled\":false,", "", "missing")]
    [InlineData("\"client\":\"shop\"", "\"client\":\"blog\"", "not in TwoFactor:Clients")]
    [InlineData("\"admin\":false", "\"admin\":true", "never staff")]
    [InlineData("bcrypt:$2a$04", "bcrypt-sha384:$2a$31", "hash is damaged")]
    [InlineData("bcrypt:$2a$04", "bcrypt:$2a$31", "stall")]
    [InlineData("bcrypt:$2a$04", "pbkdf2:SHA1$x$!$", "damaged")]
    [InlineData("\"$2a$05", "\"$2a$31", "bcrypt hashes")]
    [InlineData("\"rules\":[]", "\"rules\":[{\"role\":\"Billing\"}]", "rule in the export is damaged")]
    [InlineData("\"period\":30", "\"period\":0", "seconds")]
    [InlineData("\"passkeys\":[]", "\"passkeys\":[null]", "passkey is damaged")]
    public async Task A_file_that_was_edited_or_cut_short_is_refused_with_the_cause(string text, string edited, string cause)
    {
        await ArrivedAsync(Max with { Secret = Secret, Codes = Codes });
        await ArrivedAsync(Max, ForShop);
        await ExportAsync(Site);

        var plan = await PlanAsync(File.ReadAllText(ExportFile).Replace(text, edited, StringComparison.Ordinal));

        Assert.False(plan.CanRun);
        Assert.Contains(cause, plan.Failure ?? plan.Problems[0].Cause, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_example_in_the_guide_is_read()
    {
        var guide = await File.ReadAllTextAsync(Path.Combine(Tools.Checkout, "docs", "moving-out.md"), TestContext.Current.CancellationToken);

        await ImportAsync(guide.Split("```json")[1].Split("```")[0]);

        var max = await ImportedAsync();
        max.Secret = OtpNet.Base32Encoding.ToBytes("JBSWY3DPEHPK3PXP");
        await NewBrowser().SignInAsync(max);
    }

    private static async Task<JsonArray> ExportAsync(Site site)
    {
        var path = Path.Combine(site.Folder, "users.json");
        await site.Get<UserExport>().WriteAsync(path);
        return JsonNode.Parse(await File.ReadAllTextAsync(path))!["users"]!.AsArray();
    }
}
