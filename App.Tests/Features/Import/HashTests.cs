using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Tests.Features.Import;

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
        var hash = ImportedHash.FromStored(HashText.Read(hasher.HashPassword(this, Typed))!.Stored)!;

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
    public async Task A_hash_that_is_too_costly_or_damaged_is_a_problem(string hash, string cause) =>
        Assert.Contains(
            cause,
            Assert.Single((await PlanAsync($"email,password_hash\nmax@example.com,\"{hash}\"")).Problems).Cause,
            StringComparison.Ordinal);
}
