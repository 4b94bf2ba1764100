namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>A row's cells by their meaning, and the user that they are read into.</summary>
internal sealed class JudgedRow(SourceRow row, ColumnMap map)
{
    private readonly ILookup<UserField, Cell> _cells = row.Cells.ToLookup(cell => FieldOf(cell, row, map));

    public ImportedUser User { get; } = new(row.Number) { Client = map.Client };

    public ColumnMap Map => map;

    public IReadOnlyList<Cell> AllCells => row.Cells;

    public IEnumerable<Cell> Cells(UserField field) => _cells[field];

    public Cell? First(UserField field) => _cells[field].FirstOrDefault();

    /// <summary>Reads each cell of a field. One that cannot be read becomes a problem of the user.</summary>
    public void Read(UserField field, Action<Cell> read)
    {
        foreach (var cell in _cells[field])
        {
            try
            {
                read(cell);
            }
            catch (BadValueException bad)
            {
                User.Refuse(cell.Column, bad.Problem);
            }
        }
    }

    private static UserField FieldOf(Cell cell, SourceRow row, ColumnMap map)
    {
        if (map.Find(cell.Column) is { } choice)
        {
            return choice.Field;
        }

        // A row with a flaw was left out of the survey, and is not imported.
        if (row.Flaw is not null)
        {
            return UserField.Ignore;
        }

        throw new ImportException(ProblemCode.FileChanged);
    }
}
