using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>The signed form of an identity, which an app can trust even where it can be reached directly.</summary>
internal sealed class AppAssertions(PublicUrl publicUrl, TimeProvider clock)
{
    private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(1);
    private static readonly JsonWebTokenHandler _tokens = new() { SetDefaultTimesOnTokenCreation = false };

    /// <summary>A JWT, or null for an app that has no signing key.</summary>
    public string? Sign(GuardedApp app, AppIdentity user)
    {
        if (app.SigningKey is null)
        {
            return null;
        }

        var now = clock.GetUtcNow().UtcDateTime;
        return _tokens.CreateToken(new SecurityTokenDescriptor
        {
            Issuer = publicUrl.Origin,
            Audience = app.To(""),
            IssuedAt = now,
            Expires = now + _lifetime,
            Claims = ClaimsOf(user),
            SigningCredentials = new SigningCredentials(new SymmetricSecurityKey(app.SigningKey), SecurityAlgorithms.HmacSha256),
        });
    }

    private static Dictionary<string, object> ClaimsOf(AppIdentity user)
    {
        var claims = new Dictionary<string, object?>
        {
            ["sub"] = user.Id.ToString(),
            ["email"] = user.Email,
            ["name"] = user.Name,
            ["groups"] = user.Groups,
            ["external_id"] = user.ExternalId,
            ["preferred_username"] = user.Username,
            ["auth_time"] = user.ProvedAt?.ToUnixTimeSeconds(),
            ["proof"] = user.Given.Name ?? "password",
        };
        return claims.Where(claim => claim.Value is not null).ToDictionary(claim => claim.Key, claim => claim.Value!);
    }
}
