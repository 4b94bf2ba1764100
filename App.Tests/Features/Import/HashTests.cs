using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Tests.Features.Import;

[Trait("Database", "Sqlite")]
public sealed class HashTests : ImportTest
{
    // Decomposed, as some keyboards type it. The other systems hashed it like this.
    private const string Typed = "cafe\u0301 au lait";
    private const string Argon2 =
        "$argon2id$v=19$m=512,t=2,p=2$MDEyMzQ1Njc4OWFiY2RlZg$8kKlBZw8nv5KVmbtRA5r45vefkcdernBIlBxQ6W8bG0";

    /// <summary>Made with libxcrypt, Python's hashlib and OpenSSL's Argon2.</summary>
    [Theory]
    [InlineData("$2y$05$abcdefghijklmnopqrstuusKeFw3RaP1O7CX4UsL1Zvha7joCwYZ.")]
    [InlineData("pbkdf2_sha256$1200$seasalt$fRgT2iihI59Cy+HRxakw4FpZb0nVGQ+tJMoWs7zAdWg=")]
    [InlineData(Argon2)]
    [InlineData("argon2" + Argon2)]
    [InlineData("bcrypt_sha256$$2b$05$abcdefghijklmnopqrstuukwQm6.qKv5pKpx3qgyrASPKHKS1xavW")]
    [InlineData("$wp$2y$05$abcdefghijklmnopqrstuuD63q0V5pzPfvgcXFg.59AjBWK9S9JDC")]
    [InlineData("$pbkdf2-sha512$i=1200,l=64$c2Vhc2FsdA$tkf2yzn6GjebS9OlDOlHCilrYildhK2vHdqIolzDm5kZOK0nlX3XcXWGbIM/EbhCsHuwSvG6n2+Sqyr8muEhjw")]
    public async Task A_hash_verifies_as_it_is_and_becomes_ours_at_the_first_sign_in(string hash)
    {
        await ImportAsync($"email,password_hash\nmax@example.com,\"{hash}\"");
        var max = await ImportedAsync();

        await NewBrowser().GivePasswordAsync(max, Typed.Normalize()).IsRefused(Reason.WrongEmailOrPassword);
        await NewBrowser().GivePasswordAsync(max, Typed).Succeeds();

        Assert.False(Get<PasswordHasher>().IsOutdated((await Site.AllAsync<User>()).Single().PasswordHash));
        await NewBrowser().GivePasswordAsync(max, Typed.Normalize()).Succeeds();
    }

    [Theory]
    [InlineData(PasswordHasherCompatibilityMode.IdentityV2)]
    [InlineData(PasswordHasherCompatibilityMode.IdentityV3)]
    public void A_hash_from_Identitys_own_hasher_verifies(PasswordHasherCompatibilityMode mode)
    {
        var hasher = new PasswordHasher<object>(
            Options.Create(new PasswordHasherOptions { CompatibilityMode = mode, IterationCount = 1000 }));
        var hash = ImportedHash.FromStored(HashText.Read(hasher.HashPassword(this, Typed))!.Stored, _ => null)!;

        Assert.True(hash.Verify(Typed));
        Assert.False(hash.Verify(Typed + " "));
    }

    [Fact]
    public void Plain_bcrypt_takes_the_whole_password_that_it_once_cut() =>
        Assert.True(
            HashText.Read("$2b$05$abcdefghijklmnopqrstuujf8SX2ahXLwp9w/B.Y5XdysS6yR576q")!.Verify(new string('x', 90)));

    [Theory]
    [InlineData("$2b$15$abcdefghijklmnopqrstuujf8SX2ahXLwp9w/B.Y5XdysS6yR576q", "stall")]
    [InlineData("pbkdf2_sha256$90000000$seasalt$fRgT2iihI59Cy+HRxakw4FpZb0nVGQ+tJMoWs7zAdWg=", "stall")]
    [InlineData(
        "$argon2id$v=19$m=4194304,t=1,p=1$MDEyMzQ1Njc4OWFiY2RlZg$8kKlBZw8nv5KVmbtRA5r45vefkcdernBIlBxQ6W8bG0",
        "stall")]
    [InlineData(
        "$argon2id$v=19$m=524288,t=1,p=1$MDEyMzQ1Njc4OWFiY2RlZg$8kKlBZw8nv5KVmbtRA5r45vefkcdernBIlBxQ6W8bG0",
        "stall")]
    [InlineData(
        "$argon2id$v=19$m=65536,t=99999999999,p=1$MDEyMzQ1Njc4OWFiY2RlZg$8kKlBZw8nv5KVmbtRA5r45vefkcdernBIlBxQ6W8bG0",
        "stall")]
    [InlineData("$argon2id$v=19$m=512,t=2,p=2$MDEyMzQ1Njc4OWFiY2RlZg$8g", "cut short")]
    [InlineData("$2b$05$abcdefghijklmnopqrstuujf8SX2ah", "not a whole")]
    [InlineData("hunter2hunter2", "not a whole")]
    [InlineData("$P$JIQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0", "stall")]
    [InlineData("$wp$2y$15$abcdefghijklmnopqrstuuD63q0V5pzPfvgcXFg.59AjBWK9S9JDC", "stall")]
    [InlineData("bcrypt_sha256$$2b$15$abcdefghijklmnopqrstuukwQm6.qKv5pKpx3qgyrASPKHKS1xavW", "stall")]
    [InlineData("$pbkdf2-sha512$i=90000000,l=16$c2Vhc2FsdA$tkf2yzn6GjebS9OlDOlHCg", "stall")]
    public async Task A_hash_that_is_too_costly_or_damaged_is_a_problem(string hash, string cause) =>
        Assert.Contains(
            cause,
            Assert.Single((await PlanAsync($"email,password_hash\nmax@example.com,\"{hash}\"")).Problems).Cause,
            StringComparison.Ordinal);

    [Fact]
    public void The_vector_in_phpass_s_own_test_verifies()
    {
        var hash = HashText.Read("$P$9IQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0")!;

        Assert.True(hash.Verify("test12345"));
        Assert.False(hash.Verify("test12346"));
    }

    [Fact]
    public void A_WordPress_password_with_a_quote_was_hashed_with_a_backslash() =>
        Assert.True(
            HashText.Read("$wp$2y$05$abcdefghijklmnopqrstuuhP/8T085CX5MdPTDcOSS9gL5nLS5r/C")!.Verify("it's mine"));

    [Fact]
    public async Task The_vector_that_Firebase_publishes_verifies_and_its_key_is_stored_only_encrypted()
    {
        const string SignerKey = "jxspr8Ki0RYycVU8zykbdLGjFQ3McFUH0uiiTvC8pVMXAn210wjLNmdZJzxUECKbm0QsEmYUSDzZvpjeJ9WmXA==";
        const string Export = """
            {"users": [{"localId": "1", "email": "max@example.com", "salt": "42xEC+ixf3L2lw==", "passwordHash":
            "lSrfV15cpx95/sZS2W9c9Kp6i/LVgQNDNC/qzrCnh1SAyZvqmZqAjTdn3aoItz+VHjoZilo78198JAdRuid5lQ=="}]}
            """;
        var config = $"base64_signer_key: {SignerKey}, base64_salt_separator: Bw==, rounds: 8, mem_cost: 14";
        await ImportAsync(Export, new ImportOptions { HashConfig = config });
        var max = await ImportedAsync();

        var keys = await Site.AllAsync<StoredKey>();
        var user = Assert.Single(await Site.AllAsync<User>());
        Assert.DoesNotContain(
            SignerKey[..20],
            user.PasswordHash + string.Concat(keys.Select(key => key.EncryptedValue)),
            StringComparison.Ordinal);
        await NewBrowser().GivePasswordAsync(max, "user2password").IsRefused(Reason.WrongEmailOrPassword);
        await NewBrowser().GivePasswordAsync(max, "user1password").Succeeds();
    }

    [Theory]
    [InlineData(null, "need the project's hash parameters")]
    [InlineData("base64_salt_separator: Bw==, rounds: 8, mem_cost: 14", "lack a valid base64_signer_key")]
    [InlineData("base64_signer_key: AAAA, base64_salt_separator: Bw==, rounds: 8, mem_cost: 24", "stall")]
    [InlineData("base64_signer_key: AAAA, base64_salt_separator: Bw==, rounds: 800, mem_cost: 14", "stall")]
    public async Task Firebase_s_parameters_must_be_whole_and_bearable(string? config, string cause)
    {
        var plan = await PlanAsync(Sample("exports/firebase.json"), new ImportOptions { HashConfig = config });

        Assert.Contains(cause, plan.Failure, StringComparison.Ordinal);
    }
}
