namespace TwoFactorBlazor.Features.Administration;

internal sealed record Page<T>(List<T> Rows, bool HasMore)
{
    public const int Size = 25;

    /// <summary>From a query that asked for one row more than a page, to learn whether there is another.</summary>
    public Page(List<T> rowsAndOne)
        : this([.. rowsAndOne.Take(Size)], rowsAndOne.Count > Size)
    {
    }
}
