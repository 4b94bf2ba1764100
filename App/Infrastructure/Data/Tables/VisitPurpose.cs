namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>Why a client sends a browser. Stored by name.</summary>
internal enum VisitPurpose
{
    SignIn,
    Recheck,
    StepUp,
    Security,
}
