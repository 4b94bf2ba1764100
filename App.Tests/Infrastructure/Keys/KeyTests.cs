using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Infrastructure.Keys;

public sealed class KeyTests : SiteTest
{
    private protected override bool IsFirstStartUnderTest => true;

    private string KeyFile => Path.Combine(Site.Folder, KeySource.FileName);

    [Fact]
    public void A_value_names_its_key_and_opens_only_unchanged_in_its_own_row()
    {
        var key = Get<KeyRing>().Current;
        var value = key.Encrypt("secret"u8, "row/1");

        Assert.Equal(key.Id, EncryptionKey.IdIn(value));
        Assert.Equal("secret"u8.ToArray(), key.Decrypt(value, "row/1"));
        Assert.NotEqual(value, key.Encrypt("secret"u8, "row/1"));
        Assert.ThrowsAny<CryptographicException>(() => key.Decrypt(value, "row/2"));
        Assert.ThrowsAny<CryptographicException>(() => key.Decrypt(value.Insert(20, "AAAA"), "row/1"));
        Assert.ThrowsAny<CryptographicException>(() => key.Decrypt(value[..20], "row/1"));
    }

    [Fact]
    public async Task An_authenticator_handed_to_another_account_opens_nothing()
    {
        var max = await NewPersonAsync();
        var eve = await NewPersonAsync("eve@example.com", withAuthenticator: true);
        await Site.DbAsync(db => db.Authenticators.ExecuteUpdateAsync(set => set.SetProperty(a => a.UserId, max.Id)));

        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(eve.NextCode()).IsRefused(Reason.WrongCode);
    }

    [Fact]
    public void The_key_and_the_database_are_for_their_owner_only() =>
        Assert.All(Directory.GetFiles(Site.Folder).Append(KeyFile), file =>
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, new FileInfo(file).UnixFileMode));

    [Fact]
    public async Task A_missing_key_stops_the_start_and_is_never_made_anew()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var key = await File.ReadAllTextAsync(KeyFile, TestContext.Current.CancellationToken);
        File.Delete(KeyFile);

        var problem = await Assert.ThrowsAsync<StartupException>(() => Site.StartAsync());

        Assert.Contains("is missing", problem.Message, StringComparison.Ordinal);
        await Site.StartAsync(("EncryptionKey", key));
        await NewBrowser().SignInAsync(max);
        Assert.False(File.Exists(KeyFile));
    }

    [Fact]
    public async Task A_wrong_key_stops_the_start()
    {
        var problem = await Assert.ThrowsAsync<StartupException>(() =>
            Site.StartAsync(("EncryptionKey", Convert.ToBase64String(new byte[32]))));

        Assert.Contains("Put the original key back", problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_damaged_framework_key_is_replaced_and_a_damaged_audit_key_is_named_by_the_doctor()
    {
        Site.Services.GetDataProtector("form").Protect("before");
        await Site.ExecuteAsync(
            "UPDATE StoredKeys SET EncryptedValue = 'v1.00000000.lost' WHERE Name LIKE 'data-protection/%'");

        await Site.StartAsync(("PublicUrl", null));

        var protector = Site.Services.GetDataProtector("form");
        Assert.Equal("after", protector.Unprotect(protector.Protect("after")));
        await Site.ExecuteAsync("UPDATE StoredKeys SET EncryptedValue = EncryptedValue || 'AAAA' WHERE Name = 'audit'");
        Assert.Contains(
            "audit key is damaged",
            (await Get<Doctor>().ExamineAsync(null))[2].Text,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_key_file_saved_again_by_a_windows_editor_still_works()
    {
        var id = Get<KeyRing>().Current.Id;
        var ct = TestContext.Current.CancellationToken;
        await File.WriteAllTextAsync(
            KeyFile,
            (await File.ReadAllTextAsync(KeyFile, ct)).Trim() + " \r\n\r\n",
            System.Text.Encoding.Unicode,
            ct);

        await Site.StartAsync();

        Assert.Equal(id, Get<KeyRing>().Current.Id);
    }

    [Fact]
    public void A_token_has_256_bits_and_does_not_repeat() =>
        Assert.Equal(
            1000,
            Enumerable.Range(0, 1000)
                .Select(_ => Tokens.New())
                .Distinct()
                .Count(token => System.Buffers.Text.Base64Url.DecodeFromChars(token).Length == 32));
}
