using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace TwoFactorBlazor.Features.Import;

/// <summary>An <c>.xlsx</c> file. Its first sheet that has a header is read.</summary>
internal static class Workbook
{
    // Its shared texts are held in memory while it is read.
    private const long MaxUnpackedBytes = 100_000_000;

    // Real sheets pack about tenfold.
    private const int MaxPackingRatio = 200;

    public static TableFile Open(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Explained(() => CheckSize(path));

        var sheets = Explained(() => SheetsWithHeaders(path));
        if (sheets is not [var (place, name, header), .. var others])
        {
            throw TableFile.NoHeader();
        }

        var file = new TableFile("Excel workbook", header, () => Read(path, place));
        if (others.Count > 0)
        {
            file.Notes.Add($"Only the sheet '{name}' is read. Save each of these as a file of its own: {string.Join(", ", others.Select(sheet => sheet.Name))}.");
        }

        return file;
    }

    /// <summary>No entry unpacks to more than it declares: the archive's reader stops there.</summary>
    private static long CheckSize(string path)
    {
        using var archive = ZipFile.OpenRead(path);
        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
        {
            throw new ImportException(
                "This is an archive, or a spreadsheet that is not .xlsx. Unpack it, or save it as .xlsx or CSV.");
        }

        var unpacked = archive.Entries.Sum(entry => Math.Min(entry.Length, MaxUnpackedBytes + 1));
        if (unpacked > MaxUnpackedBytes || unpacked > MaxPackingRatio * new FileInfo(path).Length)
        {
            throw new ImportException($"The spreadsheet unpacks to more than 100 MB, or more than {MaxPackingRatio} times its size. Save it as CSV.");
        }

        return unpacked;
    }

    private static List<(int Place, string Name, TableRow Header)> SheetsWithHeaders(string path)
    {
        using var reader = OpenReader(path);
        List<(int, string, TableRow)> sheets = [];
        for (var place = 0; place < reader.ResultsCount; place++)
        {
            if (TableFile.FindHeader(RowsOf(reader)) is { } header)
            {
                sheets.Add((place, reader.Name, header.Row));
            }

            reader.NextResult();
        }

        return sheets;
    }

    private static IEnumerable<TableRow> Read(string path, int place)
    {
        using var reader = Explained(() => OpenReader(path));
        for (var skipped = 0; skipped < place; skipped++)
        {
            reader.NextResult();
        }

        foreach (var row in RowsOf(reader))
        {
            yield return row;
        }
    }

    private static IExcelDataReader OpenReader(string path) =>
        ExcelReaderFactory.CreateOpenXmlReader(File.OpenRead(path));

    private static IEnumerable<TableRow> RowsOf(IExcelDataReader sheet)
    {
        if (sheet.FieldCount > SourceRow.MaxColumns)
        {
            throw TableRow.TooWide(1);
        }

        for (var number = 1; Explained(sheet.Read); number++)
        {
            var cells = Enumerable.Range(0, sheet.FieldCount).Select(place => TextOf(sheet, place));
            yield return new TableRow(number, [.. cells]);
        }
    }

    /// <summary>A number of more than 15 digits has been rounded, and its exponent shows that.</summary>
    private static string TextOf(IExcelDataReader sheet, int place) => sheet.GetValue(place) switch
    {
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        double number => number.ToString("G15", CultureInfo.InvariantCulture),
        var value => TableRow.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private static T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is ExcelReaderException or InvalidDataException or XmlException or FormatException or ArgumentException or OverflowException)
        {
            throw new ImportException(
                "This spreadsheet is damaged or cut short. Save it again, as .xlsx or CSV.",
                error);
        }
    }
}
