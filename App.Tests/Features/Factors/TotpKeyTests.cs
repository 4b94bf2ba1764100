using System.Text;
using OtpNet;

namespace TwoFactorBlazor.Tests.Features.Factors;

public sealed class TotpKeyTests
{
    // RFC 6238, appendix B.
    [Theory]
    [InlineData(59, "94287082", "46119246", "90693936")]
    [InlineData(1111111109, "07081804", "68084774", "25091201")]
    [InlineData(1111111111, "14050471", "67062674", "99943326")]
    [InlineData(1234567890, "89005924", "91819424", "93441116")]
    [InlineData(2000000000, "69279037", "90698825", "38618901")]
    [InlineData(20000000000, "65353130", "77737706", "47863826")]
    public void The_rfc_vectors_match_their_own_step(long seconds, string sha1, string sha256, string sha512)
    {
        var time = DateTimeOffset.FromUnixTimeSeconds(seconds).ToOffset(TimeSpan.FromHours(5));

        Assert.Equal(seconds / 30, new TotpKey(Seed(20), OtpHashMode.Sha1, 8).MatchStep(sha1, time));
        Assert.Equal(seconds / 30, new TotpKey(Seed(32), OtpHashMode.Sha256, 8).MatchStep(sha256, time));
        Assert.Equal(seconds / 30, new TotpKey(Seed(64), OtpHashMode.Sha512, 8).MatchStep(sha512, time));
    }

    [Theory]
    [InlineData(-60, false)]
    [InlineData(-30, true)]
    [InlineData(30, true)]
    [InlineData(60, false)]
    public void A_code_with_leading_zeros_matches_one_step_either_way_and_no_further(int offset, bool matches) =>
        Assert.Equal(
            matches ? 1234567890 / 30 : null,
            new TotpKey(Seed(20)).MatchStep(
                TypedCode.Parse("005924").Value().Text,
                DateTimeOffset.FromUnixTimeSeconds(1234567890 + offset)));

    [Fact]
    public void The_link_is_encoded_once_without_plus_signs_colons_or_padding() =>
        Assert.Equal(
            "otpauth://totp/Acme%20%26%20Co%20HR:a%2Bb%40example.com?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY&issuer=Acme%20%26%20Co%20HR&algorithm=SHA1&digits=6&period=30",
            new TotpKey(Seed(16)).ToUri("Acme & Co: HR", "a+b@example.com"));

    private static byte[] Seed(int length) =>
        Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("1234567890", 7))[..length]);
}
