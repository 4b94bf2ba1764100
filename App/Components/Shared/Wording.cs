using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Accounts;

namespace TwoFactorBlazor.Components.Shared;

/// <summary>The words for each refusal: what happened, and what to do next.</summary>
internal static class Wording
{
    /// <returns>The text, and the key of the field at fault if there is one.</returns>
    public static (string Text, string? Field) Of(Refusal refusal) => refusal.Reason switch
    {
        Reason.NotSignedIn => ("Your session has ended. Sign in to carry on.", null),
        Reason.MustEnrol => ("Set up your second factor first.", null),
        Reason.ProofTooOld => ("Nothing was changed, because you didn't confirm it's you.", null),
        Reason.NotAdmin => ("Only admins can do this. If you should be one, ask another admin.", null),
        Reason.AccountDisabled => ("Your account is disabled. Contact your administrator.", null),
        Reason.Busy => ("We are very busy just now.", null),

        Reason.EmailMissing => ("Enter your email address.", FieldKeys.Email),
        Reason.EmailInvalid => ($"That isn't an email address we can use. It should look like name@example.com, with no accents before the @ and at most {EmailAddress.MaxLength} characters.", FieldKeys.Email),
        Reason.EmailUnchanged => ("That is already your address. Enter the new one.", FieldKeys.Email),
        Reason.EmailTaken => ("That address already has an account. Use another one.", FieldKeys.Email),
        Reason.NameMissing => ("Enter a name.", FieldKeys.Name),
        Reason.NameTooLong => ($"Use at most {refusal.Limit} characters for the name.", FieldKeys.Name),
        Reason.SignUpClosed => ("New accounts are by invitation only. Ask your administrator.", null),
        Reason.LinkInvalid => ("This link has expired or has already been used.", null),
        Reason.TooMuchMail =>
            ("Too many emails have been asked for. Look for an earlier one, in your spam folder too.", null),

        Reason.PasswordMissing => ("Enter your password.", FieldKeys.Password),
        Reason.PasswordTooShort =>
            ($"That password is too short. Use at least {refusal.Limit} characters.", FieldKeys.Password),
        Reason.PasswordTooLong =>
            ($"That password is too long. Use at most {refusal.Limit} characters.", FieldKeys.Password),
        Reason.PasswordCommon => ("That is easy to guess: it's built on common words or passwords. Add a few unrelated words.", FieldKeys.Password),
        Reason.PasswordPersonal => ("That is easy to guess: it contains your name, your address or this site's name. Try a few unrelated words.", FieldKeys.Password),
        Reason.PasswordPattern => ("That is easy to guess: it's made of repeats, sequences, dates or keyboard rows. Try a few unrelated words.", FieldKeys.Password),
        Reason.WrongEmailOrPassword => ("Wrong email or password. If you have just signed up, first open the link we emailed you.", FieldKeys.Password),
        Reason.WrongPassword => ("Wrong password. Check it and try again.", FieldKeys.Password),
        Reason.TooManyPasswords => ("Too many wrong passwords.", null),

        Reason.CodeMalformed => ("That can't be a code. Enter the 6 digits from your authenticator app, or a backup code of 16 characters.", FieldKeys.Code),
        Reason.AuthenticatorCodeMalformed =>
            ("That can't be a code. Enter the 6 digits from your authenticator app.", FieldKeys.Code),
        Reason.WrongCode => ("Wrong code. Enter the one your app shows now, and check that your phone sets its clock automatically.", FieldKeys.Code),
        Reason.WrongBackupCode => ("Wrong backup code. Check it, and that it's from your newest set.", FieldKeys.Code),
        Reason.CodeAlreadyUsed => ("That code was already used. Wait for the next one in your app.", FieldKeys.Code),
        Reason.BackupCodeAlreadyUsed =>
            ("That backup code was already used. Cross it out and take another.", FieldKeys.Code),
        Reason.TooManyCodes => ("Too many wrong codes. A backup code or passkey works without waiting.", null),
        Reason.TooManyBackupCodes => ("Too many wrong backup codes.", null),
        Reason.CodesClosed => ("After too many wrong codes, your authenticator app is closed to new browsers. Use a backup code, a passkey, or a browser where you have signed in before, and then change your password.", null),

        Reason.SignInExpired => ("That sign-in has expired. Please start again.", null),
        Reason.EnrolmentExpired => ("That QR code has expired, or was already used in another tab. If you haven't finished with it, start again.", null),
        Reason.BackupCodesNotSaved => ("Copy, download or print the codes first, then tick the box.", null),
        Reason.BackupCodesReplaced => ("These codes no longer work: they were replaced in another tab.", null),
        Reason.NoSecondFactor => ("Two-factor sign-in is off for your account. Set it up first.", null),
        Reason.SecondFactorRequired => ("Admins always need a second factor, so you can't turn it off.", null),
        Reason.RequiredByPolicy =>
            ("Your organisation requires a second factor for your account, so you can't turn it off.", null),

        Reason.NoteMissing => ("Enter a reason. It goes into the audit log.", FieldKeys.Reason),
        Reason.NoteTooLong => ($"That is too long. Use at most {refusal.Limit} characters.", FieldKeys.Reason),
        Reason.NotTicked => ("Tick the box first.", null),
        Reason.TooManyRequests => ("You have asked three times today. Contact your administrator directly.", null),
        Reason.OwnAccount => ("No admin resets their own account. Ask another admin.", null),
        Reason.NothingToReset => ("There is nothing to reset: the account has no second factor, or is disabled.", null),
        Reason.ResetAlreadyOpen =>
            ("A reset for this person has already been started. You can find it under Resets.", null),
        Reason.ResetNotOpen => ("That reset has moved on in the meantime.", null),
        Reason.NeedsAnotherAdmin =>
            ("This needs an admin who didn't start the reset and isn't the one being reset.", null),

        Reason.NoSuchUser => ("That account doesn't exist. It may have been deleted.", null),
        Reason.NotInvited => ("That account already has a password, or is disabled.", null),
        Reason.LastAdmin => ("That is the last admin. Make someone else an admin first.", null),
        Reason.NoExtensionForAdmins => ("Admins always need a second factor, so they get no extension.", null),
        Reason.NoSuchRole => ("That role has been deleted.", null),
        Reason.RoleNameInvalid => ("A role's name can't contain commas or semicolons.", FieldKeys.Name),
        Reason.RoleNameTaken => ("There is already a role with that name.", FieldKeys.Name),
        Reason.TooManyRoles => ($"There can be at most {refusal.Limit} roles. Delete one first.", null),
        Reason.DateNotInFuture => ("Choose a date that is still ahead.", null),
        Reason.GraceInvalid =>
            ($"The grace period must be a number of days from 0 to {refusal.Limit}.", FieldKeys.GracePeriodInDays),
        Reason.HeadInvalid =>
            ("That isn't a head. It is an event's number, a colon and 64 letters and digits.", FieldKeys.EarlierHead),
        Reason.ChangedMeanwhile =>
            ("Someone else changed this first. Check what changed, above, then try again.", null),
        Reason.FileMissing => ("Choose a file first.", null),
        Reason.FileTooLarge => ("That file is larger than 1 GB. Split it, and import the parts one by one.", null),
        Reason.UploadFailed => ("The upload broke off, or the server's disk is full. Choose the file again.", null),
        Reason.NoRoleForApp => ("Your account has none of the roles that this app is open to.", null),
        Reason.AppNeedsSecondFactor => ("This app needs two-factor sign-in. Set it up first.", null),
        Reason.ClockOff => ($"Wrong code: your phone's clock is about {Minutes(refusal.MinutesAhead)}. Let it set its time automatically, then enter a new code.", FieldKeys.Code),
        Reason.TooManyFactors => ($"You can have at most {refusal.Limit} of these. Remove one first.", null),
        Reason.NoSuchFactor => ("That was already removed, perhaps in another tab.", null),
        Reason.LastFactor =>
            ("That is your only second factor. Add another first, or turn two-factor sign-in off.", null),
        Reason.LastPasskey =>
            ("Your organisation requires a passkey for your account. Add another before you remove this one.", null),
        Reason.FactorNotProved => ("Use your authenticator app or passkey first.", null),
        Reason.UsePasskey =>
            ("Your account doesn't take these codes. Use your passkey, or a backup code.", FieldKeys.Code),
        Reason.PasskeysNeedHttps =>
            ("Passkeys are not available here, because browsers allow them only on HTTPS.", null),
        Reason.PasskeysNeedName => ("Passkeys are not available here, because browsers allow them only on a domain name, not an IP address.", null),
        Reason.PasskeysUnsupported => ("This browser can't use passkeys. Try another, or use a code.", null),
        Reason.PasskeyWrongAddress =>
            ("Passkeys don't work at this address. Open the site at the address that our emails link to.", null),
        Reason.PasskeyCancelled =>
            ("No passkey was used: the prompt was closed, or it timed out. You can try again.", null),
        Reason.PasskeyExpired => ("That took too long, or was already used. Try the passkey again.", null),
        Reason.PasskeyUnknown =>
            ("We don't know that passkey. It may have been removed, or belong to another account.", null),
        Reason.PasskeyRefused => ("That passkey could not be verified. Check the site's address, and try again or sign in another way.", null),
        Reason.PasskeyCopied =>
            ("That passkey was refused, because it may have been copied. Sign in another way and remove it.", null),
        Reason.PasskeyAlreadyAdded =>
            ("This device already holds a passkey for your account. Use another device or a security key.", null),
        Reason.PasskeyNeedsPassword => ("This passkey needs your password once. Sign in with your email and password, then the passkey. After that it works alone.", null),
        Reason.AddOwnPasskeyFirst =>
            ("Add a passkey to your own account first, to be sure that they work at this address.", null),
        Reason.PasswordBreached =>
            ("That password is known from other sites' data breaches. Try a few unrelated words.", FieldKeys.Password),
        Reason.Unavailable => ("We can't reach or write to our database just now, so that didn't go through. Try again in a moment.", null),
        Reason.ProofTooWeak =>
            ("The rules for your account have changed since you signed in. Confirm it's you to carry on.", null),
        Reason.TooManyUnlocks =>
            ("This account has been unlocked five times in a day. Have them reset their password instead.", null),
        Reason.CodeUnlocksUsedUp =>
            ("Codes have been unlocked twice in a year. Have them change their password, or start a reset.", null),
        Reason.RequestGone => ("Their request was cancelled in the meantime, by them or by an admin. Reload the page and read their history first.", null),
        _ => throw new ArgumentOutOfRangeException(nameof(refusal), refusal.Reason, "This reason has no words."),
    };

    public static string BackupCodesLeft(int count) => count switch
    {
        0 => "No backup codes left",
        1 => "1 backup code left",
        _ => $"{count} backup codes left",
    };

    private static string Minutes(int? ahead) =>
        $"{Math.Abs(ahead ?? 0)} {(ahead is 1 or -1 ? "minute" : "minutes")} {(ahead > 0 ? "fast" : "slow")}";
}
