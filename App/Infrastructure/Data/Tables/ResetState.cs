namespace TwoFactorBlazor.Infrastructure.Data.Tables;

internal enum ResetState
{
    Asked,
    AwaitingApproval,
    AwaitingUser,
    Done,
    Cancelled,
    Expired,
}
