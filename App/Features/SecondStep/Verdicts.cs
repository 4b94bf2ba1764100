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
    public string UrlFor(Client client, byte[] key, User user, string nonce, Given given)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        var claims = new Dictionary<string, object>
        {
            ["sub"] = user.ExternalId!,
            ["nonce"] = nonce,
            ["resume"] = ResumeOf(user, FactsOf(given)),
            ["proof"] = given.Name ?? "none",
        };
        if (given.FactorAt is { } givenAt)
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
    public Given? GivenIn(string? resume, User user)
    {
        if (resume?.Split('.') is not [var kind, var time, _])
        {
            return null;
        }

        var expected = ResumeOf(user, $"{kind}.{time}");
        if (!CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(resume), Encoding.UTF8.GetBytes(expected)))
        {
            return null;
        }

        if (!Enum.TryParse<FactorKind>(kind, out var factor))
        {
            return new Given();
        }

        var wasGiven = uint.TryParse(time, CultureInfo.InvariantCulture, out var seconds);
        return wasGiven ? new Given().AndFactor(factor, DateTimeOffset.FromUnixTimeSeconds(seconds)) : new Given().AndTrust(factor);
    }

    /// <summary>The factor and when it was given, or what earned the trust and no time.</summary>
    private static string FactsOf(Given given) =>
        FormattableString.Invariant($"{(given.Factor ?? given.TrustEarnedWith)?.ToString() ?? "Password"}.{given.FactorAt?.ToUnixTimeSeconds()}");

    private string ResumeOf(User user, string facts) => $"{facts}.{keys.Fingerprint($"resume {user.Id} {user.ClientLogin!.ResumeStamp} {facts}")}";
}
