using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Features.Rollout;

internal static class ReminderLetters
{
    private static readonly Phrase _ifNotYou =
        Say("[If this wasn't you:] if you don't know this account, contact support.");

    public static Letter SetUp(Demand demand, int daysLeft) => new(
        demand.Passkey
            ? Say("Set up a passkey within {days:plural:a day|{} days}", daysLeft)
            : Say("Set up two-factor sign-in within {days:plural:a day|{} days}", daysLeft),
        demand.Passkey
            ? Say("From {time}, your account needs a passkey. Setting one up takes about two minutes. After that time you can still sign in, but you will have to set it up before anything else.", demand.Deadline)
            : Say("From {time}, your account needs a second factor, such as an authenticator app. Setting one up takes about two minutes. After that time you can still sign in, but you will have to set it up before anything else.", demand.Deadline),
        LetterActions.ToSecurity(Say("Set it up now"), demand.Path),
        _ifNotYou);

    public static Letter Overdue(Demand demand) => new(
        demand.Passkey ? Say("Add a passkey") : Say("Add a second factor"),
        demand.Passkey
            ? Say("Your account now requires a passkey, so this comes before anything else.")
            : Say("Your account now requires a second factor, so this comes before anything else."),
        LetterActions.ToSecurity(Say("Set it up now"), demand.Path),
        _ifNotYou);

    public static Letter AppRetires(DateTimeOffset deadline, int daysLeft) => new(
        Say("Your authenticator app stops working within {days:plural:a day|{} days}", daysLeft),
        Say("From {time}, your account takes only passkeys and backup codes. You already have a passkey: check that it still works, and add a second one as a spare.", deadline),
        LetterActions.OpenSecurity,
        _ifNotYou);
}
