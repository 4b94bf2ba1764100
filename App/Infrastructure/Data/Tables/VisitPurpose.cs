namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>Why a client sends a browser. Stored by name.</summary>
internal enum VisitPurpose
{
    SignIn,
    StepUp,
    Security,

    /// <summary>No client asks for this. It is a sign-in from a browser that has opened the mailed link of a reset.</summary>
    ConfirmReset,
}
