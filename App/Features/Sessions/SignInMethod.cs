using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>The last thing a sign-in proved. Stored by name.</summary>
internal enum SignInMethod
{
    Password,
    Authenticator,
    BackupCode,
    Passkey,
    PasskeyAlone,
    TrustedBrowser,
}

internal static class SignInMethods
{
    /// <summary>What was given in the sign-in itself, which in a trusted browser is only the password.</summary>
    public static ProofKind AsProof(this SignInMethod method) => method switch
    {
        SignInMethod.Authenticator => ProofKind.Authenticator,
        SignInMethod.BackupCode => ProofKind.BackupCode,
        SignInMethod.Passkey or SignInMethod.PasskeyAlone => ProofKind.Passkey,
        _ => ProofKind.Password,
    };
}
