namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>Why a bulk change leaves a user alone.</summary>
internal enum BulkSkip
{
    RolesAreTheClients,
    HasRole,
    LacksRole,
    IsStaff,
    NothingToSetUp,
    DeadlineIsLater,
    Inactive,
    NoAddress,
    NotInvited,
}
