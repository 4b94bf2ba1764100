using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Features.Operations;

/// <summary>The states in which a restore may find the SQLite file that it replaces.</summary>
[Trait("Database", "Sqlite")]
public sealed class ReplacedFileTests : RestoreTest
{
    private string KeyFile => Path.Combine(Site.Folder, KeySource.FileName);

    [Fact]
    public async Task One_under_a_rotated_key_is_read_and_is_not_passed_over_for_want_of_that_key()
    {
        var (max, browser) = await SignedInAsync();
        var backup = await BackUpAsync();
        await browser.EnrolAsync(max);
        var rotation = await Get<KeyRotation>().RunAsync(_ => { });
        var newKey = Path.Combine(Site.Folder, "new.key");
        File.Move(KeyFile, newKey);
        File.Move($"{KeyFile}.{rotation.OldKeyId}.old", KeyFile);

        var refusal = await Assert.ThrowsAsync<StartupException>(() => RestoreAsync(backup));
        Assert.Contains("has changes to keep", refusal.Message, StringComparison.Ordinal);

        File.Move(newKey, $"{KeyFile}.new.old");
        Assert.Null((await RestoreAsync(backup)).Gap);
        File.Delete($"{KeyFile}.new.old");
        await Site.StartAsync();
        Assert.False(await NewBrowser().SkipsCodeAsync(max));
        await NewBrowser().SignInAsync(max);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Another_installations_gives_nothing(bool hasOurKey)
    {
        await SignedInAsync();
        var backup = await BackUpAsync();
        await using var other = new Site();
        await other.StartAsync(("EncryptionKey", hasOurKey ? await File.ReadAllTextAsync(KeyFile, Stop) : null));
        await other.DbAsync(db => db.Roles.ExecuteUpdateAsync(set => set.SetProperty(r => r.ForbidsTrust, true)));
        await Site.StopAsync();
        await other.Get<Schema>().SnapshotAsync(DatabaseFile, overwrite: true);

        var report = await RestoreAsync(backup);

        Assert.EndsWith("another installation's.", report.Gap, StringComparison.Ordinal);
        Assert.Empty(report.Kept);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    [InlineData(20_000)]
    public async Task One_that_is_cut_short_does_not_stop_the_restore(int bytes)
    {
        var (max, _) = await EnrolledAsync();
        var backup = await BackUpAsync();
        await Site.StopAsync();
        await File.WriteAllBytesAsync(DatabaseFile, (await File.ReadAllBytesAsync(DatabaseFile, Stop))[..bytes], Stop);

        Assert.Equal(1, (await RestoreAsync(backup)).Mailed);

        await NewBrowser().SignInAsync(max);
    }

    [Fact]
    public async Task One_of_an_older_format_is_read_from_a_copy()
    {
        var old = Path.Combine(Tools.Checkout, "App.Tests", "Upgrades", "HelpDeskAndWebhooks");
        var backup = Path.Combine(Site.Folder, "backup.db");
        await Site.StopAsync();
        File.Copy(Path.Combine(old, KeySource.FileName), KeyFile, overwrite: true);
        File.Copy(Path.Combine(old, "twofactor.db"), DatabaseFile, overwrite: true);
        File.Copy(DatabaseFile, backup);

        var report = await RestoreAsync(backup);

        Assert.Null(report.Gap);
        Assert.Empty(report.Kept);
        Assert.Equal(await File.ReadAllBytesAsync(backup, Stop), await File.ReadAllBytesAsync(report.ReplacedIsKeptAs!, Stop));
    }

    private static CancellationToken Stop => TestContext.Current.CancellationToken;
}
