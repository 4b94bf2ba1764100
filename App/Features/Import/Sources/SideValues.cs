using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>
/// What other tables hold about each user, until that user is read.
/// It is a temporary database, so that memory does not grow with the file. SQLite unlinks its file as it opens it.
/// </summary>
internal sealed class SideValues : IDisposable
{
    private readonly SqliteConnection _connection = new("Data Source=;Pooling=false");
    private readonly SqliteCommand _insert;
    private readonly SqliteCommand _select;

    public SideValues()
    {
        _connection.Open();
        using var create = new SqliteCommand(
            "CREATE TABLE side (owner TEXT, kind TEXT, value TEXT); CREATE INDEX owners ON side (owner); CREATE TABLE users (key TEXT); BEGIN",
            _connection);
        create.ExecuteNonQuery();
        _insert = new SqliteCommand("INSERT INTO side VALUES ($owner, $kind, $value)", _connection);
        _select = new SqliteCommand("SELECT kind, value FROM side WHERE owner = $owner ORDER BY rowid", _connection);
    }

    public void Add(string owner, string kind, string value)
    {
        _insert.Parameters.Clear();
        _insert.Parameters.AddWithValue("$owner", owner);
        _insert.Parameters.AddWithValue("$kind", kind);
        _insert.Parameters.AddWithValue("$value", value);
        _insert.ExecuteNonQuery();
    }

    public List<(string Kind, string Value)> Of(string owner)
    {
        _select.Parameters.Clear();
        _select.Parameters.AddWithValue("$owner", owner);
        using var rows = _select.ExecuteReader();
        List<(string, string)> values = [];
        while (rows.Read())
        {
            values.Add((rows.GetString(0), rows.GetString(1)));
        }

        return values;
    }

    /// <summary>The kinds of which some value belongs to none of these.</summary>
    public List<string> KindsWithoutOwner(IEnumerable<string> owners)
    {
        using var insert = new SqliteCommand("INSERT INTO users VALUES ($key)", _connection);
        var key = insert.Parameters.Add("$key", SqliteType.Text);
        foreach (var owner in owners)
        {
            key.Value = owner;
            insert.ExecuteNonQuery();
        }

        using var select = new SqliteCommand("SELECT DISTINCT kind FROM side WHERE owner NOT IN users", _connection);
        using var rows = select.ExecuteReader();
        List<string> kinds = [];
        while (rows.Read())
        {
            kinds.Add(rows.GetString(0));
        }

        return kinds;
    }

    public void Dispose()
    {
        _insert.Dispose();
        _select.Dispose();
        _connection.Dispose();
    }
}
