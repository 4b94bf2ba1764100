using System.Globalization;
using System.Web;
using OtpNet;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Reads an authenticator's secret and parameters.</summary>
internal static class TotpText
{
    private const string HexPrefix = "hex:";

    /// <summary>Base32, an <c>otpauth://</c> URI, or hex after <c>hex:</c>.</summary>
    public static TotpKey Read(string text)
    {
        if (text.StartsWith(HexPrefix, StringComparison.OrdinalIgnoreCase))
        {
            var hex = text[HexPrefix.Length..];
            return Key(hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit)
                ? Convert.FromHexString(hex)
                : throw new BadValueException("The secret after hex: is not hex."));
        }

        if (!text.StartsWith("otpauth:", StringComparison.OrdinalIgnoreCase))
        {
            // django-otp's keys look like this, and now and then one is valid Base32 as well, for another secret.
            if (text.Length == 40 && text.All(char.IsAsciiHexDigit))
            {
                throw new BadValueException("The secret looks like hex. If it is, write hex: before it.");
            }

            return Key(FromBase32(text));
        }

        var query = HttpUtility.ParseQueryString(
            text[(text.LastIndexOf('?') + 1)..].Replace("&amp;", "&", StringComparison.Ordinal));
        return text.StartsWith("otpauth://totp", StringComparison.OrdinalIgnoreCase) && query["encoder"] is null
            ? Key(FromBase32(query["secret"] ?? ""), query["algorithm"], query["digits"], query["period"])
            : throw new BadValueException("Only time-based authenticators (TOTP) can be carried over.");
    }

    public static byte[] FromBase32(string text)
    {
        var letters = string
            .Concat(TypedText.Plain(text).Where(c => !char.IsWhiteSpace(c) && c != '-'))
            .TrimEnd('=')
            .ToUpperInvariant();
        if (letters.Length > 0 && letters.All(c => c is (>= 'A' and <= 'Z') or (>= '2' and <= '7')))
        {
            return Base32Encoding.ToBytes(letters);
        }

        throw new BadValueException(
            "The secret is not Base32 (A to Z, 2 to 7). An encrypted secret must be decrypted first.");
    }

    public static TotpKey Key(byte[] secret, string? algorithm = null, string? digits = null, string? period = null) =>
        new(
            secret.Length is >= 10 and <= 128 ? secret : throw new BadValueException(
                "The secret must have 80 to 1,024 bits. It may have been cut short."),
            algorithm?.ToUpperInvariant().Replace("HMAC", "", StringComparison.Ordinal).Replace(
                "-",
                "",
                StringComparison.Ordinal) switch
            {
                null or "SHA1" => OtpHashMode.Sha1,
                "SHA256" => OtpHashMode.Sha256,
                "SHA512" => OtpHashMode.Sha512,
                _ => throw new BadValueException("The authenticator's algorithm must be SHA1, SHA256 or SHA512."),
            },
            Number(digits ?? "6", 6, 8, "digits"),
            Number(period ?? "30", 10, 300, "seconds a code"));

    private static int Number(string text, int least, int most, string unit)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most)
        {
            return number;
        }

        throw new BadValueException($"The authenticator must have {least} to {most} {unit}.");
    }
}
