using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

internal sealed record UserDetail(
    UserRow Row,
    List<FactorSummary> Factors,
    List<SessionSummary> Sessions,
    LockState Lock,
    bool CodesClosed,
    ResetState? OpenReset)
{
    /// <summary>The imported account that may hold this user's factor, while that is what blocks them.</summary>
    public User? ImportedTwin { get; init; }

    /// <summary>It is such an imported account itself.</summary>
    public bool IsProbablyMisspelt { get; init; }

    public int Strikes => Lock.WrongPasswords + Lock.WrongCodes;
}
