using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>CSV as people save it, under whichever common separator gives the best header.</summary>
internal static partial class CsvRows
{
    private const int MaxCellLength = 20_000;

    private static readonly string[] _separators = [",", ";", "\t", "|"];

    /// <summary>Null if no separator gives a header.</summary>
    public static TableFile? Open(TextFile text, ImportOptions options)
    {
        var (separator, header) = _separators
            .Select(separator =>
                (Separator: separator, Header: TableFile.FindHeader(Read(text, separator, options, isTrial: true), options)))
            .MaxBy(trial => (trial.Header?.Score, trial.Header?.Row.Cells.Length));
        return header is null
            ? null
            : new TableFile("CSV", header.Value.Row, () => Read(text, separator, options, isTrial: false), options);
    }

    /// <param name="isTrial">
    /// The separator is only being tried, so a row that cannot be read just ends the rows.
    /// </param>
    private static IEnumerable<TableRow> Read(TextFile text, string separator, ImportOptions options, bool isTrial)
    {
        using var file = text.OpenText();
        var reader = new BoundedReader(file);
        using var parser = new CsvParser(reader, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = MaxCellLength,
            BadDataFound = null,
            ExceptionMessagesContainRawData = false,
        });

        while (true)
        {
            reader.StartRow(parser.Row + 1);
            if (!TryAdvance(parser, isTrial))
            {
                yield break;
            }

            var raw = parser.RawRecord;
            var isRunTogether = SwallowsRows(raw) || (options.IsLinking && SwallowsRowsWithoutEmail(raw, separator, parser.Count));
            if (!isTrial && isRunTogether)
            {
                throw new ImportException(ProblemCode.OpenQuote, parser.Row);
            }

            yield return new TableRow(parser.Row, Array.ConvertAll(parser.Record ?? [], TableRow.Clean))
            {
                IsUnended = raw is not [.., '\n' or '\r'],
                HasSpaceAfterSeparator = OutsideQuotes(raw)
                    .Any(part => part.Contains($"{separator} ", StringComparison.Ordinal)),
            };
        }
    }

    private static bool TryAdvance(CsvParser parser, bool isTrial)
    {
        try
        {
            return parser.Read();
        }
        catch (CsvHelperException)
        {
            return isTrial ? false : throw new ImportException(ProblemCode.CellTooLong, parser.Row, MaxCellLength);
        }
    }

    /// <summary>
    /// A cell may have line breaks, but not an open quote, nor a line that has an address as a cell of its own.
    /// </summary>
    private static bool SwallowsRows(string record)
    {
        if (!record.AsSpan().TrimEnd().ContainsAny('\n', '\r'))
        {
            return false;
        }

        var hasOpenQuote = record.AsSpan().Count('"') % 2 == 1;
        return hasOpenQuote || InsideQuotes(record).Any(EmailAfterLineBreak().IsMatch);
    }

    /// <summary>From a stray quote to one in a later row, there is a line break and a whole row's separators.</summary>
    private static bool SwallowsRowsWithoutEmail(string record, string separator, int cells) =>
        !record.Contains('@')
        && InsideQuotes(record).Any(part => part.AsSpan().ContainsAny('\n', '\r') && part.AsSpan().Count(separator) >= cells - 1);

    private static IEnumerable<string> InsideQuotes(string record) =>
        record.Split('"').Where((_, place) => place % 2 == 1);

    private static IEnumerable<string> OutsideQuotes(string record) =>
        record.Split('"').Where((_, place) => place % 2 == 0);

    [GeneratedRegex(@"[\r\n](.*[,;|\t])?[^\s,;|@]+@[^\s,;|@]+[,;|\t]", RegexOptions.NonBacktracking)]
    private static partial Regex EmailAfterLineBreak();
}
