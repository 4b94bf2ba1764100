using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Factors;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>One value of a user, under the name that its file gives it. A name may come several times.</summary>
/// <param name="Meaning">Set where the format itself says what it is. Otherwise the name and values must.</param>
internal sealed record Cell(string Column, string Value, UserField? Meaning = null)
{
    /// <summary>It is one item of a list, so a comma in it separates nothing.</summary>
    public bool IsItem { get; init; }

    /// <summary>For a format that keeps a hash in several parts.</summary>
    public ImportedHash? Hash { get; init; }

    /// <summary>For a format that keeps a secret with its parameters. The value is then its name.</summary>
    public TotpKey? Key { get; init; }

    /// <summary>Why the format's own parts could not be put together.</summary>
    public Problem? Flaw { get; init; }

    /// <summary>Puts a cell together from parts that may be damaged.</summary>
    public static Cell Build(string column, UserField meaning, Func<Cell, Cell> fill)
    {
        var cell = new Cell(column, Value: "", meaning);
        try
        {
            return fill(cell);
        }
        catch (BadValueException bad)
        {
            return cell with { Flaw = bad.Problem };
        }
    }
}
