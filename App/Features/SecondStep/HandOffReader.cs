using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Checks a hand-off's form, signature and time. It touches no database.</summary>
internal sealed class HandOffReader(Settings settings, PublicUrl publicUrl, TimeProvider clock)
{
    public const string Type = "handoff+jwt";

    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(2);
    public static readonly TimeSpan Leeway = TimeSpan.FromSeconds(60);

    private const int ShortestNonce = 16;
    private const int LongestResume = 512;
    private const int MostRoles = 200;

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
    public HandOff Read(string token)
    {
        try
        {
            var claims = PartOf(token, 1);
            var client = ClientOf(token)
                ?? throw new BadHandOffException("iss", "Its iss is not the Id of a client in TwoFactor:Clients.");
            CheckHeader(PartOf(token, 0));
            var key = KeyThatSigned(token, client);
            var handOff = HandOffOf(client, claims);
            CheckAudience(claims.RequiredText("aud"));
            CheckTime(claims.RequiredTime("iat"), claims.RequiredTime("exp"), handOff.AuthTime);
            return handOff with { Key = key };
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

    private static void CheckHeader(HandOffClaims header)
    {
        if (header.Text("typ") != Type || header.Text("alg") != "HS256")
        {
            throw new BadHandOffException("header", $"Its header must have the typ {Type} and the alg HS256.");
        }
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

    /// <summary>Not by the JWT library, which gives the same answer for a wrong key and for a claim that it cannot read.</summary>
    private static byte[] KeyThatSigned(string token, Client client)
    {
        var lastDot = token.LastIndexOf('.');
        var signed = Encoding.UTF8.GetBytes(token[..lastDot]);
        var signature = Encoding.UTF8.GetBytes(token[(lastDot + 1)..]);
        return client.Keys.FirstOrDefault(Fits)
            ?? throw new BadHandOffException("key", "Its signature fits none of the client's keys. Give both sides the same Key.");

        bool Fits(byte[] key) => CryptographicOperations.FixedTimeEquals(signature, Base64Url.EncodeToUtf8(HMACSHA256.HashData(key, signed)));
    }

    private void CheckAudience(string audience)
    {
        if (audience != publicUrl.Origin)
        {
            var plain = string.Concat(audience.Where(c => !char.IsControl(c)));
            throw new BadHandOffException("aud", $"Its aud is {plain}, but we are {publicUrl.Origin}. The client must name our PublicUrl.");
        }
    }

    private void CheckTime(DateTimeOffset issuedAt, DateTimeOffset expiresAt, DateTimeOffset? authTime)
    {
        var now = clock.GetUtcNow();
        if (expiresAt - issuedAt > Lifetime)
        {
            throw new BadHandOffException("lifetime", "Its exp is more than two minutes after its iat.");
        }

        if (issuedAt > now + Leeway || expiresAt < now - Leeway)
        {
            throw new BadHandOffException(
                "clock", $"It was made at {issuedAt:u} and came at {now:u}. Unless someone opened an old link, one of the two clocks is wrong.");
        }

        if (authTime > issuedAt + Leeway)
        {
            throw new BadHandOffException("auth_time", "Its auth_time is later than its iat.");
        }
    }
}
