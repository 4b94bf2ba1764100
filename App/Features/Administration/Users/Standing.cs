namespace TwoFactorBlazor.Features.Administration;

internal enum Standing
{
    Enrolled,
    Optional,
    Due,
    Overdue,
    Invited,
    Disabled,
    Blocked,
}
