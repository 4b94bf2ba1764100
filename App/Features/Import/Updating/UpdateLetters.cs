using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Features.Import.Updating;

internal static class UpdateLetters
{
    /// <summary>Null if the update changes nothing that the user signs in with.</summary>
    public static Letter? About(AccountDiff diff)
    {
        (Aspects Aspect, Phrase Name)[] parts =
        [
            (Aspects.Password, Say("Password")),
            (Aspects.Email, Say("Email address")),
            (Aspects.Authenticators, Say("Two-factor sign-in")),
            (Aspects.BackupCodes, Say("Backup codes")),
        ];
        var taken = parts.Where(part => diff.Takes(part.Aspect)).Select(part => part.Name).ToList();
        if (taken.Count == 0)
        {
            return null;
        }

        var list = taken.Aggregate((first, next) => Say("{first}, {next}", first, next));
        return new Letter(
            Say("Your sign-in details were updated"),
            Say("These were changed to match your account in our old sign-in: {details}. If you changed them there, there is nothing more to do.", list),
            Action: null,
            Say("[If this wasn't you:] someone else has taken over your account. Contact support now, and show them this email."));
    }
}
