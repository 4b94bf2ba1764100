using CsCheck;
using MimeKit;

namespace TwoFactorBlazor.Tests.Features.Accounts;

public sealed class EmailAddressTests
{
    [Theory]
    [InlineData("Max.Muster@Example.com ", "max.muster@example.com")]
    [InlineData("ｍａｘ＠ｅｘａｍｐｌｅ．ｃｏｍ", "max@example.com")]
    [InlineData("o'neil+hr@Bücher.example", "o'neil+hr@xn--bcher-kva.example")]
    [InlineData("o'neil+hr@Bu\u0308cher.example.", "o'neil+hr@xn--bcher-kva.example")]
    public void An_address_has_one_spelling(string typed, string expected) =>
        Assert.Equal(expected, EmailAddress.Normalise(typed).Value());

    [Theory]
    [InlineData("max")]
    [InlineData("max@example")]
    [InlineData("max@@example.com")]
    [InlineData("max..m@example.com")]
    [InlineData("max@example.com, eve@example.com")]
    [InlineData("max@example.com\r\nBcc: eve")]
    [InlineData("max\n@example.com")]
    [InlineData("max@<b>.example")]
    public void What_is_no_single_address_is_refused(string typed) =>
        Assert.Equal(Reason.EmailInvalid, EmailAddress.Normalise(typed).Refusal?.Reason);

    [Fact]
    public void An_overlong_address_is_refused() =>
        Assert.Equal(
            Reason.EmailInvalid,
            EmailAddress.Normalise($"{new string('a', 64)}@{string.Concat(Enumerable.Repeat("abcdefghi.", 19))}com").Refusal?.Reason);

    [Fact]
    public void Letter_case_and_padding_never_make_a_second_account()
    {
        var word = Gen.Char["abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"].Array[1, 12].Select(
            letters => new string(letters));
        Gen.Select(word, word, word, Seeded.Padding, Seeded.Padding, (a, b, c, before, after) =>
            (Address: $"{a}.{b}@{c}.example", before, after))
            .ForAll(typed =>
                Assert.Equal(
                    typed.Address.ToLowerInvariant(),
                    EmailAddress.Normalise(typed.before + typed.Address + typed.after).Value()));
    }

    [Fact]
    public void Whatever_is_accepted_is_stable_and_can_be_mailed()
    {
        var accepted = 0;
        var part = Gen.OneOf(
            Seeded.AnyText,
            Gen.Char["ab.-+'ßİıKéü_"].Array[1, 5].Select(letters => new string(letters)));
        Gen.Select(part, part, (local, domain) => $"{local}@{domain}.example").ForAll(text =>
        {
            if (EmailAddress.Normalise(text).ValueOrNull() is { } address)
            {
                accepted++;
                Assert.Equal(address, EmailAddress.Normalise(address).Value());
                Assert.True(MailboxAddress.TryParse(address, out _), address);
            }
        });
        Assert.InRange(accepted, 50, 4000);
    }
}
