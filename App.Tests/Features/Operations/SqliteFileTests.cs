using System.Text.Json;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.Operations.Restoring;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Operations;

/// <summary>
/// What is done with a SQLite installation's file: backup, restore, upgrade, and the move to PostgreSQL.
/// </summary>
[Trait("Database", "Sqlite")]
public sealed class SqliteFileTests : SiteTest
{
    private string Backup => Path.Combine(Site.Folder, "backup.db");

    [Fact]
    public async Task A_backup_made_while_serving_restores_whole_with_sessions_and_links_void()
    {
        var (max, browser) = await EnrolledAsync();
        await Get<PasswordReset>().RequestAsync(browser, max.Email);
        var link = await Site.TokenAsync(max.Email, "Reset your password");
        await Get<Schema>().SnapshotAsync(Backup, overwrite: false);
        var late = await NewPersonAsync("late@example.com");
        await RefusedAsync(RestoreAsync, "Stop the server");

        await Site.StopAsync();
        var kept = (await RestoreAsync()).ReplacedIsKeptAs;
        await Site.StartAsync();

        Assert.False(await browser.IsSignedInAsync());
        Assert.Empty(await Site.MailAsync(max.Email));
        await Get<PasswordReset>().DescribeAsync(link).IsRefused(Reason.LinkInvalid);
        await NewBrowser().GivePasswordAsync(late).IsRefused(Reason.WrongEmailOrPassword);
        await NewBrowser().SignInAsync(max);
        Assert.Null((await Get<AuditChain>().VerifyAsync(null)).Fault);
        await Site.StartAsync(("Database:ConnectionString", $"Data Source={kept}"));
        await NewBrowser().SignInAsync(late);
    }

    [Fact]
    public async Task A_backup_that_is_damaged_or_lacks_its_key_changes_nothing()
    {
        await using var other = new Site();
        await other.StartAsync();
        await other.Get<Schema>().SnapshotAsync(Backup, overwrite: false);
        var max = await NewPersonAsync();
        await Site.StopAsync();

        await RefusedAsync(RestoreAsync, "was encrypted with key");
        await File.WriteAllBytesAsync(Backup, (await File.ReadAllBytesAsync(Backup, Stop))[..20_000], Stop);
        await RefusedAsync(RestoreAsync, "Nothing was changed");

        await Site.StartAsync();
        await NewBrowser().SignInAsync(max);
    }

    [Fact]
    public async Task A_full_disk_refuses_the_change_and_loses_nothing()
    {
        var (max, _) = await EnrolledAsync();
        var browser = await NewBrowser().AtCodeStepAsync(max);

        // SQLite then answers as it does when the disk is full. The limit is this connection's, which the pool hands
        // out again.
        await Site.ExecuteAsync("CREATE TABLE Ballast (Bytes); CREATE TRIGGER Grows AFTER INSERT ON AuditEvents BEGIN INSERT INTO Ballast VALUES (zeroblob(1000000)); END; PRAGMA max_page_count = 1");
        var error = await Assert.ThrowsAsync<DbUpdateException>(() => browser.GiveCodeAsync(max.BackupCodes[0]));

        Assert.True(
            error.IsOutage() && error.GetBaseException().Message.Contains("disk is full", StringComparison.Ordinal));
        Assert.Empty(await Site.AllAsync<Ticket>());
        await Site.ExecuteAsync("PRAGMA max_page_count = 1000000");
        await browser.GiveCodeAsync(max.BackupCodes[0]).Succeeds();
    }

    [Fact]
    [Trait("Needs", "Tools")]
    public async Task A_copy_to_PostgreSQL_has_every_row_and_carries_on_where_SQLite_stopped()
    {
        var (max, browser) = await EnrolledAsync();
        var (_, ada) = await AdminAsync();
        await browser.AddPasskeyAsync(new SecurityKey()).Succeeds();
        await Get<UserChanges>()
            .SetRolesAsync(ada, max.Id, isAdmin: false, [(await Get<RolePolicies>().AddAsync(ada, "Büro")).Value()]);
        await Get<RolePolicies>().SaveAsync(ada, Role.EveryoneId, new RuleDraft(Requirement.Now, null, 3)).Succeeds();
        await Get<ResetDesk>().StartAsync(ada, max.Id, "Lost phone", passwordLostToo: false).Succeeds();
        await NewBrowser().GivePasswordAsync(max, "wrong");
        await Get<AdoptionRecorder>().RunOnceAsync();
        var before = await EverythingAsync();
        await Site.StopAsync();

        await DatabaseCopy.RunAsync(Site.Settings, await Site.PostgresAsync(), (_, _) => { });
        await RefusedAsync(
            async () => await DatabaseCopy.RunAsync(Site.Settings, await Site.PostgresAsync(), (_, _) => { }),
            "already been used");
        await Site.StartAsync(("Database:Provider", "Postgres"));

        Assert.Equal(before, await EverythingAsync());
        Assert.True(await browser.IsSignedInAsync());
        await NewBrowser().SignInAsync(max);
        Assert.Null((await Get<AuditChain>().VerifyAsync(null)).Fault);
    }

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    private static async Task RefusedAsync(Func<Task> action, string words) =>
        Assert.Contains(words, (await Assert.ThrowsAsync<StartupException>(action)).Message, StringComparison.Ordinal);

    private Task<RestoreReport> RestoreAsync() => new Restore(Site.Settings, Site.Clock, FeatureServices.AddFeatures).FromFileAsync(Backup);

    /// <summary>Every value of every row, but for the framework's key, which a start on PostgreSQL adds.</summary>
    private Task<List<string>> EverythingAsync() => Site.DbAsync(db => Task.FromResult(typeof(AppDb).GetProperties()
        .Where(property => property.PropertyType.IsAssignableTo(typeof(IQueryable)))
        .SelectMany(property => ((IEnumerable<object>)property.GetValue(db)!).ToList())
        .Select(row => JsonSerializer.Serialize(db.Entry(row).Properties.Select(value => value.CurrentValue)))
        .Where(row => !row.Contains("data-protection/", StringComparison.Ordinal))
        .Order(StringComparer.Ordinal)
        .ToList()));
}
