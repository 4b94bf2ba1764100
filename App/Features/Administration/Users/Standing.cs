namespace TwoFactorBlazor.Features.Administration.Users;

internal enum Standing
{
    Enrolled,
    Optional,
    Due,
    Overdue,
    Invited,
    Disabled,
    Blocked,
    Gone,
}
