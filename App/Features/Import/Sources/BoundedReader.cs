namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>Stops at a row that is too long, before a parser has taken all of it into memory. It leaves its reader open.</summary>
internal sealed class BoundedReader(TextReader inner) : TextReader
{
    public const int MaxRowLength = 250_000;

    private int _row;
    private int _length;

    public void StartRow(int number)
    {
        _row = number;
        _length = 0;
    }

    public override int Peek() => inner.Peek();

    public override int Read()
    {
        Count(1);
        return inner.Read();
    }

    public override int Read(char[] buffer, int index, int count)
    {
        var read = inner.Read(buffer, index, count);
        Count(read);
        return read;
    }

    private void Count(int characters)
    {
        _length += characters;
        if (_length > MaxRowLength)
        {
            throw TableRow.TooWide(_row);
        }
    }
}
