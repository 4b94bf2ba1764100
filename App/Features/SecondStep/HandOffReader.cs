using System.Buffers.Text;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// Has the JWT library check a hand-off, names the cause if that refuses, and adds our protocol's own rules.
/// It touches no database.
/// </summary>
internal sealed class HandOffReader(Settings settings, PublicUrl publicUrl, TimeProvider clock)
{
    public const string Type = "handoff+jwt";

    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(2);
    public static readonly TimeSpan Leeway = TimeSpan.FromSeconds(60);

    private const int ShortestNonce = 16;
    private const int LongestResume = 512;
    private const int MostRoles = 200;

    private static readonly JsonWebTokenHandler _tokens = new();

    // The library would take the last of two claims with one name, where another reader may take the first.
    private static readonly JsonDocumentOptions _strict = new() { AllowDuplicateProperties = false };

    /// <summary>The client that a token claims to be from. Nothing is checked.</summary>
    public Client? ClientOf(string token)
    {
        try
        {
            return settings.FindClient(PartOf(token, 1).Text("iss"));
        }
        catch (Exception error) when (error is BadHandOffException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <exception cref="BadHandOffException">With the cause.</exception>
    public async Task<HandOff> ReadAsync(string token)
    {
        try
        {
            var (claims, header) = (PartOf(token, 1), PartOf(token, 0));
            var client = settings.FindClient(claims.Text("iss"))
                ?? throw new BadHandOffException("iss", "Its iss is not the Id of a client in TwoFactor:Clients.");

            var check = await _tokens.ValidateTokenAsync(token, RulesFor(client));
            if (!check.IsValid)
            {
                throw CauseOf(check.Exception, client, header, claims);
            }

            // RFC 7515 demands this, and the library leaves it out.
            if (header.Has("crit"))
            {
                throw new BadHandOffException("header", "Its header has crit, and we know no extensions.");
            }

            var handOff = HandOffOf(client, claims);
            CheckIssueTime(claims.RequiredTime("iat"), claims.RequiredTime("exp"), handOff.AuthTime);
            return handOff with { Key = ((SymmetricSecurityKey)check.SecurityToken.SigningKey).Key };
        }
        catch (InvalidOperationException)
        {
            throw new BadHandOffException("form", "It holds text that is not Unicode.");
        }
    }

    private static HandOffClaims PartOf(string token, int place)
    {
        try
        {
            if (token.Split('.') is [_, _, _] parts
                && JsonElement.Parse(Base64Url.DecodeFromChars(parts[place]), _strict) is { ValueKind: JsonValueKind.Object } part)
            {
                return new HandOffClaims(part);
            }
        }
        catch (Exception error) when (error is FormatException or JsonException)
        {
            throw new BadHandOffException("form", "Its parts are not JSON in Base64url.");
        }

        throw new BadHandOffException("form", "It is missing, or is no JWT of three parts.");
    }

    private static HandOff HandOffOf(Client client, HandOffClaims claims)
    {
        var (subject, nonce) = (claims.RequiredText("sub"), claims.RequiredText("nonce"));
        if (subject.Any(char.IsControl))
        {
            throw new BadHandOffException("sub", "The claim sub has a control character.");
        }

        if (nonce.Length < ShortestNonce || nonce.Any(char.IsControl))
        {
            throw new BadHandOffException("nonce", $"The claim nonce must be at least {ShortestNonce} random, printable characters.");
        }

        // An address or name that we cannot use is passed over, or it would lock its user out.
        return new HandOff(client, subject, nonce)
        {
            Purpose = PurposeOf(claims.Text("purpose")),
            Email = EmailAddress.Normalise(claims.Text("email") ?? "").IsRefused(out _, out var email) ? null : email,
            Name = TypedLine.Name(claims.Text("name") ?? "", HandOffClaims.LongestText).IsRefused(out _, out var name) ? null : name,
            Language = LanguageTag.Normalise(claims.Text("locale")),
            Roles = claims.Texts("roles", MostRoles)?.Select(RoleNames.Of).OfType<string>().DistinctBy(User.KeyOf).ToList(),
            RequiredFrom = claims.Time("required_from"),
            AuthTime = claims.Time("auth_time"),
            PasswordVersion = claims.Text("password_version"),
            Resume = claims.Text("resume", LongestResume),
        };
    }

    private static VisitPurpose PurposeOf(string? text) => text switch
    {
        null or "sign_in" => VisitPurpose.SignIn,
        "recheck" => VisitPurpose.Recheck,
        "step_up" => VisitPurpose.StepUp,
        "security" => VisitPurpose.Security,
        _ => throw new BadHandOffException("purpose", "The claim purpose must be sign_in, recheck, step_up or security."),
    };

    /// <summary>
    /// The library gives up on a standard claim of the wrong type, and does not say which. Reading that one throws its cause.
    /// </summary>
    private static BadHandOffException UnreadableClaimIn(Client client, HandOffClaims claims)
    {
        _ = HandOffOf(client, claims);
        Array.ForEach(["jti", "azp"], name => claims.Text(name));
        Array.ForEach(["iat", "exp"], name => claims.RequiredTime(name));
        _ = claims.Time("nbf");
        _ = claims.Audience();
        return new BadHandOffException("form", "It is no JWT as RFC 7519 has it: a standard name in it has a value of the wrong type, or null.");
    }

    private TokenValidationParameters RulesFor(Client client) => new()
    {
        ValidTypes = [Type],
        ValidAlgorithms = [SecurityAlgorithms.HmacSha256],
        IssuerSigningKeys = client.Keys.Select(key => new SymmetricSecurityKey(key)),
        ValidIssuer = client.Id,

        // The library's own would also take a token that is for others too, and would go by the system's clock.
        AudienceValidator = (audiences, _, _) => audiences.SequenceEqual([publicUrl.Origin]),
        LifetimeValidator = (notBefore, expires, _, _) => expires is { } end && !HasPassed(end) && !IsToCome(notBefore),
    };

    /// <summary>Why the library has refused. Only a token whose signature fits is quoted.</summary>
    private BadHandOffException CauseOf(Exception refusal, Client client, HandOffClaims header, HandOffClaims claims)
    {
        if (header.Text("typ") != Type || header.Text("alg") != SecurityAlgorithms.HmacSha256)
        {
            return new BadHandOffException("header", $"Its header must have the typ {Type} and the alg HS256.");
        }

        return refusal switch
        {
            SecurityTokenInvalidSignatureException =>
                new BadHandOffException("key", "Its signature fits none of the client's keys. Give both sides the same Key."),
            SecurityTokenInvalidAudienceException => WrongAudience(claims.Audience()),
            SecurityTokenInvalidLifetimeException => OutOfTime(claims),
            _ => UnreadableClaimIn(client, claims),
        };
    }

    private BadHandOffException WrongAudience(string audience)
    {
        var plain = string.Concat(audience.Where(c => !char.IsControl(c)));
        return new BadHandOffException("aud", $"Its aud is {plain}, but we are {publicUrl.Origin}. The client must name our PublicUrl.");
    }

    private BadHandOffException OutOfTime(HandOffClaims claims)
    {
        var (issuedAt, expiresAt) = (claims.RequiredTime("iat"), claims.RequiredTime("exp"));
        if (HasPassed(expiresAt) || IsToCome(issuedAt))
        {
            return WrongClock(issuedAt);
        }

        return new BadHandOffException("nbf", $"Its nbf is {claims.Time("nbf"):u}, but it came at {clock.GetUtcNow():u}.");
    }

    private BadHandOffException WrongClock(DateTimeOffset issuedAt) => new(
        "clock",
        $"It was made at {issuedAt:u} and came at {clock.GetUtcNow():u}. Unless someone opened an old link, one of the two clocks is wrong.");

    private void CheckIssueTime(DateTimeOffset issuedAt, DateTimeOffset expiresAt, DateTimeOffset? authTime)
    {
        if (expiresAt - issuedAt > Lifetime)
        {
            throw new BadHandOffException("lifetime", "Its exp is more than two minutes after its iat.");
        }

        if (IsToCome(issuedAt))
        {
            throw WrongClock(issuedAt);
        }

        if (authTime > issuedAt + Leeway)
        {
            throw new BadHandOffException("auth_time", "Its auth_time is later than its iat.");
        }
    }

    private bool HasPassed(DateTimeOffset time) => time < clock.GetUtcNow() - Leeway;

    private bool IsToCome(DateTimeOffset? time) => time > clock.GetUtcNow() + Leeway;
}
