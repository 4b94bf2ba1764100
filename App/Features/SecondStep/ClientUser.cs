using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>What a client says of one of its users, in a hand-off or in its directory.</summary>
/// <param name="Subject">Their id, as the client spells it.</param>
internal sealed record ClientUser(string ClientId, string Subject)
{
    private const int MostRoles = 1000;

    public string? Email { get; init; }

    public string? Name { get; init; }

    public string? Language { get; init; }

    /// <summary>Under the names that they have here. Null if it says nothing of roles.</summary>
    public IReadOnlyList<string>? Roles { get; init; }

    /// <summary>Only those with a rule are named, so the user keeps all others.</summary>
    public bool RolesAreShortened { get; init; }

    public DateTimeOffset? RequiredFrom { get; init; }

    public string CanonicalSubject => Subjects.Canonical(Subject);

    public string AccountName => ClientLogin.NameOf(ClientId, Subject);

    /// <exception cref="BadTokenException">With the cause.</exception>
    public static ClientUser Read(string clientId, TokenClaims claims)
    {
        var subject = claims.RequiredText("sub");
        if (subject.Any(char.IsControl))
        {
            throw new BadTokenException("sub", "The claim sub has a control character.");
        }

        // An address or name that we cannot use is passed over, or it would lock its user out.
        return new ClientUser(clientId, subject)
        {
            Email = EmailAddress.Normalise(claims.Text("email") ?? "").IsRefused(out _, out var email) ? null : email,
            Name = TypedLine.Name(claims.Text("name") ?? "", TokenClaims.LongestText).IsRefused(out _, out var name) ? null : name,
            Language = LanguageTag.Normalise(claims.Text("locale")),
            Roles = claims.Texts("roles", MostRoles)?.Select(RoleNames.Of).OfType<string>().DistinctBy(User.KeyOf).ToList(),
            RolesAreShortened = claims.Flag("shortened"),
            RequiredFrom = claims.Time("required_from"),
        };
    }
}
