using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>One user as named cells, which is all that any source hands on. Empty cells are left out.</summary>
/// <param name="number">The row as a spreadsheet numbers it, or the user's place in another kind of file.</param>
internal sealed class SourceRow(int number)
{
    public const int MaxColumns = 1000;

    private const int MaxCells = 10_000;

    public int Number => number;

    public List<Cell> Cells { get; } = [];

    /// <summary>What is different here from the old system, without making the account less safe.</summary>
    public List<Note> Notes { get; } = [];

    /// <summary>Why its cells may not be under the right names.</summary>
    public (string Column, Problem Problem)? Flaw { get; set; }

    public void Add(Cell cell)
    {
        if (cell is { Value: "", Hash: null, Key: null })
        {
            return;
        }

        if (Cells.Count == MaxCells)
        {
            throw new ImportException(ProblemCode.TooManyValues, number, MaxCells);
        }

        Cells.Add(cell);
    }

    /// <summary>Adds a cell of a table. A JSON object in it becomes a cell for each of its values.</summary>
    public void AddText(string column, string text)
    {
        var mayHoldObjects = text is ['{' or '[', ..] && text.Contains('{') && text.Contains(':');
        if (mayHoldObjects && JsonCells.TryParse(text) is { } nested)
        {
            JsonCells.Add(this, column, nested);
            return;
        }

        // What databases print for no value.
        if (text is not ("NULL" or "null" or @"\N" or "{}" or "[]"))
        {
            Add(new Cell(column, text));
        }
    }
}
