using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Features.Recovery;

internal static class ResetLetters
{
    public static Letter Asked(string contestToken, Origin? origin) => ToUser(
        Say("We have your request for help"),
        Say("Someone who gave your password, or is signed in as you, asked support to reset your two-factor sign-in. Nothing has changed yet. Support may get in touch to check that it's you."),
        action: null,
        contestToken) with
    { Origin = origin };

    public static Letter Warning(string contestToken, Reset reset) => ToUser(
        Say("Support has started to reset your sign-in"),
        reset switch
        {
            { SetsPassword: true } => Say("Nothing has changed yet. The admin says that you have lost both your second factor and your password. To keep your account safe, the link to replace them follows once a second admin approves, or after a wait of at least 24 hours."),
            { RestsOnMailboxAlone: true } => Say("Nothing has changed yet. To keep your account safe, the link to reset your two-factor sign-in follows once a second person in support approves, or after a wait of at least 24 hours."),
            _ => Say("Nothing has changed yet. The link to reset your two-factor sign-in follows once a second admin approves."),
        },
        action: null,
        contestToken);

    public static Letter Link(string token, string contestToken, Reset reset) => ToUser(
        Say("Reset your two-factor sign-in"),
        reset switch
        {
            { SetsPassword: true } => Say("An admin has allowed you to start afresh. Open the link and choose a new password; your authenticator apps, passkeys and backup codes then stop working, and you set up new ones. The link works once, for 24 hours."),
            { RestsOnMailboxAlone: true } => Say("Support has allowed you to start afresh. Open the link and sign in again; your authenticator apps, passkeys and backup codes then stop working, and you set up new ones. The link works once, for 24 hours."),
            _ => Say("An admin has allowed you to start afresh. Open the link and enter your password; your authenticator apps, passkeys and backup codes then stop working, and you set up new ones. The link works once, for 24 hours."),
        },
        LetterActions.ToLinkPage(Say("Reset two-factor sign-in"), Links.PathWith(Paths.ConfirmReset, token)),
        contestToken);

    public static Letter Done(Origin origin) => new(
        Say("Your two-factor sign-in was reset"),
        Say("Your authenticator apps, passkeys and backup codes were removed, and all your browsers were signed out. Set up a second factor again if you haven't yet."),
        LetterActions.OpenSecurity,
        Say("[If this wasn't you:] someone else may be in your account. Contact support now."))
    {
        Origin = origin,
    };

    public static Letter HelpWanted(string email) => ToAdmin(
        Say("A user asks for a reset"),
        Say("{email} gave the right password, or is signed in, but is stuck at the code. Check that it's really them, by a channel that you already trust, before you start a reset.", email));

    public static Letter ApprovalWanted(string email, string admin) => ToAdmin(
        Say("A reset needs your approval"),
        Say("{admin} has started a reset for {email}, which needs a second admin.", admin, email));

    public static Letter Contested(string email) => ToAdmin(
        Say("A reset was contested"),
        Say("{email} says that they did not ask for the reset of their two-factor sign-in, so it is cancelled. Someone may be trying to take over the account.", email));

    public static Letter DoneForAdmin(string email, Origin origin) =>
        ToAdmin(Say("A reset is done"), Say("The two-factor sign-in of {email} was reset.", email)) with { Origin = origin };

    private static Letter ToUser(Phrase subject, Phrase body, LetterAction? action, string contestToken) => new(
        subject,
        body,
        action,
        Say("[If this wasn't you:] stop the reset now. That alerts support. Then change your password."))
    {
        NotYouAction = LetterActions.ToLinkPage(Say("This wasn't me"), Links.PathWith(Paths.ContestReset, contestToken)),
    };

    private static Letter ToAdmin(Phrase subject, Phrase body) => new(
        subject,
        body,
        new LetterAction(Say("Open the reset queue"), Paths.AdminResets),
        Say("[If this wasn't you:] if it looks wrong, cancel the reset or disable the account, and read the audit log."));
}
