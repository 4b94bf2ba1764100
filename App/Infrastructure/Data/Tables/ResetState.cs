namespace TwoFactorBlazor.Infrastructure.Data;

internal enum ResetState
{
    Asked,
    AwaitingApproval,
    AwaitingUser,
    Done,
    Cancelled,
    Expired,
}
