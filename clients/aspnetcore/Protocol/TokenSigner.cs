using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>Signs what one side of the protocol says, and checks what the other side says to it.</summary>
internal sealed class TokenSigner(string self, string other, string key)
{
    public const int LongestToken = 16 * 1024 * 1024;

    private static readonly JsonWebTokenHandler _tokens = new() { SetDefaultTimesOnTokenCreation = false, MaximumTokenSizeInBytes = LongestToken };

    private static readonly JsonSerializerOptions _json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly SymmetricSecurityKey _key = new(Encoding.UTF8.GetBytes(key));

    /// <summary>The server's URL, for a client's signer.</summary>
    public string Other => other;

    public string Sign(string type, Message message, double now)
    {
        var timed = message with { Iat = now, Exp = Math.Floor(now) + Message.Lifetime };
        var claims = JsonSerializer.SerializeToNode(timed, timed.GetType(), _json)!;
        claims["iss"] = self;
        claims["aud"] = other;
        var credentials = new SigningCredentials(_key, SecurityAlgorithms.HmacSha256);
        return _tokens.CreateToken(claims.ToJsonString(_json), credentials, new Dictionary<string, object> { ["typ"] = type });
    }

    /// <summary>Checks all but its time and its nonce.</summary>
    /// <exception cref="BadTokenException">Its signature, type, parties or claims are wrong.</exception>
    public async Task<T> ReadAsync<T>(string type, string token)
        where T : Message
    {
        var result = await _tokens.ValidateTokenAsync(token, new TokenValidationParameters
        {
            IssuerSigningKey = _key,
            ValidAlgorithms = [SecurityAlgorithms.HmacSha256],
            ValidTypes = [type],
            ValidIssuer = other,
            ValidAudience = self,
            IgnoreTrailingSlashWhenValidatingAudience = false,
            ValidateLifetime = false,
        });
        if (result is not { IsValid: true, SecurityToken: JsonWebToken jwt })
        {
            throw FaultOf(result.Exception, type);
        }

        if (jwt.TryGetHeaderValue<object>("crit", out _))
        {
            throw new BadTokenException("crit", "Its header demands an extension.");
        }

        if (jwt.Audiences.Count() != 1)
        {
            throw new BadTokenException("aud", "It is for several parties.");
        }

        return ClaimsOf<T>(jwt);
    }

    /// <summary>A keyed hash, which tells nothing of the text to anyone who lacks the key.</summary>
    public string Digest(string purpose, string text) =>
        Base64UrlEncoder.Encode(HMACSHA256.HashData(_key.Key, Encoding.UTF8.GetBytes($"{purpose} {text}")));

    private static T ClaimsOf<T>(JsonWebToken jwt)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(Base64UrlEncoder.DecodeBytes(jwt.EncodedPayload), _json)!;
        }
        catch (JsonException error)
        {
            var claim = error.Path?.Split('.', '[') is [_, var name, ..] ? name : "claims";
            throw new BadTokenException(claim, $"A claim is missing or has the wrong type: {claim}.");
        }
    }

    private BadTokenException FaultOf(Exception? error, string type) => error switch
    {
        SecurityTokenInvalidTypeException => new("typ", $"It is no {type}."),
        SecurityTokenInvalidIssuerException => new("iss", $"It is not from {other}."),
        SecurityTokenInvalidAudienceException => new("aud", $"It is not for {self}."),
        _ => new("key", "It is not signed with this client's key."),
    };
}
