using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>
/// No letter carries the name from a form: a stranger can type anything there and have it mailed to anyone.
/// </summary>
internal static class AccountLetters
{
    public static Letter ConfirmSignUp(string token) => new(
        "Confirm your email address",
        "Confirm this address to finish creating your account. The link works once, for 24 hours.",
        new LetterAction("Confirm address", Links.PathWith(Paths.ConfirmEmail, token)),
        "ignore this email. No account is made without you.");

    public static Letter ConfirmNewEmail(string token) => new(
        "Confirm your new email address",
        "Confirm that your account should use this address from now on. The link works once, for 24 hours.",
        new LetterAction("Confirm address", Links.PathWith(Paths.ConfirmEmail, token)),
        "ignore this email. Your address is not added to any account without you.");

    public static Letter Invitation(string token) => new(
        "You are invited",
        "An admin has made an account for this address. Choose a password to start using it. The link works once, for 7 days.",
        new LetterAction("Choose a password", Links.PathWith(Paths.Invitation, token)),
        "if you didn't expect this, ignore it. Nobody can use the account without this link.");

    public static Letter AlreadyRegistered() => new(
        "You already have an account",
        "Someone tried to use this address for an account, but it already has one. Sign in with your password, or choose a new one if you have forgotten it.",
        new LetterAction("Sign in", Paths.SignIn),
        "ignore this email. Nothing has changed, and they were not told that you have an account.");

    public static Letter ResetPassword(string token, Origin origin) => new(
        "Reset your password",
        "Use this link to choose a new password. It works once, for one hour.",
        new LetterAction("Choose a new password", Links.PathWith(Paths.ResetPassword, token)),
        "ignore this email and don't pass it on. Your password stays as it is.")
    {
        Origin = origin,
    };

    public static Letter PasswordChanged(Origin origin) => new(
        "Your password was changed",
        "Your account has a new password, and all other browsers were signed out. If you did this, there is nothing more to do.",
        new LetterAction("Reset your password", Paths.ForgotPassword),
        "reset your password now, make sure that nobody else can read your email, and tell your administrator.")
    {
        Origin = origin,
    };

    public static Letter EmailChanged(string newEmail, Origin origin) => new(
        "Your email address was changed",
        $"Your account now uses {newEmail}. Sign in with that address from now on; we will no longer write to this one.",
        Action: null,
        "someone else has taken over your account. Contact your administrator now, and show them this email.")
    {
        Origin = origin,
    };
}
