using TwoFactorBlazor.Features.Import.Judging;
using RowReader = System.Func<string[], System.Collections.Generic.IEnumerable<TwoFactorBlazor.Features.Import.Judging.Cell>>;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>What the other tables of a database say about the users of the chosen one.</summary>
internal sealed class SideTables : IDisposable
{
    private readonly SideCells _side = new();
    private readonly HashSet<string> _userKeys = [];
    private readonly UserTables _users;
    private readonly TableLinks _links;
    private readonly bool _lacksPasswords;

    public SideTables(List<SqliteTable> tables, UserTables users)
    {
        _users = users;
        _links = new TableLinks(tables, users);
        _lacksPasswords = !UserTables.HasPasswords(users.Chosen);
        foreach (var table in tables.Where(table => table != users.Chosen && !table.IsEmpty))
        {
            Take(table);
        }

        ShowsRoles = tables.Exists(table => _links.OwnerOf(table)?.Target == users.Chosen && _links.RolesOf(table) is not null);
        var strays = _side.ColumnsWithoutOwner(users.Chosen.Rows().SelectMany(KeysOf));
        Unmatched.AddRange(strays.Select(column => $"{column.Split('.')[0]} without a user"));
    }

    /// <summary>Those that may tell of factors or bans, and that we cannot match to users.</summary>
    public List<string> Unmatched { get; } = [];

    /// <summary>Those with other people, or with roles or passwords that are not known to be these users'.</summary>
    public List<SqliteTable> Unread { get; } = [];

    /// <summary>A table links the users to roles, even if it is empty.</summary>
    public bool ShowsRoles { get; }

    public void AddTo(SourceRow row, string[] user) => _side.AddTo(row, KeysOf(user));

    public void Dispose() => _side.Dispose();

    private static IEnumerable<Cell> Token(string name, string value) => name switch
    {
        "AuthenticatorKey" => [new Cell(name, value, UserField.TotpSecret)],
        "RecoveryCodes" => [new Cell(name, value, UserField.BackupCodes)],
        _ when NameSigns.HintsAtFactorOrBan(name) => [new Cell($"tokens.{name}", value)],
        _ => [],
    };

    private static RowReader RoleReader(SqliteTable table, TableLink link)
    {
        var roles = link.Target;
        var names = roles.Rows()
            .DistinctBy(row => roles.In(row, link.TargetColumn))
            .ToDictionary(row => roles.In(row, link.TargetColumn), row => roles.In(row, "name"));
        return row => [new Cell("roles", names.GetValueOrDefault(table.In(row, link.Column), ""), UserField.Roles) { IsItem = true }];
    }

    /// <summary>The wanted columns, each named after its table, without the states of postal addresses.</summary>
    private static RowReader? ColumnReader(SqliteTable table, Func<string, bool> isWanted)
    {
        var wanted = table.Columns.Index()
            .Where(column => isWanted(column.Item))
            .Select(column => (column.Index, column.Item, IsState: PostalStates.IsState(column.Item, [table.Name, .. table.Columns])))
            .ToList();
        if (wanted.Count == 0)
        {
            return null;
        }

        return row => wanted
            .Where(column => !column.IsState || !PostalStates.MayBeName(row[column.Index]))
            .Select(column => new Cell($"{table.Name}.{column.Item}", row[column.Index]));
    }

    private static bool MayHoldFactorsOrBans(SqliteTable table)
    {
        if (table.Has("loginprovider", "name", "value") || table.Has("claimtype", "claimvalue", "userid"))
        {
            return true;
        }

        var read = ColumnReader(table, column => NameSigns.HintsAtFactorOrBan(table.Name, column));
        return read is not null && table.Rows().SelectMany(read).Any();
    }

    private IEnumerable<string> KeysOf(string[] user) => _userKeys.Select(key => $"{key} {_users.Chosen.In(user, key)}");

    private void Take(SqliteTable table)
    {
        var owner = _links.OwnerOf(table);
        if (DjangoDevices.ModelOf(table) == DjangoDevices.StaticToken)
        {
            foreach (var row in table.Rows())
            {
                DjangoDevices.AddToken(_side, table.In(row, "deviceid"), table.In(row, "token"));
            }
        }
        else if (_users.Others.Contains(table) && !NameSigns.HintsAtFactorOrBan(table.Name))
        {
            Unread.Add(table);
        }
        else if (owner?.Target == _users.Chosen)
        {
            TakeLinked(table, owner);
        }
        else if (owner is null || !IsSurelyAbout(table, owner))
        {
            TakeUnlinked(table);
        }
        else if (ReaderOf(table, owner) is not null)
        {
            Unread.Add(table);
        }
    }

    /// <summary>A list of bans may point at the admin who banned, and still be about our users.</summary>
    private static bool IsSurelyAbout(SqliteTable table, TableLink owner) => owner.Column == "userid" || table.IsNamedAfter(owner.Target);

    private void TakeLinked(SqliteTable table, TableLink owner)
    {
        if (TableLinks.GivesRoles(table) && _links.RolesOf(table) is null)
        {
            Unread.Add(table);
        }

        if (ReaderOf(table, owner) is not { } read)
        {
            return;
        }

        _userKeys.Add(owner.TargetColumn);
        foreach (var row in table.Rows())
        {
            _side.Add($"{owner.TargetColumn} {table.In(row, owner.Column)}", read(row));
        }
    }

    private void TakeUnlinked(SqliteTable table)
    {
        if (MayHoldFactorsOrBans(table))
        {
            Unmatched.Add(table.Name);
            return;
        }

        var mayBeOfUsers = table.Has("userid") || table.ForeignKeys.Exists(key => _users.Chosen.IsCalled(key.Table));
        var hasRoles = mayBeOfUsers && TableLinks.GivesRoles(table);
        if (hasRoles || UserTables.HasEmailColumn(table) || (_lacksPasswords && UserTables.HasPasswords(table)))
        {
            Unread.Add(table);
        }
    }

    /// <summary>
    /// What one row of a table says about its user: Identity's tables, and any other that may tell of a factor or ban.
    /// </summary>
    private RowReader? ReaderOf(SqliteTable table, TableLink owner)
    {
        if (table.Has("loginprovider", "name", "value"))
        {
            return row => Token(table.In(row, "name"), table.In(row, "value"));
        }

        if (table.Has("confirmed") && DjangoDevices.IsDevice(table.Name))
        {
            return row => DjangoDevices.CellsOf(DjangoDevices.ModelOf(table), table.In(row, "id"), field => table.In(row, field));
        }

        // A claim's type is often a URI, whose end says what it is.
        if (table.Has("claimtype", "claimvalue"))
        {
            return row => [new Cell($"claims.{table.In(row, "claimtype").Split('/')[^1]}", table.In(row, "claimvalue"))];
        }

        if (table.Has("credentialid", "data"))
        {
            return _ => [new Cell(SideCells.Passkey, "")];
        }

        var columns = ColumnReader(table, column => IsWanted(table, owner, column));
        if (_links.RolesOf(table) is { } link)
        {
            // In a table of roles, a column such as deleted_at is about the role. In a profile, it is about the user.
            var roles = RoleReader(table, link);
            var isOnlyRoles = columns is null || table.Noun.Contains("role", StringComparison.Ordinal);
            return isOnlyRoles ? roles : row => roles(row).Concat(columns!(row));
        }

        // Better Auth keeps the password as one of a user's logins.
        if (table.Has("providerid", "password"))
        {
            return row => [new Cell("account.password", table.In(row, "password"), UserField.PasswordHash)];
        }

        // Logins with other sites, as Identity and Auth.js keep them.
        if (table.Has("loginprovider", "providerkey") || table.Has("provider", "provideraccountid"))
        {
            return null;
        }

        // Where there is nothing but the user, being listed is what tells.
        return columns ?? (NameSigns.HintsAtFactorOrBan(table.Name) ? _ => [new Cell(table.Name, "yes")] : null);
    }

    private bool IsWanted(SqliteTable table, TableLink owner, string column)
    {
        var key = ColumnName.KeyOf(column);
        if (key == "id" || key == owner.Column)
        {
            return false;
        }

        return NameSigns.HintsAtFactorOrBan(table.Name, column) || (_lacksPasswords && UserTables.HoldsPasswords(table, column));
    }
}
