using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>Tells the state in a postal address from the state of an account, outside the table of users.</summary>
internal static class PostalStates
{
    private static readonly string[] _postalWords =
        ["address", "addresses", "street", "city", "town", "zip", "zipcode", "postal", "postcode", "country"];

    /// <param name="neighbours">The names of its table and of that table's columns.</param>
    public static bool IsState(string column, IEnumerable<string> neighbours) =>
        WordsOf(column).Contains("state") && neighbours.SelectMany(WordsOf).Any(_postalWords.Contains);

    /// <summary>A number may be a code for anything.</summary>
    public static bool MayBeName(string value) =>
        CellText.LetsIn(value) is not false && !value.Any(char.IsAsciiDigit);

    private static string[] WordsOf(string name) => ColumnName.WordsOf(name).Split(' ');
}
