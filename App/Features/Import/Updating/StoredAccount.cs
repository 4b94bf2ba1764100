using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>All of an account that an update looks at.</summary>
internal sealed record StoredAccount(ImportedUser Source, UserFactors Account, ImportBaseline Baseline)
{
    public User User => Account.User;

    public bool HasFactor => Account.HasAuthenticator || Account.HasPasskey;

    /// <summary>Its owner has shown a factor here, so the old system no longer speaks for its factors or address.</summary>
    public bool IsInUse => User.FactorFirstPassedAt is not null;

    public required List<(Authenticator Row, TotpKey? Key)> Authenticators { get; init; }

    /// <summary>Without its codes.</summary>
    public required BackupCodeSet? Codes { get; init; }

    /// <summary>The keys of its roles, by their ids.</summary>
    public required Dictionary<Guid, string> RoleKeys { get; init; }

    /// <summary>Then the file's authenticator may be on the phone that was lost.</summary>
    public required bool WasReset { get; init; }

    /// <summary>Another account has the address that the file gives.</summary>
    public required bool EmailIsTaken { get; init; }
}
