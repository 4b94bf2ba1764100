namespace TwoFactorBlazor.Infrastructure.Data.Tables;

internal enum LinkPurpose
{
    Setup,
    SignUp,
    ChangeEmail,
    ResetPassword,
    Invitation,
    ConfirmReset,
    ContestReset,

    /// <summary>The address of an imported account, which the old system never confirmed.</summary>
    ConfirmImportedEmail,

    /// <summary>A code to type, which lets a browser that is not familiar enrol an overdue account's first factor.</summary>
    EnrolmentCode,

    /// <summary>For <see cref="GrantKind.OwnGuesses"/>.</summary>
    OwnGuesses,

    /// <summary>For <see cref="GrantKind.Readmitted"/>.</summary>
    Readmission,
}
