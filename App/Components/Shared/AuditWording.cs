using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Components.Shared;

internal static class AuditWording
{
    public static bool IsFailure(string outcome) => outcome == nameof(AuditOutcome.Failed);

    /// <summary>
    /// A stored event. A kind that we do not know, as in a log that was tampered with, is shown as it is.
    /// </summary>
    public static string Of(string kind, string outcome) => (kind, IsFailure(outcome)) switch
    {
        (nameof(AuditKind.PasswordChecked), true) => "Password refused",
        (nameof(AuditKind.PasswordChecked), false) => "Password accepted, second factor asked for",
        (nameof(AuditKind.SignUpRequested), true) => "Sign-up tried with an address in use",
        (nameof(AuditKind.AppOpened), true) => "App refused",
        _ => Enum.TryParse<AuditKind>(kind, out var known) ? Of(known) : kind,
    };

    public static string Of(AuditKind kind) => kind switch
    {
        AuditKind.SignUpRequested => "Sign-up started",
        AuditKind.AccountCreated => "Account created",
        AuditKind.PasswordChecked => "Password checked",
        AuditKind.CodeChecked => "Code refused",
        AuditKind.CodesClosed => "Codes closed to new browsers",
        AuditKind.SignedIn => "Signed in",
        AuditKind.SignedOut => "Signed out",
        AuditKind.SessionEnded => "Session ended",
        AuditKind.Reauthenticated => "Identity confirmed",
        AuditKind.PasswordChanged => "Password changed",
        AuditKind.PasswordResetRequested => "Password reset asked for",
        AuditKind.PasswordReset => "Password reset",
        AuditKind.EmailChangeRequested => "Change of address asked for",
        AuditKind.EmailChangeCancelled => "Change of address cancelled",
        AuditKind.EmailChanged => "Email address changed",
        AuditKind.AuthenticatorAdded => "Authenticator app added",
        AuditKind.AuthenticatorReplaced => "Authenticator app replaced",
        AuditKind.TwoFactorTurnedOff => "Two-factor sign-in turned off",
        AuditKind.BackupCodesCreated => "New backup codes made",
        AuditKind.BackupCodesSaved => "Backup codes saved",
        AuditKind.BackupCodeUsed => "Backup code used",
        AuditKind.ResetAsked => "Reset asked for",
        AuditKind.ResetStarted => "Reset started",
        AuditKind.ResetApproved => "Reset approved",
        AuditKind.ResetResent => "Reset email sent again",
        AuditKind.ResetDone => "Reset done",
        AuditKind.ResetCancelled => "Reset cancelled",
        AuditKind.ResetExpired => "Reset expired",
        AuditKind.UserInvited => "Invited",
        AuditKind.InvitationAccepted => "Invitation accepted",
        AuditKind.RolesChanged => "Roles changed",
        AuditKind.AdminGranted => "Made an admin",
        AuditKind.AdminRevoked => "No longer an admin",
        AuditKind.ExtensionChanged => "Extension changed",
        AuditKind.UserDisabled => "Account disabled",
        AuditKind.UserEnabled => "Account enabled",
        AuditKind.UserDeleted => "Account deleted",
        AuditKind.UserUnlocked => "Account unlocked",
        AuditKind.RoleCreated => "Role created",
        AuditKind.RoleDeleted => "Role deleted",
        AuditKind.PolicyChanged => "Policy changed",
        AuditKind.Exported => "Data exported",
        AuditKind.AuditVerified => "Audit log verified",
        AuditKind.ImportStarted => "Import started",
        AuditKind.UserImported => "Account imported",
        AuditKind.OldIdAdded => "Old id or user name filled in",
        AuditKind.AppOpened => "App opened",
        AuditKind.AuthenticatorRemoved => "Authenticator app removed",
        AuditKind.PasskeyAdded => "Passkey added",
        AuditKind.PasskeyRemoved => "Passkey removed",
        AuditKind.PasskeyChecked => "Passkey refused",
        AuditKind.PasskeyCounterRepeated => "Synced passkey repeated its counter",
        AuditKind.FactorRenamed => "Second factor renamed",
        AuditKind.BrowserTrusted => "Browser trusted",
        AuditKind.TrustRevoked => "Browser no longer trusted",
        AuditKind.CheckUpDone => "Check-up done",
        AuditKind.KeyRotated => "Encryption key rotated",
        AuditKind.Restored => "Backup restored",
        AuditKind.AuditPruned => "Old events deleted",
        _ => kind.ToString(),
    };
}
