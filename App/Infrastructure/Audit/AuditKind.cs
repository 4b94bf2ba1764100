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
    ResetAsked,
    ResetStarted,
    ResetApproved,
    ResetResent,
    ResetDone,
    ResetCancelled,
    ResetExpired,
    UserInvited,
    InvitationAccepted,
    RolesChanged,
    AdminGranted,
    AdminRevoked,
    ExtensionChanged,
    UserDisabled,
    UserEnabled,
    UserDeleted,
    UserUnlocked,
    RoleCreated,
    RoleDeleted,
    PolicyChanged,
    Exported,
    AuditVerified,
}

internal enum AuditOutcome
{
    Succeeded,
    Failed,
}
