using System.Text.Json;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// A realm as <c>kc.sh export</c> writes it, or one of the user files that it writes beside the realm.
/// </summary>
internal sealed class KeycloakFile : UserFile
{
    private static readonly JsonSerializerOptions _json =
        new(JsonSerializerDefaults.Web) { AllowTrailingCommas = true, ReadCommentHandling = JsonCommentHandling.Skip };

    private readonly TextFile _text;

    /// <summary>For each group's path, the realm roles that it and its parents give.</summary>
    private readonly Dictionary<string, string[]> _groupRoles = [];

    public KeycloakFile(TextFile text)
    {
        _text = text.Opening[0] == '{'
            ? text
            : throw new ImportException("This JSON is a list, perhaps of several realms. Export one realm: kc.sh export --realm NAME --file FILE");
        foreach (var group in new JsonArrays(text, "groups").Items())
        {
            AddGroup(
                Parse<Group>(group) ?? throw new ImportException("The groups in this JSON are not Keycloak's."),
                []);
        }
    }

    public override string Kind => "Keycloak realm export";

    public override IEnumerable<ImportedUser> Read()
    {
        var number = 0;
        foreach (var item in new JsonArrays(_text, "users").Items())
        {
            var user = new ImportedUser(++number);
            var account = Parse<Account>(item);
            if (account is null)
            {
                user.Refuse("users", "This entry is not a Keycloak user.");
                yield return user;
            }
            else if (account.ServiceAccountClientId is null)
            {
                yield return Fill(user, account);
            }
        }

        if (number == 0)
        {
            throw new ImportException("This JSON has no users. Keycloak's admin console leaves them out; use kc.sh export --realm NAME --file FILE");
        }
    }

    private ImportedUser Fill(ImportedUser user, Account account)
    {
        user.SetEmail(
            "email",
            string.IsNullOrWhiteSpace(account.Email) && account.Username?.Contains('@', StringComparison.Ordinal) == true ? account.Username : account.Email);
        user.SetName("firstName", $"{account.FirstName} {account.LastName}");
        user.Disabled = account.Enabled == false;

        string[] groups = [.. account.Groups?.OfType<string>() ?? []];
        var roles = (account.RealmRoles?.OfType<string>() ?? []).Concat(
            groups.SelectMany(path => _groupRoles.GetValueOrDefault(path, [])));
        user.AddRoles(
            "realmRoles",
            roles.Where(role =>
                role is not ("offline_access" or "uma_authorization")
                    && !role.StartsWith("default-roles-", StringComparison.Ordinal)));
        user.AddRoles("groups", groups.Select(path => path.TrimStart('/')));

        KeycloakCredentials.Carry(
            user,
            [.. account.Credentials?.OfType<KeycloakCredential>() ?? []],
            account.Totp == true);
        user.Notes.AddRange(
            account.EmailVerified == false ? ["The address was never confirmed, and counts as confirmed here."] : []);
        user.Notes.AddRange(account.RequiredActions?.Contains("UPDATE_PASSWORD") == true
            ? ["Keycloak would have asked for a new password. Here the present one goes on working."]
            : []);
        return user;
    }

    private void AddGroup(Group group, string[] inherited)
    {
        var roles = _groupRoles[group.Path ?? ""] = [.. inherited, .. group.RealmRoles?.OfType<string>() ?? []];
        foreach (var child in group.SubGroups?.OfType<Group>() ?? [])
        {
            AddGroup(child, roles);
        }
    }

    private static T? Parse<T>(JsonElement item)
        where T : class
    {
        try
        {
            return item.Deserialize<T>(_json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Group(string? Path, string?[]? RealmRoles, Group?[]? SubGroups);

    private sealed record Account(
        string? Username,
        string? Email,
        bool? EmailVerified,
        string? FirstName,
        string? LastName,
        bool? Enabled,
        bool? Totp,
        string? ServiceAccountClientId,
        KeycloakCredential?[]? Credentials,
        string?[]? RequiredActions,
        string?[]? RealmRoles,
        string?[]? Groups);
}
