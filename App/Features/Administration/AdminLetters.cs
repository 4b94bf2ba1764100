using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Administration;

internal static class AdminLetters
{
    public static Letter NewAdmin(string email, Origin origin) => AboutRights(
        "There is a new admin",
        $"{email} can now act as an admin. Admins always need a second factor.",
        origin);

    public static Letter AdminRemoved(string email, Origin origin) => AboutRights(
        "An admin was removed",
        $"{email} can no longer act as an admin.",
        origin);

    public static Letter ImportAddsAdmins(int count, IEnumerable<string> first, Origin origin) => AboutRights(
        "An import is adding new admins",
        $"The number of admins in it is {count}, starting with {string.Join(", ", first)}. The list of users shows them all.",
        origin);

    public static Letter Unlocked(bool codesToo) => new(
        "An admin unlocked your account",
        codesToo
            ? "The wrong passwords and codes that stood against your account were forgotten, so more can be tried."
            : "The wrong passwords that stood against your account were forgotten, so more can be tried.",
        new LetterAction("Change your password", Paths.ChangePassword),
        "if you didn't ask for this, someone may be guessing at your account. Change your password now, and tell another admin.");

    private static Letter AboutRights(string subject, string body, Origin origin) =>
        new(
            subject,
            body,
            Action: null,
            "if nobody meant this to happen, an admin should undo it and read the audit log.")
        {
            Origin = origin,
        };
}
