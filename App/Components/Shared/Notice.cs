using MudBlazor;

namespace TwoFactorBlazor.Components.Shared;

/// <summary>
/// A message that one page leaves for the next. The URL carries only its name, never words, and since anyone can link
/// to one, none advises harm.
/// </summary>
internal enum Notice
{
    SignedOut,
    SessionEnded,
    SignInInterrupted,
    SignOutInterrupted,
    AccountCreated,
    OtherAccountCreated,
    EmailChanged,
    PasswordChanged,
    AuthenticatorReplaced,
    BackupCodesSaved,
    BackupCodeUsed,
    LastBackupCodeUsed,
    TurnedOff,
    InvitationAccepted,
    ResetDone,
    ResetContested,
    Invited,
    UserDeleted,
    DownloadRefused,
    AuthenticatorAdded,
    PasskeyAdded,
}

internal static class Notices
{
    public const string Parameter = "notice";

    public static string On(this Notice notice, string url) =>
        $"{url}{(url.Contains('?') ? '&' : '?')}{Parameter}={notice}";

    public static (Severity Severity, string Text)? Read(string? name) =>
        !Enum.TryParse<Notice>(name, out var notice) ? null : notice switch
        {
            Notice.SignedOut => (Severity.Success, "You are signed out."),
            Notice.SessionEnded => (Severity.Info, "Your session has ended. Sign in to carry on."),
            Notice.SignInInterrupted =>
                (Severity.Warning, "That sign-in took too long or was interrupted. Please start again."),
            Notice.SignOutInterrupted =>
                (Severity.Warning, "That page was out of date, so you are still signed in. Press Sign out again."),
            Notice.AccountCreated => (Severity.Success, "Your address is confirmed and your account is ready."),
            Notice.OtherAccountCreated =>
                (Severity.Success, "The new account is ready. Sign out of this one to use it."),
            Notice.EmailChanged => (Severity.Success, "Your email address is changed. Use the new one to sign in."),
            Notice.PasswordChanged =>
                (Severity.Success, "Your password is changed, and all other browsers are signed out."),
            Notice.AuthenticatorReplaced =>
                (Severity.Success, "Your new authenticator app is set up. Codes from the old one no longer work."),
            Notice.BackupCodesSaved =>
                (Severity.Success, "All set. Use a backup code whenever you can't use your phone."),
            Notice.BackupCodeUsed => (Severity.Info, "You signed in with a backup code, which won't work again. If your phone is gone, replace your authenticator app under Security."),
            Notice.LastBackupCodeUsed => (Severity.Warning, "That was your last backup code. Make a new set now, before anything else, or a lost phone will lock you out."),
            Notice.TurnedOff => (Severity.Info, "You turned two-factor sign-in off."),
            Notice.InvitationAccepted => (Severity.Success, "Your account is ready."),
            Notice.ResetDone =>
                (Severity.Success, "Your old second factors and backup codes are removed. Set up new ones now."),
            Notice.ResetContested => (Severity.Warning, "The reset is stopped, and the admins have been alerted. Someone may know your password, so change it now."),
            Notice.Invited => (Severity.Success, "The invitation is on its way. Its link works for 7 days."),
            Notice.UserDeleted => (Severity.Success, "The account is deleted."),
            Notice.DownloadRefused =>
                (Severity.Warning, "Start the download from this page, so that we can confirm it's you."),
            Notice.AuthenticatorAdded => (Severity.Success, "Your authenticator app is added."),
            Notice.PasskeyAdded => (Severity.Success, "Your passkey is added."),
            _ => null,
        };
}
