using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>What one column holds over the whole file. It keeps counts, and no value.</summary>
internal sealed class ColumnProfile(string name, UserField? meaning)
{
    private readonly int[] _shapes = new int[Enum.GetValues<Shape>().Length];
    private int _lastRow;

    public string Name => name;

    public string Key { get; } = ColumnName.KeyOf(name);

    /// <summary>What the format itself says that it is, if anything.</summary>
    public UserField? Meaning => meaning;

    /// <summary>
    /// It is no column, but one of <see cref="UserFile.Unmatched"/>. All that can be done is to ignore it.
    /// </summary>
    public bool IsUnmatched { get; init; }

    /// <summary>How many users have a value in it.</summary>
    public int Filled { get; private set; }

    /// <summary>The length of its longest value.</summary>
    public int Longest { get; private set; }

    public bool IsFlags => IsAll(Shape.Yes, Shape.No);

    public bool IsDates => Has(Shape.PastDate, Shape.FutureDate) && IsAll(Shape.PastDate, Shape.FutureDate, Shape.No);

    public bool IsStatuses => IsAll(Shape.GoodStatus, Shape.BadStatus);

    public bool SaysYesOfSome => Has(Shape.Yes, Shape.PastDate, Shape.FutureDate, Shape.GoodStatus);

    public void Add(int row, string value, DateTimeOffset now)
    {
        if (row != _lastRow)
        {
            Filled++;
        }

        _lastRow = row;
        Longest = Math.Max(Longest, value.Length);
        var shape = meaning is null ? Shapes.Of(value, now) : Shape.Text;
        _shapes[(int)shape]++;
    }

    public bool Has(params Shape[] shapes) => Count(shapes) > 0;

    /// <summary>True of an empty column too.</summary>
    public bool IsAll(params Shape[] shapes) => Count(shapes) == _shapes.Sum();

    public bool IsMostly(params Shape[] shapes) => Has(shapes) && 2 * Count(shapes) >= _shapes.Sum();

    private int Count(Shape[] shapes) => shapes.Sum(shape => _shapes[(int)shape]);
}
