using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>The columns of a whole file, from one pass over it.</summary>
internal sealed class Survey
{
    private readonly OrderedDictionary<string, ColumnProfile> _columns = [];

    public int Users { get; private set; }

    /// <summary>Those whose rows have no flaw, and so were looked at.</summary>
    public int SoundRows { get; private set; }

    public IReadOnlyList<ColumnProfile> Columns => _columns.Values;

    public List<string> Names => [.. _columns.Keys];

    public static Survey Of(UserFile file, IReadOnlyList<ColumnChoice> choices, DateTimeOffset now, Action onUser)
    {
        var survey = new Survey();
        foreach (var heading in file.Headings)
        {
            survey.Find(new Cell(heading, Value: ""), choices);
        }

        foreach (var row in file.Read())
        {
            survey.Users++;
            if (survey.Users > UserFile.MaxUsers)
            {
                throw new ImportException(ProblemCode.TooManyUsers);
            }

            // The cells of a row with a flaw may be in the wrong columns, and would give those a false look.
            var cells = row.Flaw is null ? row.Cells : [];
            survey.SoundRows += row.Flaw is null ? 1 : 0;
            cells.ForEach(cell => survey.Find(cell, choices).Add(row.Number, cell.Value, now));
            onUser();
        }

        foreach (var part in file.Unmatched)
        {
            survey._columns.TryAdd(part, new ColumnProfile(part, meaning: null) { IsUnmatched = true });
        }

        return survey;
    }

    /// <summary>Whether there is a column for each of these keys.</summary>
    public bool Has(params string[] keys) => keys.All(key => Columns.Any(column => column.Key == key));

    private ColumnProfile Find(Cell cell, IReadOnlyList<ColumnChoice> choices)
    {
        if (_columns.TryGetValue(cell.Column, out var known))
        {
            return known;
        }

        // All that is ignored within one column counts as that column, so that there is a way round the limit.
        var isChosen = choices.Any(choice => ColumnName.KeyOf(choice.Column) == ColumnName.KeyOf(cell.Column));
        if (!isChosen && choices.FirstOrDefault(choice => choice.IgnoresWithin(cell.Column)) is { } parent)
        {
            return Find(cell with { Column = parent.Column }, choices);
        }

        if (_columns.Count == SourceRow.MaxColumns)
        {
            var outermost = cell.Column.Split('.')[0];
            throw new ImportException(ProblemCode.TooManyColumns, SourceRow.MaxColumns, outermost);
        }

        var column = new ColumnProfile(cell.Column, cell.Meaning);
        _columns.Add(cell.Column, column);
        return column;
    }
}
