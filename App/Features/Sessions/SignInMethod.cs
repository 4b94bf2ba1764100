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
    /// <summary>Null where only the password was given, as in a trusted browser.</summary>
    public static FactorKind? Factor(this SignInMethod method) => method switch
    {
        SignInMethod.Authenticator => FactorKind.Authenticator,
        SignInMethod.BackupCode => FactorKind.BackupCode,
        SignInMethod.Passkey or SignInMethod.PasskeyAlone => FactorKind.Passkey,
        _ => null,
    };
}
