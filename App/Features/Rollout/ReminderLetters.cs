using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Rollout;

internal static class ReminderLetters
{
    private const string IfNotYou = "if you don't know this account, tell your administrator.";

    public static Letter SetUp(Demand demand, int daysLeft)
    {
        var what = demand.Passkey ? "a passkey" : "two-factor sign-in";
        var needed = demand.Passkey ? "a passkey" : "a second factor, such as an authenticator app";
        return new Letter(
            $"Set up {what} within {Days(daysLeft)}",
            $"From {MailLayout.Time(demand.Deadline)}, your account needs {needed}. Setting one up takes about two minutes. "
            + "After that time you can still sign in, but you will have to set it up before anything else.",
            new LetterAction("Set it up now", demand.Path),
            IfNotYou);
    }

    public static Letter AppRetires(DateTimeOffset deadline, int daysLeft) => new(
        $"Your authenticator app stops working within {Days(daysLeft)}",
        $"From {MailLayout.Time(deadline)}, your account takes only passkeys and backup codes. "
        + "You already have a passkey: check that it still works, and add a second one as a spare.",
        new LetterAction("Open your security settings", Paths.Security),
        IfNotYou);

    private static string Days(int count) => count == 1 ? "a day" : $"{count} days";
}
