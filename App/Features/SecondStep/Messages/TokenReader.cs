using System.Buffers.Text;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.SecondStep.Messages;

/// <summary>A token whose signature fits.</summary>
internal sealed record SignedToken(Counterpart From, TokenClaims Claims);

/// <summary>Has the JWT library check what a client has signed, and names the cause if that refuses. It touches no database.</summary>
internal sealed class TokenReader(Settings settings, PublicUrl publicUrl, TimeProvider clock)
{
    public const string ClockTopic = "clock";
    public const string KeyTopic = "key";
    public const int LongestToken = 32 * 1024 * 1024;

    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(2);
    public static readonly TimeSpan Leeway = TimeSpan.FromSeconds(60);

    private const int ShortestNonce = 16;

    private static readonly JsonWebTokenHandler _tokens = new() { MaximumTokenSizeInBytes = LongestToken };

    // The library would take the last of two claims with one name, where another reader may take the first.
    private static readonly JsonDocumentOptions _strict = new() { AllowDuplicateProperties = false };

    /// <summary>The client that a token claims to be from. Nothing is checked.</summary>
    public Client? ClientOf(string token)
    {
        try
        {
            return settings.FindClient(PartOf(token, 1).Text("iss"));
        }
        catch (BadTokenException)
        {
            return null;
        }
    }

    /// <summary>Checks all but its time, which is for <see cref="CheckTime"/>.</summary>
    /// <exception cref="BadTokenException">With the cause.</exception>
    public async Task<SignedToken> ReadAsync(string token, string type)
    {
        var (claims, header) = (PartOf(token, 1), PartOf(token, 0));
        var client = settings.FindClient(claims.Text("iss"))
            ?? throw new BadTokenException("iss", "Its iss is not the Id of a client in TwoFactor:Clients.");
        var check = await _tokens.ValidateTokenAsync(token, RulesFor(client, type));
        if (!check.IsValid)
        {
            throw CauseOf(check.Exception, type, header, claims);
        }

        // RFC 7515 demands this, and the library leaves it out.
        if (header.Has("crit"))
        {
            throw new BadTokenException("header", "Its header has crit, and we know no extensions.");
        }

        var key = client.Keys.First(key => SigningKeys.Of(key).Key == check.SecurityToken.SigningKey);
        return new SignedToken(new Counterpart(client, key, NonceIn(claims)), claims);
    }

    /// <exception cref="BadTokenException">Unless it is good now.</exception>
    public void CheckTime(TokenClaims claims)
    {
        var (issuedAt, expiresAt, now) = (claims.RequiredTime("iat"), claims.RequiredTime("exp"), clock.GetUtcNow());
        if (expiresAt < now - Leeway || issuedAt > now + Leeway)
        {
            throw new BadTokenException(
                ClockTopic, $"It was made at {issuedAt:u} and came at {now:u}. Unless someone opened an old link, one of the two clocks is wrong.");
        }

        // Each may have been rounded by itself.
        if (expiresAt - issuedAt >= Lifetime + TimeSpan.FromSeconds(1))
        {
            throw new BadTokenException("lifetime", "Its exp is more than two minutes after its iat.");
        }

        if (claims.Time("nbf") is { } notBefore && notBefore > now + Leeway)
        {
            throw new BadTokenException("nbf", $"Its nbf is {notBefore:u}, but it came at {now:u}.");
        }
    }

    private static TokenClaims PartOf(string token, int place)
    {
        try
        {
            if (token.Split('.') is [_, _, _] parts
                && JsonElement.Parse(Base64Url.DecodeFromChars(parts[place]), _strict) is { ValueKind: JsonValueKind.Object } part)
            {
                return new TokenClaims(part);
            }
        }
        catch (Exception error) when (error is FormatException or JsonException or InvalidOperationException)
        {
            throw new BadTokenException("form", "Its parts are not JSON in Base64url.");
        }

        throw new BadTokenException("form", "It is missing, or is no JWT of three parts.");
    }

    private static string NonceIn(TokenClaims claims)
    {
        var nonce = claims.RequiredText("nonce");
        return nonce.Length >= ShortestNonce && !nonce.Any(char.IsControl)
            ? nonce
            : throw new BadTokenException("nonce", $"The claim nonce must be at least {ShortestNonce} random, printable characters.");
    }

    /// <summary>
    /// The library gives up on a standard claim of the wrong type, and does not say which. Reading that one throws its cause.
    /// </summary>
    private static BadTokenException UnreadableClaimIn(TokenClaims claims)
    {
        _ = claims.Has("sub") ? claims.RequiredText("sub") : null;
        Array.ForEach(["jti", "azp", "name", "email"], name => claims.Text(name));
        Array.ForEach(["iat", "exp"], name => claims.RequiredTime(name));
        _ = claims.Time("nbf");
        _ = claims.Audience();
        return new BadTokenException("form", "It is no JWT as RFC 7519 has it: a standard name in it has a value of the wrong type, or null.");
    }

    private TokenValidationParameters RulesFor(Client client, string type) => new()
    {
        ValidTypes = [type],
        ValidAlgorithms = [SecurityAlgorithms.HmacSha256],
        IssuerSigningKeys = client.Keys.Select(key => SigningKeys.Of(key).Key),
        ValidIssuer = client.Id,

        // The library's own would also take a token that is for others too, and would go by the system's clock.
        AudienceValidator = (audiences, _, _) => audiences.SequenceEqual([publicUrl.Origin]),
        LifetimeValidator = (_, expires, _, _) => expires is not null,
    };

    /// <summary>Why the library has refused. Only a token whose signature fits is quoted.</summary>
    private BadTokenException CauseOf(Exception refusal, string type, TokenClaims header, TokenClaims claims)
    {
        if (header.Text("typ") != type || header.Text("alg") != SecurityAlgorithms.HmacSha256)
        {
            return new BadTokenException("header", $"Its header must have the typ {type} and the alg HS256.");
        }

        return refusal switch
        {
            SecurityTokenInvalidSignatureException =>
                new BadTokenException(KeyTopic, "Its signature fits none of the client's keys. Give both sides the same Key."),
            SecurityTokenInvalidAudienceException =>
                new BadTokenException("aud", $"Its aud is {TokenClaims.Quote(claims.Audience())}, but we are {publicUrl.Origin}. The client must name our PublicUrl."),
            _ => UnreadableClaimIn(claims),
        };
    }
}
