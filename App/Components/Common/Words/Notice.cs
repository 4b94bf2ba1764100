using Microsoft.AspNetCore.WebUtilities;
using MudBlazor;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Components.Common.Words;

/// <summary>
/// A message that one page leaves for the next. The URL carries only its name, never words, and since anyone can link
/// to one, none advises harm.
/// </summary>
internal enum Notice
{
    SignedOut,
    SessionEnded,
    SessionEndedAtNewPassword,
    SignInInterrupted,
    SignOutInterrupted,
    AccountCreated,
    OtherAccountCreated,
    EmailChanged,
    OtherEmailChanged,
    PasswordChanged,
    AuthenticatorReplaced,
    BackupCodesSaved,
    BackupCodeUsed,
    LastBackupCodeUsed,
    TurnedOn,
    TurnedOff,
    InvitationAccepted,
    ResetDone,
    ResetContested,
    Invited,
    UserDeleted,
    DownloadRefused,
    AuthenticatorAdded,
    PasskeyAdded,
    NameChanged,
    TooOften,
    NoBackupCodes,
}

internal static class Notices
{
    public const string Parameter = "notice";

    /// <summary>The way to a guarded app stays as it is, since no page of ours is there to show a notice.</summary>
    public static string On(this Notice notice, string url) =>
        ReturnUrl.LeavesSite(url) ? url : QueryHelpers.AddQueryString(url, Parameter, notice.ToString());

    public static (Severity Severity, Phrase Text)? Read(string? name) =>
        !Enum.TryParse<Notice>(name, out var notice) ? null : notice switch
        {
            Notice.SignedOut => (Severity.Success, Say("You are signed out.")),
            Notice.SessionEnded => (Severity.Info, Say("Your session has ended. Sign in to carry on.")),
            Notice.SessionEndedAtNewPassword =>
                (Severity.Info, Say("Your session has ended. If you have just chosen a new password, sign in with that one.")),
            Notice.SignInInterrupted =>
                (Severity.Warning, Say("That sign-in took too long or was interrupted. Please start again.")),
            Notice.SignOutInterrupted =>
                (Severity.Warning, Say("That page was out of date, so you are still signed in. Press Sign out again.")),
            Notice.AccountCreated => (Severity.Success, Say("Your address is confirmed and your account is ready.")),
            Notice.OtherAccountCreated =>
                (Severity.Success, Say("The new account is ready. Sign out of this one to use it.")),
            Notice.EmailChanged => (Severity.Success, Say("Your email address is changed. Use the new one to sign in.")),
            Notice.OtherEmailChanged =>
                (Severity.Success, Say("The other account's address is changed. Sign out of this one to use it.")),
            Notice.PasswordChanged =>
                (Severity.Success, Say("Your password is changed, and all other browsers are signed out.")),
            Notice.AuthenticatorReplaced =>
                (Severity.Success, Say("Your new authenticator app is set up. Codes from the old one no longer work.")),
            Notice.BackupCodesSaved =>
                (Severity.Success, Say("All set. Use a backup code whenever you can't use your phone.")),
            Notice.BackupCodeUsed => (Severity.Info, Say("You signed in with a backup code, which won't work again.")),
            Notice.LastBackupCodeUsed => (Severity.Warning, Say("That was your last backup code. Make a new set now, before anything else, or a lost phone will lock you out.")),
            Notice.NoBackupCodes => (Severity.Warning, Say("You have no backup codes here, and any that you had before no longer work. Make a set now, so that a lost phone can't lock you out.")),
            Notice.TurnedOn => (Severity.Success, Say("Two-factor sign-in is on")),
            Notice.TurnedOff => (Severity.Info, Say("You turned two-factor sign-in off.")),
            Notice.InvitationAccepted => (Severity.Success, Say("Your account is ready.")),
            Notice.ResetDone =>
                (Severity.Success, Say("Your old second factors and backup codes are removed. Set up new ones now.")),
            Notice.ResetContested => (Severity.Warning, Say("The reset is stopped, and support has been alerted. Someone may know your password, so change it now.")),
            Notice.Invited => (Severity.Success, AsIs("The invitation is on its way. Its link works for 7 days.")),
            Notice.UserDeleted => (Severity.Success, Say("The account is deleted.")),
            Notice.DownloadRefused =>
                (Severity.Warning, Say("Start the download from this page, so that we can confirm it's you.")),
            Notice.AuthenticatorAdded => (Severity.Success, Say("Your authenticator app is added.")),
            Notice.PasskeyAdded => (Severity.Success, Say("Your passkey is added.")),
            Notice.NameChanged => (Severity.Success, Say("Your name is changed.")),
            Notice.TooOften => (Severity.Warning, Wording.Of(Reason.TooOften)),
            _ => null,
        };
}
