using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Features.Sessions.SessionLetters;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>No letter carries a factor's name, because an intruder may have chosen it.</summary>
internal static class FactorLetters
{
    public static Letter Added(Factor factor, bool isFirst, Origin origin) => (isFirst, factor) switch
    {
        (true, Passkey) => Notice(
            Say("Two-factor sign-in is on"),
            Say("A passkey was added to your account. From now on, your password alone doesn't open it. Keep your backup codes somewhere safe."),
            origin),
        (true, _) => Notice(
            Say("Two-factor sign-in is on"),
            Say("An authenticator app was added to your account. From now on, your password alone doesn't open it. Keep your backup codes somewhere safe."),
            origin),
        (false, Passkey) => Notice(Say("A passkey was added"), Say("A passkey was added to your account."), origin),
        (false, _) => Notice(
            Say("An authenticator app was added"),
            Say("An authenticator app was added to your account."),
            origin),
    };

    public static Letter Removed(Factor factor, Origin origin) => factor is Passkey
        ? Notice(
            Say("A passkey was removed"),
            Say("A passkey was removed from your account and no longer works. All other browsers were signed out."),
            origin)
        : Notice(
            Say("An authenticator app was removed"),
            Say("An authenticator app was removed from your account and no longer works. All other browsers were signed out."),
            origin);

    public static Letter PasskeyCopied(Origin origin) => Notice(
        Say("A passkey was refused"),
        Say("One of your passkeys gave a lower count of its uses than before, which can mean that it was copied. Nobody got in with it this time. Remove it and add a new one."),
        origin);

    public static Letter AuthenticatorReplaced(Origin origin) => Notice(
        Say("Your authenticator app was replaced"),
        Say("A new authenticator app was added to your account, and codes from the old one no longer work. Your backup codes are unchanged."),
        origin);

    public static Letter TurnedOff(Origin origin) => Notice(
        Say("Two-factor sign-in is off"),
        Say("Your authenticator apps, passkeys and backup codes were removed. Your password alone now opens your account."),
        origin);

    public static Letter BackupCodesReplaced(Origin origin) => Notice(
        Say("You have new backup codes"),
        Say("A new set of backup codes was made for your account. The old ones no longer work."),
        origin);

    public static Letter BackupCodeUsed(int left, Origin origin) => Notice(
        Say("A backup code was used"),
        left <= FactorHealth.FewBackupCodes
            ? Say("One of your backup codes was just used. You have {count} left. Make a new set in your security settings now, so that a lost phone can't lock you out.", left)
            : Say("One of your backup codes was just used. You have {count} left.", left),
        origin);

    public static Letter EnrolmentCode(string code, Origin origin) => new(
        Say("Your code to set up two-factor sign-in"),
        Say("Enter this code on the page that asked for it: {code}. It works once, for one hour.", code),
        Action: null,
        Say("[If this wasn't you:] someone knows your password. Don't give this code to anybody, and change your password now."))
    {
        Origin = origin,
    };

    public static Letter CodesAreBeingGuessed(Origin origin) => Guessing(
        Say("Someone may know your password"),
        Say("Five wrong codes were entered for your account, and none got in. If that was you, check that your phone sets its clock automatically, or use a backup code."),
        origin);

    public static Letter CodesClosed(User user, Origin origin) => Guessing(
        Say("Codes are closed to new browsers"),
        user.IsLinked
            ? Say("After ten wrong codes, your authenticator app now works only in browsers where you have signed in before. Backup codes and passkeys still work everywhere. Support can lift this.")
            : Say("After ten wrong codes, your authenticator app now works only in browsers where you have signed in before. Backup codes and passkeys still work everywhere. Changing your password lifts this."),
        origin);

    private static Letter Guessing(Phrase subject, Phrase body, Origin origin) => new(
        subject,
        body,
        LetterActions.ChangePassword,
        Say("[If this wasn't you:] we only ask for a code after the right password or a password reset link. Change your password now, and make sure that nobody else can read your email."))
    {
        Origin = origin,
    };
}
