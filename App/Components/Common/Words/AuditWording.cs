using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Components.Common.Words;

internal static class AuditWording
{
    public static bool IsFailure(string outcome) => outcome == nameof(AuditOutcome.Failed);

    /// <summary>
    /// A stored event. A kind that we do not know, as in a log that was tampered with, is shown as it is.
    /// </summary>
    public static Phrase Of(string kind, string outcome) => (kind, IsFailure(outcome)) switch
    {
        (nameof(AuditKind.PasswordChecked), true) => Say("Password refused"),
        (nameof(AuditKind.PasswordChecked), false) => Say("Password accepted, second factor asked for"),
        (nameof(AuditKind.SignUpRequested), true) => Say("Sign-up tried with an address in use"),
        (nameof(AuditKind.AppOpened), true) => Say("App refused"),
        _ => Enum.TryParse<AuditKind>(kind, out var known) ? Of(known) : AsIs(kind),
    };

    public static Phrase Of(AuditKind kind) => kind switch
    {
        AuditKind.SignUpRequested => Say("Sign-up started"),
        AuditKind.AccountCreated => Say("Account created"),
        AuditKind.PasswordChecked => Say("Password checked"),
        AuditKind.CodeChecked => Say("Code refused"),
        AuditKind.CodesClosed => Say("Codes closed to new browsers"),
        AuditKind.SignedIn => Say("Signed in"),
        AuditKind.SignedOut => Say("Signed out"),
        AuditKind.SessionEnded => Say("Session ended"),
        AuditKind.Reauthenticated => Say("Identity confirmed"),
        AuditKind.PasswordChanged => Say("Password changed"),
        AuditKind.PasswordResetRequested => Say("Password reset asked for"),
        AuditKind.PasswordReset => Say("Password reset"),
        AuditKind.EmailChangeRequested => Say("Change of address asked for"),
        AuditKind.EmailChangeCancelled => Say("Change of address cancelled"),
        AuditKind.EmailChanged => Say("Email address changed"),
        AuditKind.AuthenticatorAdded => Say("Authenticator app added"),
        AuditKind.AuthenticatorReplaced => Say("Authenticator app replaced"),
        AuditKind.TwoFactorTurnedOff => Say("Two-factor sign-in turned off"),
        AuditKind.BackupCodesCreated => Say("New backup codes made"),
        AuditKind.BackupCodesSaved => Say("Backup codes saved"),
        AuditKind.BackupCodeUsed => Say("Backup code used"),
        AuditKind.ResetAsked => Say("Reset asked for"),
        AuditKind.ResetStarted => Say("Reset started"),
        AuditKind.ResetApproved => Say("Reset approved"),
        AuditKind.ResetResent => Say("Reset email sent again"),
        AuditKind.ResetDone => Say("Reset done"),
        AuditKind.ResetCancelled => Say("Reset cancelled"),
        AuditKind.ResetExpired => Say("Reset expired"),
        AuditKind.UserInvited => Say("Invited"),
        AuditKind.InvitationAccepted => Say("Invitation accepted"),
        AuditKind.RolesChanged => Say("Roles changed"),
        AuditKind.AdminGranted => Say("Made an admin"),
        AuditKind.AdminRevoked => Say("No longer an admin"),
        AuditKind.ExtensionChanged => Say("Extension changed"),
        AuditKind.UserDisabled => Say("Account disabled"),
        AuditKind.UserEnabled => Say("Account enabled"),
        AuditKind.UserDeleted => AsIs("Account deleted"),
        AuditKind.UserUnlocked => Say("Account unlocked"),
        AuditKind.RoleCreated => AsIs("Role created"),
        AuditKind.RoleDeleted => AsIs("Role deleted"),
        AuditKind.PolicyChanged => AsIs("Policy changed"),
        AuditKind.Exported => AsIs("Data exported"),
        AuditKind.AuditVerified => AsIs("Audit log verified"),
        AuditKind.ImportStarted => AsIs("Import started"),
        AuditKind.UserImported => Say("Account imported"),
        AuditKind.OldIdAdded => Say("Old id or user name filled in"),
        AuditKind.AppOpened => Say("App opened"),
        AuditKind.AuthenticatorRemoved => Say("Authenticator app removed"),
        AuditKind.PasskeyAdded => Say("Passkey added"),
        AuditKind.PasskeyRemoved => Say("Passkey removed"),
        AuditKind.PasskeyChecked => Say("Passkey refused"),
        AuditKind.PasskeyCounterRepeated => Say("Synced passkey repeated its counter"),
        AuditKind.FactorRenamed => Say("Second factor renamed"),
        AuditKind.BrowserTrusted => Say("Browser trusted"),
        AuditKind.TrustRevoked => Say("Browser no longer trusted"),
        AuditKind.CheckUpDone => Say("Check-up done"),
        AuditKind.KeyRotated => AsIs("Encryption key rotated"),
        AuditKind.Restored => AsIs("Backup restored"),
        AuditKind.AuditPruned => AsIs("Old events deleted"),
        AuditKind.HelpDeskGranted => Say("Joined the help desk"),
        AuditKind.HelpDeskRevoked => Say("Left the help desk"),
        AuditKind.ReminderSent => Say("Reminder sent"),
        AuditKind.NameChanged => Say("Name changed"),
        AuditKind.OwnDataDownloaded => Say("Download of own data started"),
        AuditKind.BackupCodesRemoved => Say("Backup codes removed"),
        AuditKind.UserBlocked => Say("Account blocked"),
        AuditKind.EmailConfirmed => Say("Email address confirmed"),
        AuditKind.KeptAtRestore => Say("Change kept when a backup was restored"),
        AuditKind.ClientConnected => AsIs("Client connected"),
        AuditKind.ClientDisconnected => AsIs("Client disconnected"),
        AuditKind.MailboxProved => Say("Browser confirmed by email"),
        AuditKind.SignInsLimited => Say("Too many sign-ins from one place"),
        AuditKind.UserGone => AsIs("No longer listed by the app"),
        AuditKind.UserReturned => AsIs("Known to the app again"),
        AuditKind.UserErased => AsIs("Name and address erased"),
        AuditKind.AccountsJoined => AsIs("Joined with an imported account"),
        AuditKind.AccountsKeptApart => AsIs("Kept apart from an imported account"),
        _ => AsIs(kind.ToString()),
    };
}
