namespace TwoFactorBlazor.Infrastructure.Data.Tables;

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

    /// <summary>The user has given the very thing that the reset says is lost, or a backup code.</summary>
    FactorPassed,
}
