using System.Globalization;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>An <c>.xlsx</c> file. The sheet with the best header is read.</summary>
internal static class Workbook
{
    public static TableFile Open(string path, ImportOptions options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var sheets = Explained(() => SheetsOf(path, options));
        var users = sheets.Where(sheet => sheet.Header is not null).MaxBy(sheet => sheet.Header?.Score)
            ?? throw TableFile.NoHeader(options);

        var file = new TableFile("Excel workbook", users.Header!.Value.Row, () => Read(path, users.Place), options);
        var others = sheets.FindAll(sheet => sheet != users && sheet.Top.Count > 0);
        file.Unmatched.UnionWith(others.Where(HintsAtFactorOrBan).Select(sheet => $"sheet {sheet.Name}"));
        if (others.Count > 0)
        {
            file.Notes.Add(new Note(NoteCode.SheetsNotRead, users.Name, others.Select(sheet => sheet.Name)));
        }

        return file;
    }

    private static bool HintsAtFactorOrBan(Sheet sheet) =>
        sheet.Top[0].Cells.Any(heading => NameSigns.HintsAtFactorOrBan(sheet.Name, heading) || NameSigns.HintsAtFactorOrBan(heading))
        || sheet.Top
            .SelectMany(row => row.Cells)
            .Any(cell => Shapes.Of(cell, DateTimeOffset.MaxValue) is Shape.Secret or Shape.BadStatus);

    private static List<Sheet> SheetsOf(string path, ImportOptions options)
    {
        WorkbookCheck.Run(path);
        using var reader = OpenReader(path);
        List<Sheet> sheets = [];
        for (var place = 0; place < reader.ResultsCount; place++)
        {
            var top = RowsOf(reader).Where(row => !row.IsEmpty).Take(TableFile.HeaderWithin).ToList();
            sheets.Add(new Sheet(place, reader.Name, top, TableFile.FindHeader(top, options)));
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
            throw new ImportException(ProblemCode.DamagedWorkbook);
        }
    }

    /// <param name="Top">Its first rows that are not empty.</param>
    private sealed record Sheet(int Place, string Name, List<TableRow> Top, (TableRow Row, int Score)? Header);
}
