using System.Globalization;
using System.IO.Compression;
using System.Xml;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>
/// Looks a workbook over before it is read, for what the library would choke on or pass off as an empty cell.
/// </summary>
internal static class WorkbookCheck
{
    // Its shared texts are held in memory while it is read.
    private const long MaxUnpackedBytes = 100_000_000;

    // Real sheets pack about tenfold.
    private const int MaxPackingRatio = 200;

    // The library visits every cell up to the last row and column, also the empty ones.
    private const long MaxArea = 25_000_000;

    public static void Run(string path)
    {
        using var archive = ZipFile.OpenRead(path);
        var sheets = archive.Entries
            .Where(entry => entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase))
            .ToList();
        if (sheets.Count == 0)
        {
            throw new ImportException(ProblemCode.NoWorkbook);
        }

        // No entry unpacks to more than it declares: the archive's reader stops there.
        var unpacked = archive.Entries.Sum(entry => Math.Min(entry.Length, MaxUnpackedBytes + 1));
        if (unpacked > MaxUnpackedBytes || unpacked > MaxPackingRatio * new FileInfo(path).Length)
        {
            throw new ImportException(ProblemCode.WorkbookTooLarge, MaxPackingRatio);
        }

        foreach (var sheet in sheets.Where(entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)))
        {
            CheckCells(sheet);
        }
    }

    private static void CheckCells(ZipArchiveEntry sheet)
    {
        using var xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { CloseInput = true });
        var lastRow = 0L;
        var lastColumn = 0L;
        while (xml.Read())
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" or "row" })
            {
                continue;
            }

            var isRow = xml.LocalName == "row";
            var name = (isRow ? "A" : "") + (xml.GetAttribute("r") ?? (isRow ? "1" : "A1"));
            var letters = name.TakeWhile(char.IsAsciiLetterUpper).Take(4).ToList();
            lastColumn = Math.Max(
                lastColumn,
                letters.Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1));
            lastRow = Math.Max(lastRow, int.Parse(name.AsSpan(letters.Count), CultureInfo.InvariantCulture));
            if (lastColumn > SourceRow.MaxColumns || lastRow * lastColumn > MaxArea)
            {
                throw new ImportException(ProblemCode.SheetTooLarge, name);
            }

            if (!isRow && LacksItsValue(xml))
            {
                throw new ImportException(ProblemCode.CellWithoutValue, name);
            }
        }
    }

    private static bool LacksItsValue(XmlReader cell)
    {
        var type = cell.GetAttribute("t");
        var hasFormula = false;
        var hasValue = false;
        using var parts = cell.ReadSubtree();
        while (parts.Read())
        {
            hasFormula |= parts.LocalName == "f";
            if (parts is { NodeType: XmlNodeType.Element, LocalName: "v" })
            {
                hasValue = parts.ReadElementContentAsString().Length > 0 || type == "str";
            }
        }

        return type == "e" || (hasFormula && !hasValue);
    }
}
