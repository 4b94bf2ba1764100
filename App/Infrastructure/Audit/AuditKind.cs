namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>What happened. Stored by name and part of the chain, so a member is never renamed.</summary>
internal enum AuditKind
{
    SignUpRequested,
    AccountCreated,
    PasswordChecked,
    CodeChecked,
    CodesClosed,
    SignedIn,
    SignedOut,
    SessionEnded,
    Reauthenticated,
    PasswordChanged,
    PasswordResetRequested,
    PasswordReset,
    EmailChangeRequested,
    EmailChanged,
    AuthenticatorAdded,
    AuthenticatorReplaced,
    TwoFactorTurnedOff,
    BackupCodesCreated,
    BackupCodesSaved,
    BackupCodeUsed,
}

internal enum AuditOutcome
{
    Succeeded,
    Failed,
}
