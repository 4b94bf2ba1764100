using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Infrastructure.Keys;

public sealed class KeyRotationTests : SiteTest
{
    [Fact]
    [Trait("Database", "Sqlite")]
    public async Task A_rotation_beside_the_server_can_be_interrupted_and_finished_and_the_old_key_dropped()
    {
        var (max, browser) = await EnrolledAsync();
        await Get<AuthenticatorEnrolment>().StartAsync(browser).Succeeds();
        var old = Get<KeyRing>().Current.Id;
        await using var command = Site.NewProcess();
        await command.GetRequiredService<Installation>().OpenAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(() =>
            command.GetRequiredService<KeyRotation>().RunAsync(_ => throw new OperationCanceledException()));
        await NewBrowser().SignInAsync(max);
        Assert.Equal(2, (await KeysInUseAsync()).Count);
        var rotation = await command.GetRequiredService<KeyRotation>().RunAsync(_ => { });

        Assert.Equal((old, 0), (rotation.OldKeyId, rotation.Damaged));
        Assert.Equal([rotation.NewKeyId], await KeysInUseAsync());
        File.Delete(Assert.Single(Directory.GetFiles(Site.Folder, "*.old")));
        await Site.StartAsync();
        await NewBrowser().SignInAsync(max);
        await Get<AuthenticatorEnrolment>().StartAsync(browser).Succeeds();
        Assert.Single(await Site.MailAsync(max.Email, "is on"));
        Assert.Null((await Get<AuditChain>().VerifyAsync(null)).Fault);
    }

    [Fact]
    public async Task With_keys_in_settings_neither_can_be_dropped_until_the_rotation_is_done()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var old = await File.ReadAllTextAsync(Get<KeySource>().FilePath, TestContext.Current.CancellationToken);
        var next = Convert.ToBase64String(new byte[32]);
        Assert.True(Site.Settings.Database.IsSqlite
            || await Record.ExceptionAsync(() => Get<KeyRotation>().RunAsync(_ => { })) is StartupException);
        await Site.StartAsync(("EncryptionKey", old));
        await Assert.ThrowsAsync<StartupException>(() => Get<KeyRotation>().RunAsync(_ => { }));
        await Site.StartAsync(("EncryptionKey", next), ("OldEncryptionKeys", old));

        await Assert.ThrowsAsync<StartupException>(() =>
            Site.StartAsync(("EncryptionKey", old), ("OldEncryptionKeys", null)));
        await Assert.ThrowsAsync<StartupException>(() => Site.StartAsync(("EncryptionKey", next)));
        await Site.StartAsync(("OldEncryptionKeys", old));
        await Get<KeyRotation>().RunAsync(_ => { });

        await Site.StartAsync(("OldEncryptionKeys", null));
        await NewBrowser().SignInAsync(max);
    }

    [Fact]
    [Trait("Database", "Sqlite")]
    public async Task An_enrolment_that_a_rotation_overtakes_is_stored_under_the_new_key()
    {
        var (max, browser) = await SignedInAsync();
        max.Secret = OtpNet.Base32Encoding.ToBytes(
            (await Get<AuthenticatorEnrolment>().StartAsync(browser)).Value().Key);
        Task<Result<Enrolled>> confirming;
        EncryptionKey next;

        await using (new FullLane(Site, Lane.Known, queueToo: false))
        {
            confirming = Get<AuthenticatorEnrolment>().ConfirmAsync(browser, max.NextCode());
            next = Get<KeySource>().Create();
        }

        await confirming.Succeeds();
        Assert.Equal(next.Id, EncryptionKey.IdIn(Assert.Single(await Site.AllAsync<Authenticator>()).EncryptedSecret));
    }

    [Fact]
    public async Task Mail_under_a_key_that_this_node_lacks_stays_queued()
    {
        await EnrolledAsync();
        await Site.ExecuteAsync("UPDATE Outbox SET EncryptedContent = 'v1.00000000.newer'");

        await Site.SendMailAsync();

        Assert.True(Assert.Single(await Site.AllAsync<QueuedMail>()) is { Attempts: 1, EncryptedContent: not null, NextAttemptAt: not null });
    }

    /// <summary>Found by the columns' names, so that a new table that the rotation misses shows here.</summary>
    private Task<List<string?>> KeysInUseAsync() => Site.DbAsync(db => Task.FromResult(db.Model.GetRelationalModel().Tables.SelectMany(table => table.Columns)
        .Where(column => column.Name.StartsWith("Encrypted", StringComparison.Ordinal))
        .Select(column =>
            $"""SELECT "{column.Name}" AS "Value" FROM "{column.Table.Name}" WHERE "{column.Name}" IS NOT NULL""")
        .SelectMany(sql => db.Database.SqlQueryRaw<string>(sql).ToList())
        .Select(EncryptionKey.IdIn)
        .Distinct()
        .ToList()));
}
