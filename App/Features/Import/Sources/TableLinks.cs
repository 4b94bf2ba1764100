using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>A column that points at the rows of another table.</summary>
/// <param name="Column">As a <see cref="ColumnName.KeyOf"/>, as is <paramref name="TargetColumn"/>.</param>
internal sealed record TableLink(string Column, SqliteTable Target, string TargetColumn);

/// <summary>
/// Finds whose rows a table holds, and which roles it gives: by its foreign keys, or else by names.
/// Two tables of users have the same ids, so an id that fits says nothing.
/// </summary>
internal sealed class TableLinks(List<SqliteTable> tables, UserTables users)
{
    private const string UserId = "userid";
    private const string RoleId = "roleid";

    private readonly List<SqliteTable> _users = [users.Chosen, .. users.Others];
    private readonly List<SqliteTable> _roles = tables.FindAll(HoldsRoles);

    /// <summary>Whether a table gives roles to users, whether or not we can tell to which.</summary>
    public static bool GivesRoles(SqliteTable table) => RoleColumnOf(table) is not null;

    /// <summary>Null if it points at no table of users, or we cannot tell at which.</summary>
    public TableLink? OwnerOf(SqliteTable table)
    {
        if (table.Has(UserId))
        {
            var link = Declared(table, UserId) ?? LinkTo(UserId, UsersMeantBy(table));
            return link is not null && _users.Contains(link.Target) ? link : null;
        }

        var declared = table.ForeignKeys.Select(key => Declared(table, ColumnName.KeyOf(key.Column)));
        var named = _users
            .Where(owner => table.Has($"{owner.Noun}id") && Declared(table, $"{owner.Noun}id") is null)
            .Select(owner => LinkTo($"{owner.Noun}id", owner));
        return declared.Concat(named).OfType<TableLink>().Where(IsToOwner).ToList() is [var only] ? only : null;
    }

    /// <summary>Null if we cannot tell which table names them.</summary>
    public TableLink? RolesOf(SqliteTable table)
    {
        if (RoleColumnOf(table) is not { } column)
        {
            return null;
        }

        var link = Declared(table, column) ?? LinkTo(column, RolesMeantBy(table, column));
        return link is not null && link.Target.Has("name") ? link : null;
    }

    private static string? RoleColumnOf(SqliteTable table)
    {
        var keys = table.Columns.Select(ColumnName.KeyOf);
        return table.Has(RoleId) ? RoleId : keys.FirstOrDefault(key => key.EndsWith(RoleId, StringComparison.Ordinal));
    }

    private static bool HoldsRoles(SqliteTable table) =>
        table.Has("id", "name")
            && !table.Has(UserId)
            && (table.Has("normalizedname") || table.Noun.Contains("role", StringComparison.Ordinal));

    private static TableLink? LinkTo(string column, SqliteTable? target) =>
        target is null ? null : new TableLink(column, target, target.Key);

    /// <summary>
    /// The one with most words of those whose words are all in the table's name: <c>admin_users</c> rather than
    /// <c>users</c> for <c>admin_role_users</c>.
    /// </summary>
    private static SqliteTable? NamedWithin(SqliteTable table, List<SqliteTable> targets)
    {
        var best = targets
            .Where(table.IsNamedAfter)
            .GroupBy(target => target.Words.Length)
            .MaxBy(group => group.Key);
        return best?.ToList() is [var only] ? only : null;
    }

    /// <summary>One such as <c>inviter_id</c> points at a user whom the row is not about.</summary>
    private bool IsToOwner(TableLink link)
    {
        string[] nouns = ["", "user", link.Target.Noun];
        var isNamedSo = nouns.Any(noun =>
            link.Column == noun || link.Column == $"{noun}id" || link.Column == $"{noun}{link.TargetColumn}");
        return isNamedSo && _users.Contains(link.Target);
    }

    private SqliteTable? UsersMeantBy(SqliteTable table)
    {
        if (_users is [var only])
        {
            return only;
        }

        return NamedWithin(table, _users) ?? (_users.FindAll(UserTables.HasUsualName) is [var usual] ? usual : null);
    }

    private SqliteTable? RolesMeantBy(SqliteTable table, string column)
    {
        if (column != RoleId)
        {
            return _roles.Find(roles => $"{roles.Noun}id" == column);
        }

        if (_roles is [var only])
        {
            return only;
        }

        var identity = _roles.FindAll(roles => roles.Has("normalizedname"));
        return NamedWithin(table, _roles) ?? (identity is [var single] ? single : null);
    }

    private TableLink? Declared(SqliteTable table, string column)
    {
        var key = table.ForeignKeys.Find(key => ColumnName.KeyOf(key.Column) == column);
        if (key is null || tables.Find(target => target.IsCalled(key.Table)) is not { } target)
        {
            return null;
        }

        return new TableLink(column, target, key.TargetColumn == "" ? target.Key : ColumnName.KeyOf(key.TargetColumn));
    }
}
