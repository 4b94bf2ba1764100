using System.Text.Json;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>A realm as <c>kc.sh export</c> writes it, a user file beside it, or one realm of a list.</summary>
internal sealed class KeycloakFile : UserFile
{
    private const int MaxGroupBytes = 32 * 1024 * 1024;

    private readonly TextFile _text;

    /// <summary>The file is only a list of users.</summary>
    private readonly bool _isBare;

    /// <summary>The realm's place in a list of them, or null.</summary>
    private readonly int? _index;

    /// <summary>For each group's path, the realm roles that it and its parents give.</summary>
    private readonly Dictionary<string, string[]> _groupRoles = [];

    public KeycloakFile(TextFile text, int? index = null, bool isBare = false)
    {
        _text = text;
        _isBare = isBare;
        _index = index;
        foreach (var group in ItemsOf("groups", MaxGroupBytes))
        {
            AddGroup(group, parentPath: "", inherited: []);
        }

        if (!ItemsOf("users").Any())
        {
            throw new ImportException(ProblemCode.EmptyRealm);
        }

        if (ItemsOf("federatedUsers").Count() is > 0 and var federated)
        {
            Notes.Add(new Note(NoteCode.FederatedUsers, federated));
        }
    }

    public override string Kind => "Keycloak realm export";

    public static KeycloakFile OfList(TextFile text, string? realm)
    {
        var names = JsonWalk.At(text, "[].realm").Select(JsonCells.TextOf).ToList();
        var index = realm is null && names.Count == 1 ? 0 : names.FindIndex(name => name == realm);
        if (index < 0)
        {
            throw new ImportException(ProblemCode.SeveralRealms, names) { Need = ImportNeed.Realm };
        }

        return new KeycloakFile(text, index);
    }

    /// <summary>An export that has the passwords has every kind of credential.</summary>
    public override IEnumerable<UserField> AlwaysShown(ColumnMap map) => map.Has(UserField.PasswordHash) ? [UserField.TotpSecret] : [];

    public override IEnumerable<SourceRow> Read() => ItemsOf("users")
        .Index()
        .Where(user => user.Item.TextAt("serviceAccountClientId") is null)
        .Select(user => ToRow(user.Index + 1, user.Item));

    private static bool IsBuiltIn(string role) =>
        role is "offline_access" or "uma_authorization" || role.StartsWith("default-roles-", StringComparison.Ordinal);

    private static void AddRoles(SourceRow row, string column, IEnumerable<string> names)
    {
        foreach (var name in names.Distinct())
        {
            row.Add(new Cell(column, name, UserField.Roles) { IsItem = true });
        }
    }

    private static IEnumerable<string> TextsOf(JsonElement list) => list.Items().Select(JsonCells.TextOf);

    private IEnumerable<JsonElement> ItemsOf(string list, int maxBytes = JsonWalk.MaxUserBytes)
    {
        var inRealm = _index is null ? $"{list}.[]" : $"[].{list}.[]";
        var wanted = _isBare && list == "users" ? "[]" : inRealm;
        var realm = -1;
        foreach (var item in new JsonWalk(_text, IsWanted, maxBytes).Values())
        {
            yield return item;
        }

        bool IsWanted(string place)
        {
            realm += place == "[]" ? 1 : 0;
            return place == wanted && (_index is null || realm == _index);
        }
    }

    private void AddGroup(JsonElement group, string parentPath, string[] inherited)
    {
        var path = group.TextAt("path") ?? $"{parentPath}/{group.TextAt("name")}";
        string[] roles = [.. inherited, .. TextsOf(group.Part("realmRoles"))];
        _groupRoles[path.TrimStart('/')] = roles;
        foreach (var child in group.Part("subGroups").Items())
        {
            AddGroup(child, path, roles);
        }
    }

    private SourceRow ToRow(int number, JsonElement user)
    {
        var row = new SourceRow(number);
        if (user.ValueKind != JsonValueKind.Object)
        {
            row.Flaw = ("users", ProblemCode.NotAKeycloakUser);
        }

        foreach (var (name, value) in JsonCells.PropertiesOf(user))
        {
            AddProperty(row, name, value);
        }

        // Keycloak takes a user who is not said to be enabled as disabled.
        row.Add(new Cell("enabled", user.TextAt("enabled") ?? "false", UserField.Active));

        var groups = TextsOf(user.Part("groups")).Select(path => path.TrimStart('/')).ToList();
        var roles = TextsOf(user.Part("realmRoles"))
            .Concat(groups.SelectMany(path => _groupRoles.GetValueOrDefault(path, [])));
        AddRoles(row, "realmRoles", roles.Where(role => !IsBuiltIn(role)));
        AddRoles(row, "groups", groups);
        if (!groups.TrueForAll(_groupRoles.ContainsKey))
        {
            row.Notes.Add(NoteCode.UndefinedGroups);
        }

        return row;
    }

    private static void AddProperty(SourceRow row, string name, JsonElement value)
    {
        switch (ColumnName.KeyOf(name))
        {
            case "enabled" or "groups" or "realmroles" or "notbefore" or "disableablecredentialtypes" or "access":
                break;
            case "credentials":
                KeycloakCredentials.Add(row, value);
                break;
            case "totp":
                // False says nothing: newer versions write it beside a working credential.
                row.Add(
                    new Cell(name, CellText.Flag(JsonCells.TextOf(value)) is true ? "yes" : "", UserField.TwoFactor));
                break;
            case "requiredactions" when TextsOf(value).Contains("UPDATE_PASSWORD"):
                row.Notes.Add(NoteCode.PasswordChangeDropped);
                break;
            case "requiredactions" or "clientroles" or "applicationroles" or "clientconsents" or "federatedidentities":
                var isFilled = value.Items().Any() || JsonCells.PropertiesOf(value).Any();
                row.Add(new Cell(name, isFilled ? "yes" : "", UserField.Ignore));
                break;
            default:
                JsonCells.AddProperty(row, parent: "", name, value);
                break;
        }
    }
}
