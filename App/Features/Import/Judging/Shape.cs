using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>What a value looks like, whatever its column is called.</summary>
internal enum Shape
{
    Text,
    Yes,
    No,
    PastDate,
    FutureDate,
    GoodStatus,
    BadStatus,
    Email,
    Hash,
    Secret,
    Hex,
    Encrypted,

    /// <summary>Of up to three digits, and nothing else here.</summary>
    SmallNumber,

    /// <summary>The word itself, as the kind of a factor.</summary>
    Totp,

    /// <summary>Random characters, as of a token or an encrypted secret.</summary>
    Random,

    /// <summary>An authenticator's algorithm, digits or period.</summary>
    TotpParameter,

    /// <summary>Names a factor or a ban, alone or as a key in a notation that we do not read.</summary>
    FactorOrBan,
}

internal static partial class Shapes
{
    private const int LongestStatus = 16;

    public static Shape Of(string value, DateTimeOffset now)
    {
        if (CellText.Flag(value) is { } flag)
        {
            return flag ? Shape.Yes : Shape.No;
        }

        if (DateText.IsNone(value))
        {
            return Shape.No;
        }

        if (DateText.Read(value) is { } date)
        {
            return date > now ? Shape.FutureDate : Shape.PastDate;
        }

        if (value.Length <= LongestStatus && CellText.LetsIn(value) is { } letsIn)
        {
            return letsIn ? Shape.GoodStatus : Shape.BadStatus;
        }

        return OfText(value);
    }

    /// <summary>Such text is never shown, in case it has slipped out of its column.</summary>
    public static bool MayBeSecret(string value) =>
        OfText(value) is Shape.Hash or Shape.Secret or Shape.Hex or Shape.Encrypted or Shape.Random;

    /// <summary>No heading looks like this, so a row or a name that has it is data.</summary>
    public static bool IsSurelyValue(string text) =>
        OfText(text) is Shape.Hash or Shape.Secret or Shape.Hex or Shape.Encrypted or Shape.Email;

    public static bool IsEmail(string value) => Email().IsMatch(value);

    private static Shape OfText(string value) => value switch
    {
        _ when EncryptedText.IsMarked(value) => Shape.Encrypted,
        _ when Hash().IsMatch(value) => Shape.Hash,
        _ when Secret().IsMatch(value) => Shape.Secret,
        _ when IsEmail(value) => Shape.Email,
        "totp" or "TOTP" => Shape.Totp,
        _ when FactorOrBan().IsMatch(value) => Shape.FactorOrBan,
        _ when Uuid().IsMatch(value) => Shape.Text,
        _ when Hex().IsMatch(value) => Shape.Hex,
        _ when Random().IsMatch(value) => Shape.Random,
        _ when TotpParameter().IsMatch(value) => Shape.TotpParameter,
        { Length: <= 3 } when value.All(char.IsAsciiDigit) => Shape.SmallNumber,
        _ => Shape.Text,
    };

    [GeneratedRegex(@"\A(\$[\w-]+\$\S{20}|[\w:-]+\$\S*\$\S{16}|\{[\w@-]+\}\S{20}|AQAAAA\S{40}|[0-9a-f]{32}:[0-9a-f]{128})")]
    private static partial Regex Hash();

    [GeneratedRegex(
        """
        \A(is_?(banned|blocked|locked|disabled)|[th]?otp(_\w+)?|2fa|mfa|authenticator|webauthn|two_?factor\w*)\z
        | ["']\w*(banned|locked|disabled|suspended|deleted|active|otp|2fa|mfa|secret|two_?factor)\w*["']\s*(:|=>|;)
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex FactorOrBan();

    // Base32 in one letter case, whole or in groups of four, with a digit and a letter that hex lacks.
    [GeneratedRegex(@"otpauth:|\A(?=.*[2-7])(?=.*[G-Zg-z])([A-Z2-7]{16,}|[a-z2-7]{32,}|([A-Za-z2-7]{4}[ -]){3,}[A-Za-z2-7]{1,4})=*\z")]
    private static partial Regex Secret();

    [GeneratedRegex(@"\A[^\s@,;|:]+@[^\s@,;|]+\.[^\s@,;|]+\z")]
    private static partial Regex Email();

    [GeneratedRegex(@"\A[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}\z")]
    private static partial Regex Uuid();

    [GeneratedRegex(@"\A(hex:|\\x|0x)?[0-9a-fA-F]{20,}\z")]
    private static partial Regex Hex();

    // No spaces, no URL or path, and either digits among letters, capitals among small letters, or only capitals.
    [GeneratedRegex(@"\A(?!\w+://|/\w+/|.*\.(jpe?g|png|gif|webp|svg)\z)(?=.*[A-Za-z][0-9]+[A-Za-z]|.*([a-z]+[A-Z]+){3}|[A-Z]+\z|[a-z2-7]{16}\z)[!-~]{16,}\z")]
    private static partial Regex Random();

    [GeneratedRegex(@"\A([678]|15|30|60|(hmac)?-?sha-?(1|256|512))\z", RegexOptions.IgnoreCase)]
    private static partial Regex TotpParameter();
}
