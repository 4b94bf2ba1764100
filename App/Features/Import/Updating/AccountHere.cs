using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>A user of the file, and their account.</summary>
internal sealed record Pairing(ImportedUser Source, UserFactors Account);

/// <summary>All of an account that an update looks at.</summary>
internal sealed record AccountHere(ImportedUser Source, UserFactors Account, ImportBaseline Baseline)
{
    public User User => Account.User;

    public required List<(Authenticator Row, TotpKey? Key)> Authenticators { get; init; }

    /// <summary>Without its codes.</summary>
    public required BackupCodeSet? Codes { get; init; }

    public required HashSet<string> RoleKeys { get; init; }

    /// <summary>Then the file's authenticator may be on the phone that was lost.</summary>
    public required bool WasReset { get; init; }

    /// <summary>Another account has the address that the file gives.</summary>
    public required bool AddressIsTaken { get; init; }
}
