using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;

namespace TwoFactorBlazor.AspNetCore.StepUp;

/// <summary>When a factor was given, on a request's principal, where a circuit or hub finds it too. It has no claims, so no cookie can carry it.</summary>
internal sealed class MarkIdentity(DateTimeOffset factorGivenAt) : ClaimsIdentity
{
    public DateTimeOffset FactorGivenAt => factorGivenAt;

    public static MarkIdentity? Of(ClaimsPrincipal principal) => principal.Identities.OfType<MarkIdentity>().FirstOrDefault();

    public static ClaimsPrincipal Without(ClaimsPrincipal principal) =>
        Of(principal) is null ? principal : new(principal.Identities.Where(identity => identity is not MarkIdentity));

    /// <summary>In a copy, since a ticket store may share its principal between requests.</summary>
    public static AuthenticateResult AddedTo(AuthenticateResult result, DateTimeOffset factorGivenAt)
    {
        var principal = Without(result.Principal!).Clone();
        principal.AddIdentity(new MarkIdentity(factorGivenAt));
        return AuthenticateResult.Success(new AuthenticationTicket(principal, result.Properties, result.Ticket!.AuthenticationScheme));
    }

    public override ClaimsIdentity Clone() => new MarkIdentity(factorGivenAt);
}
