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
    /// <summary>The admin who started it, or the one who approved it, has lost their rights.</summary>
    StarterRemoved,
}
