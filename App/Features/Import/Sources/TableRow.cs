using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>A row of a table, with its cells trimmed.</summary>
/// <param name="Number">As a spreadsheet numbers it.</param>
internal sealed record TableRow(int Number, string[] Cells)
{
    public string[] Cells { get; } = Cells.Length <= SourceRow.MaxColumns ? Cells : throw TooWide(Number);

    /// <summary>The file ends in it without a line break.</summary>
    public bool IsUnended { get; init; }

    /// <summary>A space follows a separator, as after the comma in a name.</summary>
    public bool HasSpaceAfterSeparator { get; init; }

    /// <summary>Its cells do not stand under the headings.</summary>
    public bool IsMisaligned { get; init; }

    public bool IsEmpty => Array.TrueForAll(Cells, cell => cell.Length == 0);

    public static string Clean(string cell) => cell.Trim().Trim('\uFEFF', '\u200B', '\u001A');

    public static ImportException TooWide(int number) =>
        new(ProblemCode.RowTooWide, number, SourceRow.MaxColumns, BoundedReader.MaxRowLength);
}
