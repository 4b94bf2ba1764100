namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// A SQLite database, such as ASP.NET Core Identity's. Its tables are found by their columns, whatever they are called.
/// </summary>
internal sealed class SqliteFile : UserFile
{
    private const string Role = "roles";
    private const string AuthenticatorKey = "AuthenticatorKey";
    private const string RecoveryCodes = "RecoveryCodes";
    private const string Passkey = "passkey";

    private readonly SqliteSource _source;
    private readonly SideValues _side = new();
    private readonly SqliteTable _users;

    private SqliteFile(SqliteSource source, ImportOptions options)
    {
        _source = source;
        source.Connection.Open();
        var tables = SqliteTable.AllOf(source.Connection);
        _users = UsersAmong(tables) ?? LinkedUsersAmong(tables, options) ?? throw NoUsers(options);
        foreach (var table in tables.Where(table => table != _users))
        {
            Keep(table, tables);
        }

        var strays = _side.KindsWithoutOwner(_users.Rows().Select(KeyOf)).Except([Role, Passkey]);
        Unmatched.UnionWith(strays.Select(kind => $"{kind.Split('.')[0]} without a user"));
        if (source.MayLackChanges)
        {
            Notes.Add("If this file was copied while the old app was running, its newest users and authenticators may be missing. Stop that app first.");
        }
    }

    public override string Kind =>
        _users.Has("twofactorenabled", "lockoutenabled") ? "ASP.NET Core Identity database" : "SQLite database";

    public override IEnumerable<string> Headings => _users.Columns;

    public static SqliteFile Open(string path, byte[] start, ImportOptions options)
    {
        var source = new SqliteSource(path, start);
        try
        {
            return SqliteTable.Explained(() => new SqliteFile(source, options));
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public override IEnumerable<SourceRow> Read() => _users.Rows().Select((values, index) =>
    {
        var row = new SourceRow(index + 1);
        foreach (var (column, value) in _users.Columns.Zip(values))
        {
            row.AddText(column, value);
        }

        foreach (var (kind, value) in _side.Of(KeyOf(values)))
        {
            AddBelonging(row, kind, value);
        }

        return row;
    });

    public override void Dispose()
    {
        _side.Dispose();
        _source.Dispose();
        base.Dispose();
    }

    private static SqliteTable? UsersAmong(List<SqliteTable> tables)
    {
        var candidates = tables
            .Select(table =>
                (Table: table, Fields: table.Columns.Select(KnownHeadings.FieldOf).OfType<UserField>().ToHashSet()))
            .Where(found =>
                found.Fields.Contains(UserField.PasswordHash)
                    && found.Fields.Overlaps([UserField.Email, UserField.Username]))
            .OrderByDescending(found => found.Table.Name == "AspNetUsers")
            .ThenByDescending(found => found.Fields.Count);
        return candidates.FirstOrDefault().Table;
    }

    /// <summary>Nearly every table has an id, so it takes a second sign. A table that points at users comes last.</summary>
    private static SqliteTable? LinkedUsersAmong(List<SqliteTable> tables, ImportOptions options) => tables
        .Where(table => table.Columns.Exists(options.ShowsLinkedUsers))
        .Where(table => IsNamedUsers(table) || table.Columns.Exists(IsAboutUser))
        .OrderByDescending(IsNamedUsers)
        .ThenBy(table => table.Has("userid"))
        .ThenByDescending(table => table.Columns.Count(IsAboutUser))
        .FirstOrDefault();

    private static bool IsNamedUsers(SqliteTable table) =>
        ColumnName.KeyOf(table.Name) is "user" or "users" or "aspnetusers" or "authuser";

    private static bool IsAboutUser(string column) => KnownHeadings.FieldOf(column)
        is UserField.Email or UserField.Username or UserField.PasswordHash or UserField.TotpSecret or UserField.TotpSecretHex;

    private static ImportException NoUsers(ImportOptions options)
    {
        var wanted = options.IsLinking ? "of users with an id" : "with an address and a password hash";
        return new ImportException($"This SQLite database has no table {wanted}. Export its users as CSV.");
    }

    private static void AddBelonging(SourceRow row, string kind, string value)
    {
        switch (kind)
        {
            case Role:
                row.Add(new Cell(kind, value, UserField.Roles) { IsItem = true });
                break;
            case AuthenticatorKey:
                row.Add(new Cell(kind, value, UserField.TotpSecret));
                break;
            case RecoveryCodes:
                row.Add(new Cell(kind, value, UserField.BackupCodes));
                break;
            case Passkey:
                row.Notes.Add("Passkeys are left out, because they belong to the old site's domain.");
                break;
            default:
                row.AddText(kind, value);
                break;
        }
    }

    /// <summary>
    /// What one row of a table says about its user: Identity's tables, and any other that may tell of a factor or ban.
    /// </summary>
    private static Func<string[], IEnumerable<(string Kind, string Value)>>? ReaderOf(
        SqliteTable table, List<SqliteTable> all)
    {
        if (table.Has("loginprovider", "name", "value"))
        {
            return row => Token(table.In(row, "name"), table.In(row, "value"));
        }

        // A claim's type is often a URI, whose end says what it is.
        if (table.Has("claimtype", "claimvalue"))
        {
            return row => [($"claims.{table.In(row, "claimtype").Split('/')[^1]}", table.In(row, "claimvalue"))];
        }

        if (table.Has("credentialid", "data"))
        {
            return _ => [(Passkey, "")];
        }

        if (table.Has("roleid") && RolesAmong(all) is { } roles)
        {
            return row => [(Role, roles.GetValueOrDefault(table.In(row, "roleid"), ""))];
        }

        if (table.Has("loginprovider", "providerkey"))
        {
            return null;
        }

        var telling = table.Columns.Index()
            .Where(column =>
                ColumnName.KeyOf(column.Item) is not ("id" or "userid") && NameSigns.IsTelling(table.Name, column.Item))
            .ToList();
        if (telling.Count > 0)
        {
            return row => telling.Select(column => ($"{table.Name}.{column.Item}", row[column.Index]));
        }

        // Where there is nothing but the user, being listed is what tells.
        return NameSigns.IsTelling(table.Name) ? _ => [(table.Name, "yes")] : null;
    }

    private static IEnumerable<(string, string)> Token(string name, string value) => name switch
    {
        AuthenticatorKey or RecoveryCodes => [(name, value)],
        _ when NameSigns.IsTelling(name) => [($"tokens.{name}", value)],
        _ => [],
    };

    private static Dictionary<string, string>? RolesAmong(List<SqliteTable> tables)
    {
        var roles = tables
            .Where(table => table.Has("id", "name") && !table.Has("userid"))
            .FirstOrDefault(table =>
                table.Has("normalizedname") || table.Name.Contains("role", StringComparison.OrdinalIgnoreCase));
        return roles?.Rows()
            .DistinctBy(row => roles.In(row, "id"))
            .ToDictionary(row => roles.In(row, "id"), row => roles.In(row, "name"));
    }

    private string KeyOf(string[] user) =>
        _users.In(user, Array.Find(["id", "userid", "uuid", "guid"], key => _users.Has(key)) ?? "");

    private void Keep(SqliteTable table, List<SqliteTable> all)
    {
        if (!table.Has("userid"))
        {
            var isTelling = table.Columns.Exists(column => NameSigns.IsTelling(table.Name, column));
            if (isTelling && table.Rows().Any())
            {
                Unmatched.Add(table.Name);
            }

            return;
        }
        if (ReaderOf(table, all) is not { } read)
        {
            return;
        }

        foreach (var row in table.Rows())
        {
            foreach (var (kind, value) in read(row))
            {
                _side.Add(table.In(row, "userid"), kind, value);
            }
        }
    }
}
