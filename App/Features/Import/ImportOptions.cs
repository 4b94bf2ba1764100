namespace TwoFactorBlazor.Features.Import;

/// <param name="AdminRole">The role in the file whose members become admins. Without it, nobody does.</param>
/// <param name="Invite">Mail an invitation to those who have no password.</param>
internal sealed record ImportOptions(
    bool SkipInvalid = false,
    bool Invite = false,
    string? AdminRole = null,
    string? Encoding = null)
{
    /// <summary>What the admin says that columns mean.</summary>
    public IReadOnlyList<ColumnChoice> Columns { get; init; } = [];

    /// <summary>Of a Keycloak file that holds several.</summary>
    public string? Realm { get; init; }

    /// <summary>Firebase's hash parameters, as its console shows them. They hold a secret.</summary>
    public string? HashConfig { get; init; }

    public bool IsAdminRole(string role) =>
        AdminRole is not null && role.Equals(RoleNames.Of(AdminRole), StringComparison.OrdinalIgnoreCase);

    public bool MakesAdmin(ImportedUser user) => !user.Disabled && user.Roles.Exists(IsAdminRole);
}
