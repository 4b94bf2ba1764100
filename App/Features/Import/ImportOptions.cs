using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import;

/// <summary>What the admin says of the addresses in a file that does not show who confirmed theirs.</summary>
internal enum EmailStatus
{
    Confirmed,
    Unconfirmed,
}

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

    /// <summary>Of a database that has several tables of users.</summary>
    public string? Table { get; init; }

    /// <summary>Firebase's hash parameters, as its console shows them. They hold a secret.</summary>
    public string? HashConfig { get; init; }

    /// <summary>The id of the client whose linked accounts the users become.</summary>
    public string? Client { get; init; }

    /// <summary>The admin says that the users sign in here, and are no client's.</summary>
    public bool IsForOwnAccounts { get; init; }

    /// <summary>The admin says that nobody has a factor or ban which the file cannot show.</summary>
    public bool NoneMissing { get; init; }

    public EmailStatus? EmailStatus { get; init; }

    /// <summary>Also bring over what has changed in accounts that are here.</summary>
    public bool Update { get; init; }

    /// <summary>Users are then known by their id, and need no address.</summary>
    public bool IsLinking => Client is not null;

    /// <summary>What every user of the file must have.</summary>
    public UserField KeyField => IsLinking ? UserField.Id : UserField.Email;

    /// <summary>Whether a heading shows a list of users that may have no addresses. None does without a client.</summary>
    public bool ShowsLinkedUsers(string heading) => IsLinking
        && (IsMappedToId(heading)
            || KnownHeadings.FieldOf(heading) is UserField.Id or UserField.Username or UserField.TotpSecret or UserField.TotpSecretHex);

    public bool IsAdminRole(string role) =>
        AdminRole is not null && role.Equals(RoleNames.Of(AdminRole), StringComparison.OrdinalIgnoreCase);

    public bool MakesAdmin(ImportedUser user) => user.Exported?.Admin ?? (!user.Disabled && user.Roles.Exists(IsAdminRole));

    private bool IsMappedToId(string heading) =>
        Columns.Any(choice => choice.Field == UserField.Id && ColumnName.KeyOf(choice.Column) == ColumnName.KeyOf(heading));
}
