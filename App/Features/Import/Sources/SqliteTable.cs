using System.Globalization;
using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// A table of someone else's database. Its columns are found by <see cref="ColumnName.KeyOf"/>, in any spelling.
/// </summary>
internal sealed class SqliteTable(SqliteConnection connection, string name, List<string> columns)
{
    private readonly List<string> _keys = columns.ConvertAll(ColumnName.KeyOf);

    public string Name => name;

    public List<string> Columns => columns;

    public static List<SqliteTable> AllOf(SqliteConnection connection)
    {
        const string Sql = """
            SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c
            WHERE t.type = 'table' AND t.sql NOT LIKE 'CREATE VIRTUAL%' ORDER BY t.name, c.cid
            """;
        var tables = Query(connection, Sql).GroupBy(row => row[0], row => row[1]);
        return [.. tables.Select(table => new SqliteTable(connection, table.Key, [.. table]))];
    }

    public static T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SqliteException error)
        {
            throw new ImportException($"This SQLite file is damaged, or cannot be opened. {error.Message}", error);
        }
    }

    public bool Has(params string[] keys) => keys.All(_keys.Contains);

    public string In(string[] row, string key) => _keys.IndexOf(key) is >= 0 and var place ? row[place] : "";

    public IEnumerable<string[]> Rows() =>
        Query(connection, $"SELECT {string.Join(", ", columns.Select(Quoted))} FROM {Quoted(name)} NOT INDEXED");

    private static string Quoted(string identifier) =>
        $"\"{identifier.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static IEnumerable<string[]> Query(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        using var rows = Explained(command.ExecuteReader);
        while (Explained(rows.Read))
        {
            yield return [.. Enumerable.Range(0, rows.FieldCount).Select(place => TextOf(rows.GetValue(place)))];
        }
    }

    private static string TextOf(object value) => value switch
    {
        byte[] bytes => $@"\x{Convert.ToHexStringLower(bytes)}",
        _ => TableRow.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}
