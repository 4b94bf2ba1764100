namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>The names appear in URLs.</summary>
internal enum UserGroup
{
    All,
    Enrolled,
    NotEnrolled,
    Overdue,
    LowOnBackupCodes,
    BeingGuessed,
    NoSpare,

    /// <summary>One factor on one device, and no backup code that they have saved.</summary>
    OneLossFromLockout,
    Admins,
    HelpDesk,
    Invited,
    Disabled,
    Blocked,
}
