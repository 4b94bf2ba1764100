using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Accounts.Passwords;

public sealed class PasswordTests : SiteTest
{
    [Theory]
    [InlineData("RhfcjnfCgfctnvbh", Reason.PasswordBreached)]
    [InlineData("kettle orbit 7", Reason.PasswordTooShort)]
    [InlineData("🔑🐙🌋🎻🧊🚲🪁🌵", Reason.PasswordTooShort)]
    [InlineData("password123456789", Reason.PasswordCommon)]
    [InlineData("aaaaaaaaaaaaaaaaaaaa", Reason.PasswordPattern)]
    [InlineData("abcdefghijklmnopqrs", Reason.PasswordPattern)]
    [InlineData("xaver.quiblitz@example.com", Reason.PasswordPersonal)]
    [InlineData("TwoFactorBlazor1", Reason.PasswordPersonal)]
    public Task A_poor_password_is_refused_with_the_reason(string password, Reason reason) =>
        Get<NewPasswords>().AcceptAsync(Lane.Known, password, "xaver.quiblitz@example.com").IsRefused(reason);

    [Fact]
    public async Task Lower_case_words_are_enough_up_to_256_characters()
    {
        var longest = string.Concat(Enumerable.Repeat(Person.FirstPassword + Person.OtherPassword, 5))[..256];

        await Get<NewPasswords>().AcceptAsync(Lane.Known, "plum orbit zinc").Succeeds();
        await Get<NewPasswords>().AcceptAsync(Lane.Known, longest).Succeeds();
        await Get<NewPasswords>().AcceptAsync(Lane.Known, longest + "x").IsRefused(Reason.PasswordTooLong);
    }

    [Fact]
    public async Task Nothing_is_cut_at_72_bytes()
    {
        const string Poem = "黄河远上白云间一片孤城万仞山羌笛何须怨杨柳春风不度玉门关之";

        var hash = (await Get<NewPasswords>().AcceptAsync(Lane.Known, Poem + "涣")).Value();

        Assert.True(Get<PasswordHasher>().Verify(Poem + "涣", hash));
        Assert.False(Get<PasswordHasher>().Verify(Poem + "王", hash));
    }

    [Fact]
    public void Composed_and_decomposed_accents_are_one_password() =>
        Assert.True(Get<PasswordHasher>()
            .Verify("cafe\u0301 kettle orbit", Get<PasswordHasher>().Hash("caf\u00E9 kettle orbit")));

    [Fact]
    public void An_address_with_no_account_costs_a_hash_too()
    {
        var hasher = Get<PasswordHasher>();
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.False(hasher.Verify(Person.FirstPassword, null));

        // Counting bytes rather than time: bcrypt cannot run without its 4 KB of S-boxes.
        Assert.True(GC.GetAllocatedBytesForCurrentThread() - before > 4096);
    }

    [Fact]
    public async Task An_outdated_hash_is_replaced_at_sign_in()
    {
        var max = await NewPersonAsync();
        await Site.StartAsync(("Passwords:BcryptCost", null));

        await NewBrowser().SignInAsync(max);

        Assert.StartsWith(
            "bcrypt-sha384:$2a$11$",
            Assert.Single(await Site.AllAsync<User>()).PasswordLogin!.Hash,
            StringComparison.Ordinal);
        await NewBrowser().GivePasswordAsync(max).Succeeds();
    }

    [Fact]
    public async Task A_change_ends_everything_that_the_old_password_gave()
    {
        var (max, mine) = await SignedInAsync(withAuthenticator: true);
        var other = await NewBrowser().SignInAsync(max);
        var atCode = await NewBrowser().AtCodeStepAsync(max);
        var holder = await NewBrowser().AtCodeStepAsync(max);
        var ticket = (await holder.GiveCodeAsync(max.NextCode())).Value().Ticket;
        await Get<PasswordReset>().RequestAsync(other, max.Email).Succeeds();

        await Get<PasswordChange>().ChangeAsync(mine, Person.OtherPassword).Succeeds();

        Assert.Equal((true, true), (await mine.IsSignedInAsync(), await mine.IsFamiliarToAsync(max)));
        Assert.Equal((false, false), (await other.IsSignedInAsync(), await other.IsFamiliarToAsync(max)));
        await Get<Tickets>().RedeemAsync(holder, ticket).IsRefused(Reason.SignInExpired);
        await atCode.GiveCodeAsync(max.NextCode()).IsRefused(Reason.SignInExpired);
        await Get<PasswordReset>()
            .DescribeAsync(await Site.TokenAsync(max.Email, "Reset"))
            .IsRefused(Reason.LinkInvalid);
        await other.GivePasswordAsync(max).IsRefused(Reason.WrongEmailOrPassword);
        await other.GivePasswordAsync(max, Person.OtherPassword).Succeeds();
        Assert.Single(await Site.MailAsync(max.Email, "Your password was changed"));
    }

    [Theory]
    [InlineData("abababababababab")]
    [InlineData("2026202620262026")]
    [InlineData("Aa1!Aa1!Aa1!Aa1!")]
    [InlineData("x2026202620262026!")]
    [InlineData("dog cat dog cat dog cat")]
    [InlineData("Summer1Summer2Summer3")]
    [InlineData("kT9#mQ2!kT9#mQ2!")]
    [InlineData("zebraZEBRAzebraZ")]
    [InlineData("密码密码密码密码密码密码密码密码")]
    [InlineData("🔑🐙🔑🐙🔑🐙🔑🐙🔑🐙🔑🐙🔑🐙🔑🐙")]
    [InlineData("password123456789password123456789")]
    [InlineData("RhfcjnfCgfctnvbhRhfcjnfCgfctnvbh")]
    public async Task A_repeat_of_a_short_or_guessable_group_is_refused(string password) =>
        Assert.NotNull((await Get<NewPasswords>().RateAsync(password)).Refusal);

    [Theory]
    [InlineData("plum kettle orbit plum kettle orbit")]
    [InlineData("the heron, the anvil and the quince")]
    [InlineData("banana bandana oxbow lantern")]
    public Task A_good_passphrase_may_repeat_itself(string password) =>
        Get<NewPasswords>().RateAsync(password).Succeeds();
}
