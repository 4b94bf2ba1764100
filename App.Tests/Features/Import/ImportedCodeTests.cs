using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>Short backup codes cannot be tried against a copy of the database.</summary>
public sealed class ImportedCodeTests : UpdateTest
{
    private static readonly OldUser _max = Max with { Secret = Secret, Codes = Codes };

    [Fact]
    public async Task Their_salt_is_nowhere_in_the_clear_and_follows_a_new_key()
    {
        var max = await ArrivedAsync(_max);
        await AssertSaltIsHiddenAsync(max);
        var next = Convert.ToBase64String(new byte[EncryptionKey.Size]);
        var present = File.ReadAllText(Get<KeySource>().FilePath).Trim();
        await Site.StartAsync([.. Settings, ("EncryptionKey", next), ("OldEncryptionKeys:0", present)]);

        await Get<KeyRotation>().RunAsync(_ => { });

        Assert.Equal(Get<KeyRing>().Current.Id, EncryptionKey.IdIn(Assert.Single(await Site.AllAsync<BackupCodeSet>()).EncryptedSalt!));
        await NewBrowser().SignInAsync(max, "7H2KQ-9XW4M");
    }

    [Fact]
    public async Task A_damaged_salt_makes_every_code_wrong()
    {
        var max = await ArrivedAsync(_max);
        await Site.ExecuteAsync("UPDATE BackupCodeSets SET EncryptedSalt = 'v1.lost'");

        var given = await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync("7H2KQ-9XW4M");

        Assert.NotNull(given.Refusal);
    }

    [Fact]
    public async Task The_upgrade_converts_stored_sets_and_leaves_our_own()
    {
        var (eve, _) = await EnrolledAsync("eve@example.com");
        var max = await ArrivedAsync(_max with { Codes = "" });
        var hash = BCrypt.Net.BCrypt.HashPassword("7H2KQ9XW4M", 5);
        await Site.DbAsync(db =>
        {
            db.Add(new BackupCodeSet { UserId = max.Id, Salt = hash[..CodeSalts.Length], CreatedAt = Now, IsImported = true, Codes = [new() { Hash = hash }] });
            db.Add(new PendingUpgrade { Name = "1-imported-salts" });
            return db.SaveChangesAsync();
        });

        await Site.StartAsync(Settings);

        await AssertSaltIsHiddenAsync(max);
        Assert.Null(Assert.Single(await Site.AllAsync<BackupCodeSet>(), set => set.UserId == eve.Id).EncryptedSalt);
        await NewBrowser().SignInAsync(max, "7H2KQ-9XW4M");
        await NewBrowser().SignInAsync(eve, eve.BackupCodes[0]);
    }

    private async Task AssertSaltIsHiddenAsync(Person person)
    {
        var set = await Site.DbAsync(db => db.BackupCodeSets.Include(s => s.Codes).SingleAsync(s => s.UserId == person.Id));
        Assert.Null(set.Salt);
        Assert.All(set.Codes, code => Assert.Matches(@"\A[./A-Za-z0-9]{31}\z", code.Hash));
    }
}
