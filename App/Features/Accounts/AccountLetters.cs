using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>
/// No letter carries the name from a form: a stranger can type anything there and have it mailed to anyone.
/// </summary>
internal static class AccountLetters
{
    public static Letter ConfirmSignUp(string token) => new(
        Say("Confirm your email address"),
        Say("Confirm this address to finish creating your account. The link works once, for 24 hours."),
        new LetterAction(Say("Confirm address"), Links.PathWith(Paths.ConfirmEmail, token)),
        Say("[If this wasn't you:] ignore this email. No account is made without you."));

    public static Letter ConfirmNewEmail(string token) => new(
        Say("Confirm your new email address"),
        Say("Confirm that your account should use this address from now on. The link works once, for 24 hours."),
        new LetterAction(Say("Confirm address"), Links.PathWith(Paths.ConfirmEmail, token)),
        Say("[If this wasn't you:] ignore this email. Your address is not added to any account without you."));

    public static Letter ConfirmImportedEmail(string token) => new(
        Say("Confirm your email address"),
        Say("Confirm this address before you sign in. The link works once, for 24 hours."),
        new LetterAction(Say("Confirm address"), Links.PathWith(Paths.ConfirmEmail, token)),
        Say("[If this wasn't you:] ignore this email. Your address is not added to any account without you."));

    public static Letter ConfirmBrowser(string token, LinkPurpose purpose, Origin origin) => new(
        Say("Confirm your browser"),
        purpose == LinkPurpose.OwnGuesses
            ? Say("After too many wrong codes, your authenticator app is closed to new browsers. Open this link in your own browser, and it can try again. The link works once, for 24 hours.")
            : Say("All your browsers were signed out, and one is trying to get back in without your password. If it's yours, open this link in it. The link works once, for 24 hours."),
        LetterActions.ToLinkPage(Say("Confirm this browser"), Links.PathWith(Paths.ConfirmBrowser, token)),
        Say("[If this wasn't you:] don't pass this email on. Nobody else gets in through it. Change your password if someone may know it."))
    {
        Origin = origin,
    };

    public static Letter Invitation(string token) => new(
        Say("You are invited"),
        Say("An admin has made an account for this address. Choose a password to start using it. The link works once, for 7 days."),
        new LetterAction(Say("Choose a password"), Links.PathWith(Paths.Invitation, token)),
        Say("[If this wasn't you:] if you didn't expect this, ignore it. Nobody can use the account without this link."));

    public static Letter AlreadyRegistered() => new(
        Say("You already have an account"),
        Say("Someone tried to use this address for an account, but it already has one. Sign in with your password, or choose a new one if you have forgotten it."),
        new LetterAction(Say("Sign in"), Paths.SignIn),
        Say("[If this wasn't you:] ignore this email. Nothing has changed, and they were not told that you have an account."));

    public static Letter ResetPassword(string token, Origin origin) => new(
        Say("Reset your password"),
        Say("Use this link to choose a new password. It works once, for one hour."),
        new LetterAction(Say("Choose a new password"), Links.PathWith(Paths.ResetPassword, token)),
        Say("[If this wasn't you:] ignore this email and don't pass it on. Your password stays as it is."))
    {
        Origin = origin,
    };

    public static Letter PasswordChanged(Origin origin) => new(
        Say("Your password was changed"),
        Say("Your account has a new password, and all other browsers were signed out. If you did this, there is nothing more to do."),
        new LetterAction(Say("Reset your password"), Paths.ForgotPassword),
        Say("[If this wasn't you:] reset your password now, make sure that nobody else can read your email, and tell your administrator."))
    {
        Origin = origin,
    };

    public static Letter EmailChanged(string newEmail, Origin origin) => LastToThisAddress(
        Say("Your email address was changed"),
        Say("Your account now uses {email}. Sign in with that address from now on; we will no longer write to this one.", newEmail),
        origin);

    /// <summary>It does not say to sign in with the address, which a linked account's user may never do.</summary>
    public static Letter AddressChangedAtClient(string newEmail, Origin origin) => LastToThisAddress(
        Say("Your email address was changed"),
        Say("Your account now uses {email}. We will no longer write to this address.", newEmail),
        origin);

    public static Letter Deleted(Origin origin) => LastToThisAddress(
        Say("Your account was deleted"),
        Say("Your account was deleted at your request, with its password and second factors."),
        origin);

    private static Letter LastToThisAddress(Phrase subject, Phrase body, Origin origin) => new(
        subject,
        body,
        Action: null,
        Say("[If this wasn't you:] someone else has taken over your account. Contact support now, and show them this email."))
    {
        Origin = origin,
    };
}
