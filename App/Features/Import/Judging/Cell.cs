using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Factors;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>One value of a user, under the name that its file gives it. A name may come several times.</summary>
/// <param name="Meaning">Set where the format itself says what it is. Otherwise the name and values must.</param>
internal sealed record Cell(string Column, string Value, UserField? Meaning = null)
{
    /// <summary>It is one item of a list, so a comma in it separates nothing.</summary>
    public bool IsItem { get; init; }

    /// <summary>Puts together a hash that the format keeps in several parts, which may be damaged.</summary>
    public Func<ImportedHash?>? Hash { get; init; }

    /// <summary>The same for a secret with its parameters. The value is then its name.</summary>
    public Func<TotpKey>? Key { get; init; }
}
