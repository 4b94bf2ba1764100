namespace TwoFactorBlazor.Infrastructure.Data;

internal enum ResetEnding
{
    Confirmed,
    DoneOnServer,
    Expired,
    Contested,
    Withdrawn,
    CancelledByAdmin,
    PasswordChanged,
    EmailChanged,
    AccessChanged,
    StarterRemoved,
}
