using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Signs our yes, and reads the <c>resume</c> of an earlier one. Those who call it have checked that it is earned.</summary>
internal sealed class Verdicts(PublicUrl publicUrl, KeyRing keys, TimeProvider clock)
{
    private static readonly JsonWebTokenHandler _tokens = new() { SetDefaultTimesOnTokenCreation = false };

    /// <summary>The client's URL that takes the verdict.</summary>
    public string UrlFor(Client client, byte[] key, User user, string nonce, Proof proof)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        var claims = new Dictionary<string, object>
        {
            ["sub"] = user.ExternalId!,
            ["nonce"] = nonce,
            ["resume"] = ResumeOf(user, proof),
            ["proof"] = proof.Name,
        };
        if (proof.GivenAt is { } givenAt)
        {
            claims["auth_time"] = givenAt.ToUnixTimeSeconds();
        }

        return client.BackWith(_tokens.CreateToken(new SecurityTokenDescriptor
        {
            TokenType = "verdict+jwt",
            Issuer = publicUrl.Origin,
            Audience = client.Id,
            IssuedAt = now,
            Expires = now + HandOffReader.Lifetime,
            Claims = claims,
            SigningCredentials = new SigningCredentials(new SymmetricSecurityKey(key), SecurityAlgorithms.HmacSha256),
        }));
    }

    /// <summary>What that verdict rested on. Null if it is not this account's, or its sign-ins have been ended since.</summary>
    public Proof? ProofIn(string? resume, User user)
    {
        if (resume?.Split('.') is not [var kind, var time, _] || !Enum.TryParse<ProofKind>(kind, out var given))
        {
            return null;
        }

        var wasGiven = uint.TryParse(time, CultureInfo.InvariantCulture, out var seconds);
        var proof = new Proof(given, wasGiven ? DateTimeOffset.FromUnixTimeSeconds(seconds) : null);
        var isOurs = CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(resume), Encoding.UTF8.GetBytes(ResumeOf(user, proof)));
        return isOurs ? proof : null;
    }

    private string ResumeOf(User user, Proof proof)
    {
        var facts = FormattableString.Invariant($"{proof.Kind}.{proof.GivenAt?.ToUnixTimeSeconds()}");
        return $"{facts}.{keys.Fingerprint($"resume {user.Id} {user.ResumeStamp} {facts}")}";
    }
}
