using System.Globalization;
using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <param name="TargetColumn">Empty for that table's own key.</param>
internal sealed record ForeignKey(string Column, string Table, string TargetColumn);

/// <summary>
/// A table of someone else's database. Its columns are found by <see cref="ColumnName.KeyOf"/>, in any spelling.
/// </summary>
internal sealed class SqliteTable(SqliteConnection connection, string name, List<string> columns)
{
    private const int SampleRows = 20;

    private readonly List<string> _keys = columns.ConvertAll(ColumnName.KeyOf);

    public string Name => name;

    /// <summary>Of its name, each in the singular.</summary>
    public string[] Words { get; } =
        [.. ColumnName.WordsOf(name).Split(' ').Select(word => word.EndsWith('s') ? word[..^1] : word)];

    /// <summary>What one row is: <c>adminuser</c> for <c>admin_users</c>.</summary>
    public string Noun => string.Concat(Words);

    public List<string> Columns => columns;

    /// <summary>The column that other tables point at, unless they name another.</summary>
    public string Key => Array.Find(["id", "userid", $"{Noun}id", "uuid", "guid"], _keys.Contains) ?? PrimaryKey;

    public List<ForeignKey> ForeignKeys => field ??=
    [
        .. Query(connection, $"""SELECT "from", "table", "to" FROM pragma_foreign_key_list({Literal(name)})""")
            .Select(row => new ForeignKey(row[0], row[1], row[2])),
    ];

    /// <summary>It has a <c>user_id</c> that is not its own key.</summary>
    public bool PointsAtUsers =>
        Has("userid") && (Has("id") || ForeignKeys.Exists(key => ColumnName.KeyOf(key.Column) == "userid"));

    public bool IsEmpty => !Query(connection, $"SELECT 1 FROM {Source} LIMIT 1").Any();

    public TableSize Size =>
        new(name, long.Parse(Query(connection, $"SELECT count(*) FROM {Source}").First()[0], CultureInfo.InvariantCulture));

    private string Source => $"{Quoted(name)} NOT INDEXED";

    private string PrimaryKey => ColumnName.KeyOf(
        Query(connection, $"SELECT name FROM pragma_table_info({Literal(name)}) WHERE pk = 1").FirstOrDefault()?[0] ?? "");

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
            throw new ImportException(ProblemCode.DamagedDatabase, error.Message);
        }
    }

    public bool IsCalled(string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    public bool IsNamedAfter(SqliteTable other) => other.Words.All(word => Noun.Contains(word, StringComparison.Ordinal));

    public bool Has(params string[] keys) => keys.All(_keys.Contains);

    public string In(string[] row, string key) => _keys.IndexOf(key) is >= 0 and var place ? row[place] : "";

    public IEnumerable<string[]> Rows() =>
        Query(connection, $"SELECT {string.Join(", ", columns.Select(Quoted))} FROM {Source}");

    /// <summary>The texts that a column has in the first few rows.</summary>
    public IEnumerable<string> FirstTexts(string column)
    {
        var first = $"SELECT {Quoted(column)} AS cell FROM {Source} LIMIT {SampleRows}";
        return Query(connection, $"SELECT substr(cell, 1, 500) FROM ({first}) WHERE typeof(cell) = 'text'").Select(row => row[0]);
    }

    private static string Literal(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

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
