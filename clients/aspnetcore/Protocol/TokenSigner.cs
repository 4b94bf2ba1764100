using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>
/// Signs what one side of the protocol says, and checks what the other side says to it: JWTs with HS256 and nothing else.
/// Microsoft.IdentityModel would do this too, but refuses every token in an app whose versions of its parts differ.
/// </summary>
internal sealed class TokenSigner(string self, string other, string key)
{
    private const string Algorithm = "HS256";

    private static readonly JsonSerializerOptions _json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly byte[] _key = Encoding.UTF8.GetBytes(key);

    /// <summary>The server's URL, for a client's signer.</summary>
    public string Other => other;

    public string Sign(string type, Message message, double now)
    {
        var whole = message with { Iss = self, Aud = JsonSerializer.SerializeToElement(other), Iat = now, Exp = Math.Floor(now) + Message.Lifetime };
        var signed = $"{Encode(new Header(Algorithm, type, Crit: null))}.{Encode(whole)}";
        return $"{signed}.{KeyedHashOf(signed)}";
    }

    /// <summary>Checks all but its time and its nonce. Nothing of it is read before its signature has been found right.</summary>
    /// <exception cref="BadTokenException">Its signature, type, parties or claims are wrong.</exception>
    public T Read<T>(string type, string token)
        where T : Message
    {
        if (token.Split('.') is not [var headerText, var claimsText, var signature]
            || token.Contains(' ', StringComparison.Ordinal)
            || !IsSame(signature, KeyedHashOf($"{headerText}.{claimsText}")))
        {
            throw new BadTokenException("key", "It is not signed with this client's key.");
        }

        var header = Decode<Header>(headerText);
        if (header != new Header(Algorithm, type, Crit: null))
        {
            throw new BadTokenException(header.Crit is null ? "typ" : "crit", $"It is no plain {type} with {Algorithm}.");
        }

        var message = Decode<T>(claimsText);
        if (message.Iss != other)
        {
            throw new BadTokenException("iss", $"It is not from {other}.");
        }

        return IsForUs(message.Aud) ? message : throw new BadTokenException("aud", $"It is not for {self} alone.");
    }

    /// <summary>A keyed hash, which tells nothing of the text to anyone who lacks the key. Its space keeps it from being a token's signature.</summary>
    public string Digest(string purpose, string text) => KeyedHashOf($"{purpose} {text}");

    /// <summary>In constant time.</summary>
    public static bool IsSame(string given, string secret) => CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret));

    private static string Encode(object part) => Base64UrlText.Encode(JsonSerializer.SerializeToUtf8Bytes(part, _json));

    private static T Decode<T>(string part)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(Base64UrlText.Decode(part), _json) ?? throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            var claim = (error as JsonException)?.Path?.Split('.', '[') is [_, var name, ..] && name.All(IsOfAClaimsName) ? name : "claims";
            throw new BadTokenException(claim, $"A claim is missing or has the wrong type: {claim}.");
        }
    }

    private static bool IsOfAClaimsName(char c) => char.IsAsciiLetter(c) || c == '_';

    private string KeyedHashOf(string text) => Base64UrlText.Encode(HMACSHA256.HashData(_key, Encoding.UTF8.GetBytes(text)));

    private bool IsForUs(JsonElement audience)
    {
        var only = audience.ValueKind == JsonValueKind.Array && audience.GetArrayLength() == 1 ? audience[0] : audience;
        return only.ValueKind == JsonValueKind.String && only.ValueEquals(self);
    }

    private sealed record Header(string? Alg, string? Typ, JsonElement? Crit);
}
