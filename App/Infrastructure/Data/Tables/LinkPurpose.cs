namespace TwoFactorBlazor.Infrastructure.Data;

internal enum LinkPurpose
{
    Setup,
    SignUp,
    ChangeEmail,
    ResetPassword,
    Invitation,
    ConfirmReset,
    ContestReset,
}
