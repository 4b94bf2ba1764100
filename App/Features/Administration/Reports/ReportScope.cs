using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Reports;

/// <summary>Whom the two-factor report covers.</summary>
/// <param name="Domain">What follows the @, in the form in which addresses are stored. Subdomains do not count.</param>
internal sealed record ReportScope(Guid? RoleId = null, string? Domain = null)
{
    public static ReportScope Everybody { get; } = new();

    /// <summary>Also those whom their client no longer lists.</summary>
    public bool IncludesGone { get; init; }

    /// <param name="typedDomain">Such as example.com, @Example.com or a whole address. Empty for any.</param>
    public static Result<ReportScope> Read(Guid? roleId, string? typedDomain)
    {
        if (string.IsNullOrWhiteSpace(typedDomain))
        {
            return new ReportScope(roleId);
        }

        if (EmailAddress.Normalise($"a@{typedDomain.Split('@')[^1].Trim()}").IsRefused(out _, out var address))
        {
            return Reason.DomainInvalid;
        }

        return new ReportScope(roleId, address.Split('@')[1]);
    }

    public IQueryable<User> Apply(IQueryable<User> users)
    {
        var members = users.Where(u => IncludesGone || u.GoneAt == null).InRole(RoleId ?? Role.EveryoneId);
        var ending = $"@{Domain}";
        return Domain is null ? members : members.Where(u => u.Email!.EndsWith(ending));
    }
}
