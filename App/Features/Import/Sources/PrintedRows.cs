using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>
/// A table as <c>psql</c>, <c>mysql</c> or <c>sqlcmd</c> prints it. Its ruler is the sign, and shows the columns.
/// </summary>
internal static partial class PrintedRows
{
    /// <summary>Null if there is no ruler with a header.</summary>
    public static TableFile? Open(TextFile text, ImportOptions options)
    {
        var top = text.Opening.Split('\n').Take(TableFile.HeaderWithin).Select(line => line.TrimEnd());
        if (top.FirstOrDefault(line => BarRuler().IsMatch(line) || SpaceRuler().IsMatch(line)) is not { } ruler)
        {
            return null;
        }

        Func<int, string, TableRow> split = BarRuler().IsMatch(ruler) ? AtBars(ruler) : AtPlaces(ruler);
        var header = TableFile.FindHeader(Read(text, split), options);
        return header is null
            ? null
            : new TableFile("Table printed by a database", header.Value.Row, () => Read(text, split), options);
    }

    private static IEnumerable<TableRow> Read(TextFile text, Func<int, string, TableRow> split)
    {
        using var file = text.OpenText();
        using var reader = new BoundedReader(file);
        for (var number = 1; ; number++)
        {
            reader.StartRow(number);
            if (reader.ReadLine() is not { } line)
            {
                yield break;
            }

            yield return TableFile.RowCount().IsMatch(line.Trim()) ? new TableRow(number, []) : split(number, line);
        }
    }

    /// <summary>
    /// At bars that have space around them, so that one within a value stays. Wide letters shift their places.
    /// </summary>
    private static Func<int, string, TableRow> AtBars(string ruler)
    {
        var hasBorder = ruler[0] is '+' or '|';
        var columns = Dashes().Count(ruler);
        return (number, line) =>
        {
            var cells = Array.ConvertAll(Bar().Split(line), TableRow.Clean);
            var inner = hasBorder && cells is ["", .. var within, ""] ? within : cells;
            return new TableRow(number, inner) { IsMisaligned = inner.Length != columns };
        };
    }

    private static Func<int, string, TableRow> AtPlaces(string ruler)
    {
        var starts = Dashes().Matches(ruler).Select(dashes => dashes.Index).ToArray();
        return (number, line) =>
        {
            var padded = line.PadRight(ruler.Length + 1);
            var ends = starts.Skip(1).Append(padded.Length);
            var cells = starts.Zip(ends, (start, end) => TableRow.Clean(padded[start..end]));
            return new TableRow(number, [.. cells])
            {
                IsMisaligned = starts.Skip(1).Any(start => padded[start - 1] != ' '),
            };
        };
    }

    [GeneratedRegex(@"\A(-{2,}(\+-{2,})+|\+(-{2,}\+)+|\|( ?:?-{2,}:? ?\|)+)\z")]
    private static partial Regex BarRuler();

    [GeneratedRegex(@"\A-+( +-+)+\z")]
    private static partial Regex SpaceRuler();

    [GeneratedRegex("-+")]
    private static partial Regex Dashes();

    [GeneratedRegex(@"(?<=\A|\s)\|(?=\s|\z)")]
    private static partial Regex Bar();
}
