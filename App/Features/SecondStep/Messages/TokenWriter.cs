using System.Text.Json.Nodes;
using Microsoft.IdentityModel.JsonWebTokens;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.SecondStep.Messages;

/// <summary>Signs what we say to a client. docs/second-step-protocol.md has the claims.</summary>
internal sealed class TokenWriter(PublicUrl publicUrl, TimeProvider clock)
{
    private static readonly JsonWebTokenHandler _tokens = new() { SetDefaultTimesOnTokenCreation = false };

    /// <summary>Seconds since 1970, with the milliseconds that are stored. No time is 0.</summary>
    public static decimal Seconds(DateTimeOffset? time) => (time?.ToUnixTimeMilliseconds() ?? 0) / 1000m;

    public string Sign(string type, Counterpart to, JsonObject claims)
    {
        var now = clock.GetUtcNow();
        claims["iss"] = publicUrl.Origin;
        claims["aud"] = to.Client.Id;
        claims["nonce"] = to.Nonce;
        claims["iat"] = Seconds(now);
        claims["exp"] = Seconds(now + TokenReader.Lifetime);

        return _tokens.CreateToken(claims.ToJsonString(), SigningKeys.Of(to.Key), new Dictionary<string, object> { ["typ"] = type });
    }
}
