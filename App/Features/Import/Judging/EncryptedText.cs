using System.Text.Json;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Recognises an authenticator's secret that the old app has encrypted under a key of its own.</summary>
internal static partial class EncryptedText
{
    /// <summary>In Base64. A nonce or a tag makes even the shortest secret this long.</summary>
    public const int LeastLength = 44;

    /// <summary>As Supabase, Rails (and so Devise), Laravel and others wrap what they encrypt.</summary>
    public static bool IsEnvelope(JsonElement value)
    {
        var names = JsonCells.PropertiesOf(value).Select(property => property.Name).ToList();
        return Has("key_id", "data") || Has("p", "h") || Has("iv", "value") || Has("iv", "data") || Has("ciphertext");

        bool Has(params string[] parts) => parts.All(names.Contains);
    }

    /// <summary>It says so itself: an envelope, Laravel's in Base64, Better Auth's with a version, or Fernet.</summary>
    public static bool IsMarked(string text) =>
        Mark().IsMatch(text) || (text is ['{', ..] && JsonCells.TryParse(text) is { } json && IsEnvelope(json));

    /// <summary>
    /// For text that should be Base32, which comes in one letter case. Read in both, some Base64 would pass for it.
    /// </summary>
    public static bool IsInPlaceOfBase32(string text) =>
        IsMarked(text) || (text.Length >= LeastLength && !Base32().IsMatch(text) && Encoded().IsMatch(text));

    /// <summary>Above django-otp's 40 bytes, a secret is only ever as long as SHA-512's digest or block.</summary>
    public static bool IsInPlaceOfHex(string text) => IsMarked(text) || text.Length is > 80 and not (128 or 256);

    [GeneratedRegex(@"\A(eyJpdiI6|\$ba\$[0-9]+\$|gAAAAA)\S{20}")]
    private static partial Regex Mark();

    [GeneratedRegex(@"\A([A-Z2-7\s=-]+|[a-z2-7\s=-]+)\z")]
    private static partial Regex Base32();

    [GeneratedRegex(@"\A[A-Za-z0-9+/=_:.$|\\\r\n-]+\z")]
    private static partial Regex Encoded();
}
