using System.Security.Claims;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>The mark on a request's principal, where a circuit or hub finds it too. It has no claims, so no cookie can carry it.</summary>
internal sealed class MarkIdentity(DateTimeOffset endsAt, DateTimeOffset? factorGivenAt) : ClaimsIdentity
{
    public DateTimeOffset EndsAt => endsAt;

    public DateTimeOffset? FactorGivenAt => factorGivenAt;

    public static MarkIdentity? Of(ClaimsPrincipal? principal) => principal?.Identities.OfType<MarkIdentity>().FirstOrDefault();

    public static ClaimsPrincipal Without(ClaimsPrincipal principal) =>
        Of(principal) is null ? principal : new(principal.Identities.Where(identity => identity is not MarkIdentity));

    public override ClaimsIdentity Clone() => new MarkIdentity(endsAt, factorGivenAt);
}
