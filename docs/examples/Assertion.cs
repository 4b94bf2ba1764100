using System.Security.Claims;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Example;

internal static class Assertion
{
    // app.UseAssertion(signingKey, "https://login.example.com", "https://shop.example.com").
    // Sets HttpContext.User, or leaves a stranger as one.
    public static void UseAssertion(this WebApplication app, string signingKey, string issuer, string audience)
    {
        var rules = new TokenValidationParameters
        {
            IssuerSigningKey = new SymmetricSecurityKey(Encoding.UTF8.GetBytes(signingKey)),
            ValidAlgorithms = [SecurityAlgorithms.HmacSha256],
            ValidAudience = audience,
            ValidIssuer = issuer,
            ClockSkew = TimeSpan.FromSeconds(5),
            NameClaimType = "name",
            RoleClaimType = "groups",
        };
        app.Use(async (http, next) =>
        {
            var result = await new JsonWebTokenHandler().ValidateTokenAsync(http.Request.Headers["Remote-Assertion"], rules);
            http.User = result.IsValid ? new ClaimsPrincipal(result.ClaimsIdentity) : http.User;
            await next(http);
        });
    }
}
