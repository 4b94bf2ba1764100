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
    public int Strikes => Lock.WrongPasswords + Lock.WrongCodes;
}
