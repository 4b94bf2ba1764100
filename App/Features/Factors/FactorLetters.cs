using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;
using static TwoFactorBlazor.Features.Sessions.SessionLetters;

namespace TwoFactorBlazor.Features.Factors;

internal static class FactorLetters
{
    // No letter carries a factor's name, because an intruder may have chosen it.
    public static Letter Added(Factor factor, bool isFirst, Origin origin) => Notice(
        isFirst ? "Two-factor sign-in is on" : $"{KindOf(factor)} was added",
        $"{KindOf(factor)} was added to your account."
            + (isFirst
                ? " From now on, your password alone doesn't open it. Keep your backup codes somewhere safe."
                : ""),
        origin);

    public static Letter Removed(Factor factor, Origin origin) => Notice(
        $"{KindOf(factor)} was removed",
        $"{KindOf(factor)} was removed from your account and no longer works. All other browsers were signed out.",
        origin);

    public static Letter PasskeyCopied(Origin origin) => Notice(
        "A passkey was refused",
        "One of your passkeys gave a lower count of its uses than before, which can mean that it was copied. Nobody got in with it this time. Remove it and add a new one.",
        origin);

    public static Letter AuthenticatorReplaced(Origin origin) => Notice(
        "Your authenticator app was replaced",
        "A new authenticator app was added to your account, and codes from the old one no longer work. Your backup codes are unchanged.",
        origin);

    public static Letter TurnedOff(Origin origin) => Notice(
        "Two-factor sign-in is off",
        "Your authenticator apps, passkeys and backup codes were removed. Your password alone now opens your account.",
        origin);

    public static Letter BackupCodesReplaced(Origin origin) => Notice(
        "You have new backup codes",
        "A new set of backup codes was made for your account. The old ones no longer work.",
        origin);

    public static Letter BackupCodeUsed(int left, Origin origin) => Notice(
        "A backup code was used",
        $"One of your backup codes was just used. You have {left} left."
        + (left <= BackupCodes.FewLeft
            ? " Make a new set in your security settings now, so that a lost phone can't lock you out."
            : ""),
        origin);

    public static Letter CodesAreBeingGuessed(Origin origin) => Guessing(
        "Someone may know your password",
        "Five wrong codes were entered for your account, and none got in. If that was you, check that your phone sets its clock automatically, or use a backup code.",
        origin);

    public static Letter CodesClosed(Origin origin) => Guessing(
        "Codes are closed to new browsers",
        "After ten wrong codes, your authenticator app now works only in browsers where you have signed in before. Backup codes and passkeys still work everywhere. Changing your password lifts this.",
        origin);

    private static Letter Guessing(string subject, string body, Origin origin) => new(
        subject,
        body,
        new LetterAction("Change your password", Paths.ChangePassword),
        "we only ask for a code after the right password or a password reset link. Change your password now, and make sure that nobody else can read your email.")
    {
        Origin = origin,
    };

    private static string KindOf(Factor factor) => factor is Passkey ? "A passkey" : "An authenticator app";
}
