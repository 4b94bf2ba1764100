namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What a user can give as their second factor. Stored by name.</summary>
internal enum FactorKind
{
    Authenticator,
    BackupCode,
    Passkey,
}
