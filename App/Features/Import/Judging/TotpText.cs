using System.Globalization;
using System.Text;
using System.Web;
using OtpNet;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>An authenticator's parameters as a file writes them. Null is the usual value.</summary>
internal sealed record TotpParameters(string? Algorithm = null, string? Digits = null, string? Period = null);

/// <summary>Reads an authenticator's secret and parameters.</summary>
internal static class TotpText
{
    private const string HexPrefix = "hex:";
    private const int DjangoKeyLength = 40;

    // Encrypting adds a nonce and a tag, which makes the length another than these.
    private static readonly int[] _usualSizes = [10, 16, 20, 32, 64];

    /// <summary>Base32, an <c>otpauth://</c> URI, hex after <c>hex:</c>, or a binary column.</summary>
    /// <param name="columns">What other columns of the row say. A URI's own parameters win.</param>
    public static TotpKey Read(string text, TotpParameters columns)
    {
        if (CellText.Bytes(text) is { } bytes)
        {
            return FromBinary(bytes, columns);
        }

        if (text.StartsWith(HexPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return Key(FromHex(text[HexPrefix.Length..]), columns);
        }

        if (text.StartsWith("otpauth:", StringComparison.OrdinalIgnoreCase))
        {
            return FromUri(text, columns);
        }

        // django-otp's keys look like this, and now and then one is valid Base32 as well, for another secret.
        if (text.Length == DjangoKeyLength && text.All(char.IsAsciiHexDigit))
        {
            throw new BadValueException(ProblemCode.SecretLooksHex);
        }

        if (EncryptedText.IsInPlaceOfBase32(text))
        {
            throw new BadValueException(ProblemCode.EncryptedSecret);
        }

        return Key(FromBase32(text), columns);
    }

    public static TotpKey ReadHex(string text, TotpParameters columns) =>
        EncryptedText.IsInPlaceOfHex(text) ? throw new BadValueException(ProblemCode.EncryptedSecret) : Key(FromHex(text), columns);

    public static byte[] FromHex(string text) => CellText.Hex(text) ?? throw new BadValueException(ProblemCode.SecretNotHex);

    public static byte[] FromBase32(string text)
    {
        var plain = TypedText.Plain(CellText.NoPlaceholder(text));
        var letters = string
            .Concat(plain.Where(c => !char.IsWhiteSpace(c) && c != '-'))
            .TrimEnd('=')
            .ToUpperInvariant();
        if (!IsBase32(letters) || MixesCases(plain))
        {
            throw new BadValueException(ProblemCode.SecretNotBase32);
        }

        return Base32Encoding.ToBytes(letters);
    }

    public static TotpKey Key(byte[] secret, TotpParameters parameters)
    {
        if (secret.Length is < 10 or > 128)
        {
            throw new BadValueException(ProblemCode.WrongSecretLength);
        }

        return new TotpKey(
            secret,
            AlgorithmOf(parameters.Algorithm ?? "SHA1"),
            Number(parameters.Digits ?? "6", least: 6, most: 8, ProblemCode.WrongDigits),
            Number(parameters.Period ?? "30", least: 10, most: 300, ProblemCode.WrongPeriod));
    }

    private static bool IsBase32(string text) =>
        text.Length > 0 && text.All(c => c is (>= 'A' and <= 'Z') or (>= '2' and <= '7'));

    /// <summary>As Base64 does, which now and then has only characters that Base32 has too.</summary>
    private static bool MixesCases(string text) =>
        text.Zip(text.Skip(1)).Any(pair => char.IsAsciiLetterLower(pair.First) && char.IsAsciiLetterUpper(pair.Second));

    /// <summary>Such a column holds either the secret itself, or its usual text.</summary>
    private static TotpKey FromBinary(byte[] bytes, TotpParameters columns)
    {
        var text = Encoding.Latin1.GetString(bytes);
        if (IsBase32(text.TrimEnd('=')) || text.StartsWith("otpauth:", StringComparison.Ordinal))
        {
            return Read(text, columns);
        }

        if (!_usualSizes.Contains(bytes.Length))
        {
            throw new BadValueException(ProblemCode.UnusualSecretLength);
        }

        return Key(bytes, columns);
    }

    private static TotpKey FromUri(string uri, TotpParameters columns)
    {
        var query = HttpUtility.ParseQueryString(
            uri[(uri.LastIndexOf('?') + 1)..].Replace("&amp;", "&", StringComparison.Ordinal));
        if (!uri.StartsWith("otpauth://totp", StringComparison.OrdinalIgnoreCase) || query["encoder"] is not null)
        {
            throw new BadValueException(ProblemCode.NotTotp);
        }

        var parameters = new TotpParameters(
            query["algorithm"] ?? columns.Algorithm,
            query["digits"] ?? columns.Digits,
            query["period"] ?? columns.Period);
        return Key(FromBase32(query["secret"] ?? ""), parameters);
    }

    private static OtpHashMode AlgorithmOf(string name) => ColumnName.KeyOf(name) switch
    {
        "sha1" or "hmacsha1" => OtpHashMode.Sha1,
        "sha256" or "hmacsha256" => OtpHashMode.Sha256,
        "sha512" or "hmacsha512" => OtpHashMode.Sha512,
        _ => throw new BadValueException(ProblemCode.WrongAlgorithm),
    };

    private static int Number(string text, int least, int most, ProblemCode outOfRange)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most)
        {
            return number;
        }

        throw new BadValueException(outOfRange, least, most);
    }
}
