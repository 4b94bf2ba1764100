using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>
/// A SQLite database, such as ASP.NET Core Identity's. Its tables are found by their columns, whatever they are called.
/// </summary>
internal sealed class SqliteFile : UserFile
{
    private readonly SqliteSource _source;
    private readonly SideTables _side;
    private readonly SqliteTable _users;

    private SqliteFile(SqliteSource source, ImportOptions options)
    {
        _source = source;
        source.Connection.Open();
        var tables = SqliteTable.AllOf(source.Connection);
        var users = new UserTables(tables, options);
        _users = users.Chosen;
        _side = new SideTables(tables, users);
        Unmatched.UnionWith(_side.Unmatched);
        if (users.Others.Count > 0 || !UserTables.HasUsualName(_users))
        {
            Notes.Add(new Note(NoteCode.ChosenTable, _users.Name));
        }

        if (_side.Unread.Count > 0)
        {
            Notes.Add(new Note(NoteCode.TablesNotRead, _side.Unread.ConvertAll(table => table.Size)));
        }

        if (source.MayLackChanges)
        {
            Notes.Add(NoteCode.DatabaseMayLackChanges);
        }
    }

    public override string Kind => IsIdentity ? "ASP.NET Core Identity database" : "SQLite database";

    public override IEnumerable<string> Headings => _users.Columns;

    private bool IsIdentity => _users.Has("twofactorenabled", "lockoutenabled");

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

    public override IEnumerable<UserField> AlwaysShown(ColumnMap map)
    {
        if (_side.ShowsRoles)
        {
            yield return UserField.Roles;
        }

        if (IsIdentity && map.Has(UserField.TotpSecret))
        {
            yield return UserField.BackupCodes;
        }
    }

    public override IEnumerable<SourceRow> Read() => _users.Rows().Select((values, index) =>
    {
        var row = new SourceRow(index + 1);
        foreach (var (column, value) in _users.Columns.Zip(values))
        {
            row.AddText(column, value);
        }

        _side.AddTo(row, values);
        return row;
    });

    public override void Dispose()
    {
        _side.Dispose();
        _source.Dispose();
        base.Dispose();
    }
}
