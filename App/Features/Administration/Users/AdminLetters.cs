using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Features.Administration.Users;

internal static class AdminLetters
{
    public static Letter NewAdmin(string email, Origin origin) => AboutRights(
        Say("There is a new admin"),
        Say("{email} can now act as an admin. Admins always need a second factor.", email),
        origin);

    public static Letter AdminRemoved(string email, Origin origin) => AboutRights(
        Say("An admin was removed"),
        Say("{email} can no longer act as an admin.", email),
        origin);

    public static Letter JoinedHelpDesk(string email, Origin origin) => AboutRights(
        Say("Someone joined the help desk"),
        Say("{email} can now find users and start resets. They always need a second factor.", email),
        origin);

    public static Letter LeftHelpDesk(string email, Origin origin) => AboutRights(
        Say("Someone left the help desk"),
        Say("{email} can no longer find users or start resets.", email),
        origin);

    public static Letter ImportAddsAdmins(int count, IEnumerable<string> first, Origin origin) => AboutRights(
        Say("An import is adding new admins"),
        Say(
            "The number of admins in it is {count}, starting with {emails}. The list of users shows them all.",
            count,
            string.Join(", ", first)),
        origin);

    public static Letter UsersExported(Origin origin) => new(
        Say("All accounts were exported"),
        Say("Someone on the server has written every account to a file, with its password hash and authenticator secrets."),
        Action: null,
        Say("[If this wasn't you:] if nobody meant this to happen, find out who can run commands on the server, and treat those secrets as stolen."))
    {
        Origin = origin,
    };

    public static Letter Unlocked(bool codesToo) => new(
        Say("Support unlocked your account"),
        codesToo
            ? Say("The wrong passwords and codes that stood against your account were forgotten, so more can be tried.")
            : Say("The wrong passwords that stood against your account were forgotten, so more can be tried."),
        LetterActions.ChangePassword,
        Say("[If this wasn't you:] if you didn't ask for this, someone may be guessing at your account. Change your password now, and contact support."));

    private static Letter AboutRights(Phrase subject, Phrase body, Origin origin) => new(
        subject,
        body,
        Action: null,
        Say("[If this wasn't you:] if nobody meant this to happen, an admin should undo it and read the audit log."))
    {
        Origin = origin,
    };
}
