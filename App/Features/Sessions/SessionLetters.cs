using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Features.Sessions;

internal static class SessionLetters
{
    /// <summary>A notice of something that only a signed-in user can have done.</summary>
    public static Letter Notice(Phrase subject, Phrase body, Origin origin) => new(
        subject,
        body,
        LetterActions.OpenSecurity,
        Say("[If this wasn't you:] someone else can get into your account. Change your password now, which signs everyone else out, and remove any passkey or app in your security settings that isn't yours. If you can't sign in, contact support."))
    {
        Origin = origin,
    };

    public static Letter UnfamiliarBrowser(Origin origin) => Notice(
        Say("New sign-in to your account"),
        Say("Your account was just signed in to from a browser that we don't recognise. If that was you, there is nothing to do."),
        origin);
}
