namespace TwoFactorBlazor.Features.Factors;

internal enum CodeShape
{
    /// <summary>From an authenticator, or an imported backup code that looks the same.</summary>
    Digits,
    BackupCode,

    /// <summary>A code only for someone whose backup codes were imported.</summary>
    Imported,
}
