namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>Why a client sends a browser. Stored by name.</summary>
internal enum VisitPurpose
{
    SignIn,
    Recheck,
    StepUp,
    Security,
}
