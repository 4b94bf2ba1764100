using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>Any table with a header: CSV, a sheet of a workbook, or what a database's client printed.</summary>
internal sealed partial class TableFile : UserFile
{
    public const int HeaderWithin = 30;

    private readonly Func<IEnumerable<TableRow>> _rows;
    private readonly TableRow _header;
    private readonly string[] _names;
    private readonly bool _mayLackEmails;

    /// <summary>How many cells each row has, if all the first ones end in separators that the header lacks.</summary>
    private readonly int? _paddedWidth;

    /// <summary>How many cells a row needs. Only the header may end in separators that the first rows lack.</summary>
    private readonly int _leastWidth;

    public TableFile(string kind, TableRow header, Func<IEnumerable<TableRow>> rows, ImportOptions options)
    {
        Kind = kind;
        _header = header;
        _rows = rows;
        _mayLackEmails = options.IsLinking;
        _names = UniqueNames(header.Cells);

        var widths = Body().Take(HeaderWithin).Select(row => row.Cells.Length).ToList();
        _paddedWidth = widths.Count > 1 && widths.Distinct().Count() == 1 ? widths[0] : null;

        var namedWidth = Array.FindLastIndex(header.Cells, heading => heading.Length > 0) + 1;
        _leastWidth = Math.Clamp(widths.DefaultIfEmpty().Max(), namedWidth, _names.Length);
    }

    public override string Kind { get; }

    public override IEnumerable<string> Headings => _names;

    /// <summary>
    /// The row near the top with most of our headings, an address among them, or for a client an id.
    /// Failing that, a row of words above the first that holds an address. Null if there is neither.
    /// </summary>
    public static (TableRow Row, int Score)? FindHeader(IEnumerable<TableRow> rows, ImportOptions options)
    {
        var top = rows.Where(row => !IsDecoration(row)).Take(HeaderWithin).ToList();
        var best = top.MaxBy(row => (Score(row, options), row.Cells.Length));
        if (best is not null && Score(best, options) > 0)
        {
            return (best, Score(best, options));
        }

        var firstUser = top.FindIndex(row => Array.Exists(row.Cells, Shapes.IsEmail));
        if (firstUser < 1)
        {
            return null;
        }

        var above = top[firstUser - 1];
        var isHeader = above.Cells.Length == top[firstUser].Cells.Length
            && !Array.Exists(above.Cells, cell => cell.Length == 0 || Shapes.MayBeSecret(cell));
        return isHeader ? (above, 0) : null;
    }

    public static ImportException NoHeader(ImportOptions options) => new(ProblemCode.NoHeader, HeaderWithin, options.KeyField);

    public override IEnumerable<SourceRow> Read()
    {
        TableRow? earlier = null;
        TableRow? previous = null;
        foreach (var row in Body())
        {
            if (previous is not null)
            {
                yield return ToSource(earlier, previous, below: row);
            }

            (earlier, previous) = (previous, row);
        }

        if (previous is not null)
        {
            yield return ToSource(earlier, previous, below: null);
        }
    }

    private static int Score(TableRow row, ImportOptions options)
    {
        if (Array.Exists(row.Cells, Shapes.IsSurelyValue))
        {
            return 0;
        }

        var fields = row.Cells.Select(KnownHeadings.FieldOf).OfType<UserField>().ToHashSet();
        if (Array.Exists(row.Cells, options.ShowsLinkedUsers))
        {
            return fields.Count + 1;
        }

        var hasEmail = fields.Contains(UserField.Email)
            || Array.Exists(row.Cells, cell => cell.Contains("userPrincipalName", StringComparison.OrdinalIgnoreCase));
        return hasEmail ? fields.Count : 0;
    }

    /// <summary>A ruler, or the count of rows that a database's client prints at the end.</summary>
    private static bool IsDecoration(TableRow row)
    {
        var filled = Array.FindAll(row.Cells, cell => cell.Length > 0);
        return Array.TrueForAll(filled, Ruler().IsMatch) || (filled is [var only] && RowCount().IsMatch(only));
    }

    /// <summary>A join can repeat a heading, and a spreadsheet can leave one out.</summary>
    private static string[] UniqueNames(string[] headings)
    {
        HashSet<string> taken = [];
        return [.. headings.Select((heading, place) =>
        {
            var name = TypedLine.Note(heading).IsRefused(out _, out var line) ? $"column {place + 1}" : line;
            return taken.Add(name) ? name : $"{name} (column {place + 1})";
        })];
    }

    /// <summary>Auth0 puts an apostrophe before every text, so that no spreadsheet runs it.</summary>
    private string[] WithoutApostrophes(string[] cells)
    {
        var isEscaped = Array.Exists(cells, cell => cell is ['\'', .., not '\''] && Shapes.IsEmail(cell[1..]))
            || (_mayLackEmails && Array.Exists(cells, EscapedAuth0Id().IsMatch));
        return isEscaped ? Array.ConvertAll(cells, cell => cell.StartsWith('\'') ? cell[1..] : cell) : cells;
    }

    private IEnumerable<TableRow> Body() => _rows()
        .Where(row => row.Number > _header.Number && !IsDecoration(row) && !row.Cells.SequenceEqual(_header.Cells));

    private SourceRow ToSource(TableRow? above, TableRow row, TableRow? below)
    {
        var source = new SourceRow(row.Number) { Flaw = FlawOf(row, isHalf: AreHalves(above, row) || AreHalves(row, below)) };
        foreach (var (name, text) in _names.Zip(WithoutApostrophes(row.Cells)))
        {
            source.AddText(name, text);
        }

        return source;
    }

    private (string Column, Problem Problem)? FlawOf(TableRow row, bool isHalf)
    {
        // Even an empty cell too many means that a value was split, unless every row ends that way.
        var cells = row.Cells.Length;
        var isPadded = cells == _paddedWidth && !row.HasSpaceAfterSeparator && row.Cells.Skip(_names.Length).All(cell => cell.Length == 0);
        return row switch
        {
            { IsMisaligned: true } => ("1", ProblemCode.RowMisaligned),
            _ when isHalf => ($"{cells}", ProblemCode.RowBroken),
            { IsUnended: true } when cells < _names.Length => ($"{cells + 1}", ProblemCode.RowCutShort),
            _ when cells > _names.Length && !isPadded => ($"{_names.Length + 1}", ProblemCode.TooManyCells),

            // Where a row needs no address, a footer would pass for a user.
            _ when _mayLackEmails && cells == 1 && _names.Length > 1 => ("2", ProblemCode.RowWithoutSeparator),

            // Nothing shows which cell is missing, so any value may stand under its neighbour's heading.
            _ when cells < _leastWidth => ($"{cells + 1}", new Problem(ProblemCode.TooFewCells, cells, _names.Length)),
            _ => null,
        };
    }

    private bool AreHalves(TableRow? first, TableRow? second)
    {
        if (first is null || second is null || Math.Max(first.Cells.Length, second.Cells.Length) >= _names.Length)
        {
            return false;
        }

        var areTwoUsers = Array.Exists(first.Cells, Shapes.IsEmail) && Array.Exists(second.Cells, Shapes.IsEmail);
        return !areTwoUsers && first.Cells.Length + second.Cells.Length - 1 == _names.Length;
    }

    [GeneratedRegex(@"\A'[\w-]+\|.*[^']\z")]
    private static partial Regex EscapedAuth0Id();

    [GeneratedRegex(@"\A[-+=:| ]+\z")]
    private static partial Regex Ruler();

    [GeneratedRegex(@"\A(\([0-9]+ [\p{L}() ]+\)|[0-9]+ rows? in set.*|Completion time: .*|Time: [0-9].*|(mysql>|MariaDB \[|\w+=[#>]|[0-9]>).*)\z")]
    public static partial Regex RowCount();
}
