using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Import;

[Trait("Database", "Sqlite")]
public sealed class HashTests : ImportTest
{
    // Decomposed, as some keyboards type it. The other systems hashed it like this.
    private const string Typed = "cafe\u0301 au lait";
    private const string Argon2 =
        "$argon2id$v=19$m=512,t=2,p=2$MDEyMzQ1Njc4OWFiY2RlZg$8kKlBZw8nv5KVmbtRA5r45vefkcdernBIlBxQ6W8bG0";

    private const string ScryptKey =
        "a4f4d1a9d22d62fa353b335144b5becd2d5be269365e155dc78478d045c4dbe311dd9d09eef7aaae966c12420eb4a0f67cd4f82e5f4ba2dd01ea7390eda5ad32";

    /// <summary>Made with libxcrypt, Python's hashlib, OpenSSL's Argon2 and Werkzeug.</summary>
    [Theory]
    [InlineData("$2y$05$abcdefghijklmnopqrstuusKeFw3RaP1O7CX4UsL1Zvha7joCwYZ.")]
    [InlineData("pbkdf2_sha256$1200$seasalt$fRgT2iihI59Cy+HRxakw4FpZb0nVGQ+tJMoWs7zAdWg=")]
    [InlineData(Argon2)]
    [InlineData("{argon2@SpringSecurity_v5_8}" + Argon2)]
    [InlineData("{bcrypt}$2y$05$abcdefghijklmnopqrstuusKeFw3RaP1O7CX4UsL1Zvha7joCwYZ.")]
    [InlineData("scrypt:1024:8:2$j0T6UOlE2bMdTOmW$" + ScryptKey)]
    [InlineData("pbkdf2:sha1:1200$ZHbxfBeQ1N3xINqk$4bbe6181b4cf10c65123b2d00fe652371f0e32db")]
    [InlineData("pbkdf2:sha256:1200$98ftHTirGBHLQLFv$94b3130a4bbee8302eda3e889098a251232b0b9b6a3aeefd96b7adcadfeb1bcf")]
    [InlineData("pbkdf2:sha512:1200$EVHuSCGT9zEWLQmA$ac5877c74d02f3af016536d1a7e52e597e9f4236684ab78abd1077c70ccc9e0cb5e1c9dc4ee89ade39ca8b0e8d9cd28c1d575433f7098d1084864cd9082e05fa")]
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

        Assert.False(Get<PasswordHasher>().IsOutdated((await Site.AllAsync<User>()).Single().PasswordLogin!.Hash!));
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
    [InlineData("hunter2hunter2", "map it to plain_password")]
    [InlineData("scrypt:1048576:8:1$salt$" + ScryptKey, "stall")]
    [InlineData("scrypt:2:1024:1024$salt$" + ScryptKey, "stall")]
    [InlineData("scrypt:1000:8:1$salt$" + ScryptKey, "not valid")]
    [InlineData("scrypt:65536:1:1$salt$" + ScryptKey, "not valid")]
    [InlineData("pbkdf2:sha512:99999999999$salt$" + ScryptKey, "stall")]
    [InlineData("pbkdf2:sha256:1200$98ftHTirGBHLQLFv$94b3130a4bbee8302eda3e889098a251232b0b9b", "not a whole")]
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
    public void A_hash_from_Better_Auth_s_own_code_verifies_in_either_spelling()
    {
        const string Made = "21113da9d7d93b1d0457a8b306895ad1:5c316c0b7623f74d910b853159f9ef80ced359c1985b8e103e8cd47306dbf6e46fe9c471710b7a723968ade0457fd62853c70ed1365900d58cdf8743dd4b0ebd";
        var hash = ImportedHash.FromStored(HashText.Read(Made)!.Stored, _ => null)!;

        Assert.True(hash.Verify(Typed));
        Assert.True(hash.Verify(Typed.Normalize()));
        Assert.False(hash.Verify("cafe au lait"));
    }

    [Theory]
    [InlineData("{SSHA}DkMTwBl+a/3DQTxCYEApdUtNXGgdUac3")]
    [InlineData("{scrypt}$e0801$8bWJaSu2IKSn9Z9kM+TPXfOc$OAOec05+bXxvuu/1qZ6NUR+xQYvYv7BeL1QxwRpY5Pc=")]
    [InlineData("$6$rounds=5000$salt$IxDD3jeSOb5eB1CX5LBsqZFVkJdido3OUILO5Ifz5iwMuTS4XMS130MTSuDDl3aCI6WouIL9AjRbLCelDCy.g.")]
    [InlineData("pbkdf2:sha224:1000$salt$94b3130a4bbee8302eda3e889098a251232b0b9b6a3aeefd96b7adca")]
    [InlineData("5f4dcc3b5aa765d61d8327deb882cf99:pepper")]
    [InlineData("*2470C0C06DEE42FD1618BB99005ADCA2EC9D1E19")]
    [InlineData("sha256:1000:c2FsdA:fRgT2iihI59Cy+HRxakw4FpZb0nVGQ")]
    [InlineData("X03MO1qnZdYdgyfeuILPmQ==")]
    [InlineData("mBTN02AQoeNazG5Oi3ABO2pZi7cwDNu")]
    [InlineData("5d2e19393cc5ef67")]
    [InlineData("""{"ciphertext":"bWFkZSB1cA"}""")]
    [InlineData("abJnggxhB7yWI")]
    public async Task A_hash_of_an_unknown_kind_is_neither_advised_nor_taken_as_a_password(string hash)
    {
        var text = $"email,password\nmax@example.com,{hash}\n";

        var asHash = await OnlyUserAsync(text);
        var asPlain = await OnlyUserAsync(text, Mapped("password=plain_password"));

        Assert.DoesNotContain("plain_password", Assert.Single(asHash.Problems).Cause, StringComparison.Ordinal);
        Assert.Contains("looks like a hash", Assert.Single(asPlain.Problems).Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "Maple-Otter-42")]
    [InlineData("{noop}", "Maple-Otter-42")]
    [InlineData("", "CorrectHorseBatteryStaple42")]
    [InlineData("", "i-am-a-big-fan-of-the-sea-2024")]
    [InlineData("", "xK9mP2qR7vL4nB8wZ3cF")]
    [InlineData("", "Pa$$w0rd!2024")]
    public async Task What_people_type_is_taken_as_a_plain_password(string label, string password)
    {
        var max = await OnlyUserAsync($"email,pw\nmax@example.com,{label}{password}\n", Mapped("pw=plain_password"));

        Assert.Equal(password, max.PlainPassword);
    }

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
            user.PasswordLogin!.Hash + string.Concat(keys.Select(key => key.EncryptedValue)),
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
