using System.Data;
using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>
/// The cells that other tables or models hold for each user, until that user is read.
/// It is a temporary database, so that memory does not grow with the file. SQLite unlinks its file as it opens it.
/// </summary>
internal sealed class SideCells : IDisposable
{
    /// <summary>The column of a cell that stands for a passkey.</summary>
    public const string Passkey = "passkey";

    private readonly SqliteConnection _connection = new("Data Source=;Pooling=false");
    private readonly Dictionary<string, SqliteCommand> _commands = [];

    public SideCells()
    {
        _connection.Open();
        Run("CREATE TABLE cells (owner, name, value, meaning, is_item); CREATE INDEX owners ON cells (owner); CREATE TABLE users (key); BEGIN");
    }

    public void Add(string owner, params IEnumerable<Cell> cells)
    {
        foreach (var cell in cells)
        {
            Run("INSERT INTO cells VALUES ($0, $1, $2, $3, $4)", owner, cell.Column, cell.Value, (int?)cell.Meaning, cell.IsItem);
        }
    }

    /// <param name="owners">All that its user is known by.</param>
    public void AddTo(SourceRow row, IEnumerable<string> owners)
    {
        foreach (var cell in owners.SelectMany(CellsOf))
        {
            switch (cell)
            {
                case { Column: DjangoDevices.Totp }:
                    row.Add(DjangoDevices.Authenticator(cell.Value));
                    break;
                case { Column: DjangoDevices.Static }:
                    AddTo(row, [cell.Value]);
                    break;
                case { Column: Passkey }:
                    row.Notes.Add(NoteCode.PasskeysLeftOut);
                    break;
                case { Meaning: null, IsItem: false }:
                    row.AddText(cell.Column, cell.Value);
                    break;
                default:
                    row.Add(cell);
                    break;
            }
        }
    }

    /// <summary>The columns that may tell of a factor or a ban, and have a cell that belongs to none of these.</summary>
    public IEnumerable<string> ColumnsWithoutOwner(IEnumerable<string> owners)
    {
        foreach (var owner in owners)
        {
            Run("INSERT INTO users VALUES ($0)", owner);
        }

        const string Sql = "SELECT DISTINCT name FROM cells WHERE owner NOT IN users AND name NOT IN ($0, $1) AND coalesce(meaning, -1) NOT IN ($2, $3)";
        return Run(Sql, Passkey, DjangoDevices.StaticToken, (int)UserField.Roles, (int)UserField.PasswordHash).Select(row => row.GetString(0));
    }

    public void Dispose() => _connection.Dispose();

    private IEnumerable<Cell> CellsOf(string owner) =>
        Run("SELECT name, value, meaning, is_item FROM cells WHERE owner = $0 ORDER BY rowid", owner).Select(row =>
            new Cell(row.GetString(0), row.GetString(1), row.IsDBNull(2) ? null : (UserField)row.GetInt64(2)) { IsItem = row.GetInt64(3) == 1 });

    /// <summary>Each statement is prepared once.</summary>
    private List<IDataRecord> Run(string sql, params object?[] values)
    {
        var command = _commands[sql] = _commands.GetValueOrDefault(sql) ?? new SqliteCommand(sql, _connection);
        command.Parameters.Clear();
        command.Parameters.AddRange(values.Select((value, place) => new SqliteParameter($"${place}", value ?? DBNull.Value)));
        using var rows = command.ExecuteReader();
        return [.. rows.Cast<IDataRecord>()];
    }
}
