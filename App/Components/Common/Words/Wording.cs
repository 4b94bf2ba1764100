using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Infrastructure.Words;
using static TwoFactorBlazor.Infrastructure.Words.Phrase;

namespace TwoFactorBlazor.Components.Common.Words;

/// <summary>The words for each refusal: what happened, and what to do next.</summary>
internal static class Wording
{
    public static Phrase Of(Reason reason) => Of(new Refusal(reason));

    public static Phrase Of(Refusal refusal) => refusal.Reason switch
    {
        Reason.NotSignedIn => Say("Your session has ended. Sign in to carry on."),
        Reason.MustEnrol => Say("Set up your second factor first."),
        Reason.ProofTooOld => Say("Nothing was changed, because you didn't confirm it's you."),
        Reason.NotAdmin => Say("Only admins can do this. If you should be one, ask another admin."),
        Reason.AccountDisabled => Say("Your account is disabled. Contact support."),
        Reason.Busy => Say("We are very busy just now."),
        Reason.EmailMissing => Say("Enter your email address."),
        Reason.EmailInvalid => Say("That isn't an email address we can use. It should look like name@example.com, with no accents before the @ and at most {count} characters.", EmailAddress.MaxLength),
        Reason.EmailUnchanged => Say("That is already your address. Enter the new one."),
        Reason.EmailTaken => Say("That address already has an account. Use another one."),
        Reason.NameMissing => Say("Enter a name."),
        Reason.NameTooLong => Say("Use at most {count} characters for the name.", refusal.Limit ?? 0),
        Reason.SignUpClosed => Say("New accounts are by invitation only. Ask your administrator."),
        Reason.LinkInvalid => Say("This link has expired or has already been used."),
        Reason.TooMuchMail =>
            Say("Too many emails have been asked for. Look for an earlier one, in your spam folder too."),
        Reason.PasswordMissing => Say("Enter your password."),
        Reason.PasswordTooShort =>
            Say("That password is too short. Use at least {count} characters.", refusal.Limit ?? 0),
        Reason.PasswordTooLong => Say("That password is too long. Use at most {count} characters.", refusal.Limit ?? 0),
        Reason.PasswordCommon =>
            Say("That is easy to guess: it's built on common words or passwords. Add a few unrelated words."),
        Reason.PasswordPersonal => Say("That is easy to guess: it contains your name, your address or this site's name. Try a few unrelated words."),
        Reason.PasswordPattern => Say("That is easy to guess: it's made of repeats, sequences, dates or keyboard rows. Try a few unrelated words."),
        Reason.WrongEmailOrPassword =>
            Say("Wrong email or password. If you have just signed up, first open the link we emailed you."),
        Reason.WrongPassword => Say("Wrong password. Check it and try again."),
        Reason.TooManyPasswords => Say("Too many wrong passwords."),
        Reason.CodeMalformed => Say("That can't be a code. Enter the 6 digits from your authenticator app, or a backup code of 16 characters."),
        Reason.AuthenticatorCodeMalformed =>
            Say("That can't be a code. Enter the 6 digits from your authenticator app."),
        Reason.WrongCode => Say("Wrong code. Enter the one your app shows now, and check that your phone sets its clock automatically."),
        Reason.WrongFirstCode => Say("Wrong code. If your app has an entry from an earlier try, it won't work here. Scan this QR code, and enter the new entry's code."),
        Reason.BackupCodeMalformed => Say("That can't be a backup code. Enter one that you saved, or use your passkey."),
        Reason.WrongBackupCode => Say("Wrong backup code. Check it, and that it's from your newest set."),
        Reason.CodeAlreadyUsed => Say("That code was already used. Wait for the next one in your app."),
        Reason.BackupCodeAlreadyUsed => Say("That backup code was already used. Cross it out and take another."),
        Reason.TooManyCodes => Say("Too many wrong codes. A backup code or passkey works without waiting."),
        Reason.TooManyBackupCodes => Say("Too many wrong backup codes."),
        Reason.CodesClosed => Say("After too many wrong codes, your authenticator app is closed to new browsers. Use a backup code, a passkey, or a browser where you have signed in before, and then change your password."),
        Reason.SignInExpired => Say("That sign-in has expired. Please start again."),
        Reason.EnrolmentExpired => Say("That QR code has expired, or was already used in another tab. If you haven't finished with it, start again."),
        Reason.BackupCodesNotSaved => Say("Copy, download or print the codes first, then tick the box."),
        Reason.BackupCodesReplaced => Say("These codes no longer work: they were replaced in another tab."),
        Reason.NoSecondFactor => Say("Two-factor sign-in is off for your account. Set it up first."),
        Reason.SecondFactorRequired => Say("Admins always need a second factor, so you can't turn it off."),
        Reason.RequiredByPolicy =>
            Say("Your account requires a second factor, so you can't turn it off."),
        Reason.NoteTooLong => Say("That is too long. Use at most {count} characters.", refusal.Limit ?? 0),
        Reason.NotTicked => Say("Tick the box first."),
        Reason.TooManyRequests => Say("You have asked three times today. Contact support."),
        Reason.ResetNotOpen => Say("That reset has moved on in the meantime."),
        Reason.LastAdmin => Say("That is the last admin. Make someone else an admin first."),
        Reason.NoRoleForApp => Say("Your account has none of the roles that this app is open to."),
        Reason.AppNeedsSecondFactor => Say("This app needs two-factor sign-in. Set it up first."),
        Reason.ClockOff when refusal.MinutesAhead > 0 => Say(
            "Wrong code: your phone's clock is about {minutes:plural:1 minute|{} minutes} fast. Let it set its time automatically, then enter a new code.",
            refusal.MinutesAhead),
        Reason.ClockOff => Say(
            "Wrong code: your phone's clock is about {minutes:plural:1 minute|{} minutes} slow. Let it set its time automatically, then enter a new code.",
            -refusal.MinutesAhead ?? 0),
        Reason.TooManyFactors => Say("You can have at most {count} of these. Remove one first.", refusal.Limit ?? 0),
        Reason.NoSuchFactor => Say("That was already removed, perhaps in another tab."),
        Reason.LastFactor => Say("That is your only second factor. Add another first, or turn two-factor sign-in off."),
        Reason.LastPasskey =>
            Say("Your account requires a passkey. Add another before you remove this one."),
        Reason.FactorNotProved => Say("Use your authenticator app or passkey first."),
        Reason.UsePasskey => Say("Your account doesn't take these codes. Use your passkey, or a backup code."),
        Reason.PasskeysNeedHttps => Say("Passkeys are not available here, because browsers allow them only on HTTPS."),
        Reason.PasskeysNeedName => Say("Passkeys are not available here, because browsers allow them only on a domain name, not an IP address."),
        Reason.PasskeysUnsupported => Say("This browser can't use passkeys. Try another, or use a code."),
        Reason.PasskeyWrongAddress =>
            Say("Passkeys don't work at this address. Open the site at the address that our emails link to."),
        Reason.PasskeyCancelled =>
            Say("No passkey was used: the prompt was closed, or it timed out. You can try again."),
        Reason.PasskeyExpired => Say("That took too long, or was already used. Try the passkey again."),
        Reason.PasskeyUnknown =>
            Say("We don't know that passkey. It may have been removed, or belong to another account."),
        Reason.PasskeyRefused =>
            Say("That passkey could not be verified. Check the site's address, and try again or sign in another way."),
        Reason.PasskeyCopied =>
            Say("That passkey was refused, because it may have been copied. Sign in another way and remove it."),
        Reason.PasskeyAlreadyAdded =>
            Say("This device already holds a passkey for your account. Use another device or a security key."),
        Reason.PasskeyNeedsPassword => Say("This passkey needs your password once. Sign in with your email and password, then the passkey. After that it works alone."),
        Reason.PasswordBreached =>
            Say("That password is known from other sites' data breaches. Try a few unrelated words."),
        Reason.Unavailable =>
            Say("We can't reach or write to our database just now, so that didn't go through. Try again in a moment."),
        Reason.ProofTooWeak =>
            Say("The rules for your account have changed since you signed in. Confirm it's you to carry on."),
        Reason.PasskeyFailed =>
            Say("Your browser or password manager ran into an error with the passkey. Try again, or use another way."),
        Reason.DeletionClosed => Say("To have your account deleted, contact your administrator."),
        Reason.SignInAgain => Say("To keep your account safe, this step needs a recent sign-in. Afterwards you come back to this page."),
        Reason.EmailUnconfirmed => Say("Your address was never confirmed. Open the link that we have emailed you, then sign in."),
        Reason.MailboxUnproved => Say("First confirm it's you with a code that we email you. Reload the page to get one."),
        Reason.WrongMailedCode => Say("Wrong code. Enter the 12 characters from the email, or ask for a new one."),
        Reason.CodesClosedLinkMailed => Say("After too many wrong codes, your authenticator app is closed to new browsers. We have emailed you a link: open it in this browser, then enter a new code. A backup code or passkey works at once."),
        Reason.TooOften => Say("That has been done too often in the last hour."),
        Reason.BusyNetwork => Say("There have been too many attempts from your network, perhaps by other people on it."),
        _ => AsIs(ForAdmins(refusal)),
    };

    public static Phrase BackupCodesLeft(int count) => count == 0
        ? Say("No backup codes left")
        : Say("{count:plural:1 backup code|{} backup codes} left", count);

    private static string ForAdmins(Refusal refusal) => refusal.Reason switch
    {
        Reason.StaffAccount => "That person is an admin or on the help desk, so only an admin can handle their reset.",
        Reason.AmbiguousUser => "That names two accounts. Put email:, id: or old-id: before it to say which it is.",
        Reason.DomainInvalid => "That isn't a domain. Enter what follows the @, such as example.com.",
        Reason.NobodyChosen => "Tick some people or paste their addresses first.",
        Reason.NoteMissing => "Enter a reason. It goes into the audit log.",
        Reason.OwnAccount => "No admin resets their own account. Ask another admin.",
        Reason.NothingToReset => "There is nothing to reset: the account has no second factor, or is disabled.",
        Reason.ResetAlreadyOpen => "A reset for this person has already been started. You can find it under Resets.",
        Reason.NeedsAnotherAdmin => "This needs an admin who didn't start the reset and isn't the one being reset.",
        Reason.NoSuchUser => "That account doesn't exist. It may have been deleted.",
        Reason.NotInvited => "That account already has a password, or is disabled.",
        Reason.NoExtensionForAdmins => "Admins and the help desk always need a second factor, so they get no extension.",
        Reason.ExtensionEndsBeforeDeadline => "That day ends before their deadline, so it would change nothing. Choose a later one.",
        Reason.NoSuchRole => "That role has been deleted.",
        Reason.RoleNameInvalid => "A role's name can't contain commas or semicolons.",
        Reason.RoleNameTaken => "There is already a role with that name.",
        Reason.TooManyRoles => $"At most {refusal.Limit} roles can have a rule. Make another one optional first, or set the rule for Everyone.",
        Reason.NoSuchClient => "That client is no longer in TwoFactor:Clients.",
        Reason.AdminTooNew => "You became an admin in the last 24 hours, so you can't approve a reset yet.",
        Reason.DateNotInFuture => "Choose a date that is still ahead.",
        Reason.GraceInvalid => $"The grace period must be a number of days from 0 to {refusal.Limit}.",
        Reason.HeadInvalid => "That isn't a head. It is an event's number, a colon and 64 letters and digits.",
        Reason.ChangedMeanwhile => "Someone else changed this first. Check what changed, above, then try again.",
        Reason.FileMissing => "Choose a file first.",
        Reason.FileTooLarge => "That file is larger than 1 GB. Split it, and import the parts one by one.",
        Reason.UploadFailed => "The upload broke off, or the server's disk is full. Choose the file again.",
        Reason.AddOwnPasskeyFirst =>
            "Add a passkey to your own account first, to be sure that they work at this address.",
        Reason.TooManyUnlocks =>
            "This account has been unlocked five times in a day. Have them reset their password instead.",
        Reason.CodeUnlocksUsedUp =>
            "Codes have been unlocked twice in a year. A backup code or passkey still works. If they have neither, start a reset.",
        Reason.LinkedAccount => "That is a linked account, so this is changed in the product that it belongs to.",
        Reason.NoAddress => "This account has no address for the link, or its app no longer lists it. Reset it on the server, with twofactor users reset-2fa.",
        Reason.LinkedWithFactor =>
            "Deleting it would keep them out of the product until a reset. Disable it, or delete it on the server with twofactor users delete.",
        Reason.RequestGone => "Their request was cancelled in the meantime, by them or by an admin. Reload the page and read their history first.",
        _ => throw new ArgumentOutOfRangeException(nameof(refusal), refusal.Reason, "This reason has no words."),
    };
}
