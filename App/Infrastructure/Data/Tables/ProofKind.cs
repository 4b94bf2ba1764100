namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What a session, or the trust in a browser, rests on. Stored by name.</summary>
internal enum ProofKind
{
    /// <summary>And no second factor.</summary>
    Password,
    Authenticator,
    BackupCode,
    Passkey,
}
