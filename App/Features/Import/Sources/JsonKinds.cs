using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>Tells the kinds of JSON apart by the places that their values have.</summary>
internal static class JsonKinds
{
    private const int MostPlaces = 20_000;

    public static UserFile Open(TextFile text, ImportOptions options)
    {
        var places = PlacesIn(text);
        if (places.Contains("[].realm") && (places.Contains("[].users") || places.Contains("[].clients")))
        {
            return KeycloakFile.OfList(text, options.Realm);
        }

        if (HasKeycloakUsers(places, "users.[]") || (places.Contains("realm") && !places.Contains("email")))
        {
            return new KeycloakFile(text);
        }

        if (HasKeycloakUsers(places, "[]"))
        {
            return new KeycloakFile(text, isBare: true);
        }

        if (Array.Find(["[].", ""], list => places.Contains($"{list}model") && places.Contains($"{list}fields")) is { } entries)
        {
            return new DjangoFile(text, entries.TrimEnd('.'));
        }

        var users = PlaceOfUsers(places, options);
        var isFirebase = places.Contains($"{users}.localId")
            || (places.Contains($"{users}.uid") && places.Contains($"{users}.passwordSalt"));
        var file = isFirebase ? new FirebaseFile(text, users, options.HashConfig) : new JsonUsersFile(text, users);
        file.Unmatched.UnionWith(ListsOfFactorsOrBans(places, users));
        return file;
    }

    private static HashSet<string> PlacesIn(TextFile text)
    {
        HashSet<string> places = [];
        _ = new JsonWalk(text, Note).Values().Count();
        return places;

        bool Note(string place)
        {
            if (places.Count < MostPlaces)
            {
                places.Add(place);
            }

            return false;
        }
    }

    /// <summary>A hand-written file may lack the realm's name, but then has what only Keycloak's users have.</summary>
    private static bool HasKeycloakUsers(HashSet<string> places, string list) =>
        places.Contains($"{list}.realmRoles")
            || (places.Contains($"{list}.credentials.[]") && places.Contains($"{list}.username"));

    /// <summary>The lists and objects that lie beside the users, and that may tell of factors or bans.</summary>
    private static IEnumerable<string> ListsOfFactorsOrBans(HashSet<string> places, string users) => places
        .Select(place => place.Split('.'))
        .Where(path => users is not ("" or "[]") && path.Length > 1 && $"{path[0]}.[]" != users)
        .Where(path => NameSigns.HintsAtFactorOrBan(path[0], path[^1]))
        .Select(path => path[0]);

    private static string PlaceOfUsers(HashSet<string> places, ImportOptions options)
    {
        // Under a name that we do not know, the address can still be mapped.
        var unnamed = Array.Find(["users.[]", "[]"], list =>
            places.Any(place => place.StartsWith($"{list}.", StringComparison.Ordinal)));

        // An id is the last sign, since all kinds of objects have one.
        return PlaceWith(places, IsEmailName)
            ?? unnamed
            ?? PlaceWith(places, options.ShowsLinkedUsers)
            ?? PlaceWithNestedEmail(places)
            ?? throw new ImportException(ProblemCode.NoUserList, options.KeyField);
    }

    /// <summary>Where objects with such a property lie: one a line, in a list, or in a list under one name.</summary>
    private static string? PlaceWith(HashSet<string> places, Func<string, bool> showsUser)
    {
        if (Array.Find(["", "[]."], HoldsUsers) is { } top)
        {
            return top.TrimEnd('.');
        }

        var lists = places
            .Where(place => place.Split('.') is [_, "[]"] && HoldsUsers($"{place}.") && !NameSigns.HintsAtFactorOrBan(place))
            .ToList();
        if (lists is [var first, var second, ..])
        {
            throw new ImportException(ProblemCode.SeveralUserLists, first[..^3], second[..^3]);
        }

        return lists.SingleOrDefault();

        bool HoldsUsers(string prefix) => places
            .Where(place => place.StartsWith(prefix, StringComparison.Ordinal))
            .Select(place => place[prefix.Length..])
            .Any(name => !name.Contains("[]", StringComparison.Ordinal) && showsUser(name));
    }

    /// <summary>The address lies deeper, as in <c>contact.email</c>. With several, the top is not one user.</summary>
    private static string? PlaceWithNestedEmail(HashSet<string> places)
    {
        var inLists = places.Where(place => place.Contains("[]", StringComparison.Ordinal)).ToHashSet();
        var isOneUser = places.Except(inLists).Count(EndsInEmailName) == 1;
        return PlaceWith(inLists, EndsInEmailName) ?? (isOneUser ? "" : null);

        static bool EndsInEmailName(string name) => KnownHeadings.FieldOf(name.Split('.')[^1]) is UserField.Email;
    }

    private static bool IsEmailName(string name) =>
        name == "identifiers" || KnownHeadings.FieldOf(name) is UserField.Email or UserField.Username;
}
