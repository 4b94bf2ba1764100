namespace TwoFactorBlazor.AspNetCore;

/// <summary>Why a browser is sent to the server.</summary>
public enum TwoFactorPurpose
{
    /// <summary>The user has just signed in.</summary>
    SignIn,

    /// <summary>For a second factor now, even in a trusted browser.</summary>
    StepUp,

    /// <summary>To the user's two-factor settings.</summary>
    Security,
}
