using CsCheck;

namespace TwoFactorBlazor.Tests.Features.Factors;

public sealed class TypedCodeTests
{
    private static readonly Gen<string> _gap =
        Gen.OneOf(Seeded.Padding, Gen.Char["-\u2013\u2011\u2212"].Select(dash => $"{dash}"));

    [Theory]
    [InlineData("123 456")]
    [InlineData("123-456")]
    [InlineData("\u200E123456\u202C\n")]
    [InlineData("١٢٣٤٥٦")]
    [InlineData("１２３４５６")]
    public void A_code_is_read_however_it_was_pasted_or_typed(string typed) =>
        Assert.Equal(new TypedCode("123456", CodeShape.Digits), TypedCode.Parse(typed).Value());

    [Theory]
    [InlineData("")]
    [InlineData("12345")]
    [InlineData("12345a")]
    [InlineData("ABCD-EFGH-JKL?")]
    public void Text_that_cannot_be_a_code_is_named_as_such(string typed) =>
        Assert.Equal(Reason.CodeMalformed, TypedCode.Parse(typed).Refusal?.Reason);

    [Fact]
    public void Any_digits_in_any_script_with_any_gaps_give_the_same_code() =>
        Gen.Select(Gen.Int[0, 9], Gen.Char["0\u0660\u06F0\u0966\u0E50\uFF10"], _gap).Array[6].ForAll(keys => Assert.Equal(
            string.Concat(keys.Select(key => key.Item1)),
            TypedCode.Parse(string.Concat(keys.Select(key => key.Item3 + (char)(key.Item2 + key.Item1)))).Value().Text));

    [Fact]
    public void A_backup_code_in_any_case_and_grouping_is_the_same_code() =>
        Gen.Select(Gen.Char[BackupCodeFormat.Alphabet], Gen.Bool, _gap).Array[BackupCodeFormat.Length].ForAll(keys => Assert.Equal(
            new TypedCode(string.Concat(keys.Select(key => key.Item1)), CodeShape.BackupCode),
            TypedCode.Parse(string.Concat(keys.Select(key =>
                (key.Item2 ? char.ToLowerInvariant(key.Item1) : key.Item1) + key.Item3))).Value()));

    [Fact]
    public void Any_text_is_either_refused_or_a_clean_code() =>
        Seeded.AnyText.ForAll(text =>
            Assert.Matches(
                @"\A(refused|[0-9]{6,8}|[0-9A-Z]{8,24})\z",
                TypedCode.Parse(text).ValueOrNull()?.Text ?? "refused"));
}
