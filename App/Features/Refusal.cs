namespace TwoFactorBlazor.Features;

/// <summary>Why an operation was refused. The page chooses the words.</summary>
public enum Reason
{
    NotSignedIn,
    MustEnrol,
    ProofTooOld,
    NotAdmin,
    AccountDisabled,
    Busy,

    EmailMissing,
    EmailInvalid,
    EmailUnchanged,
    EmailTaken,
    NameMissing,
    NameTooLong,
    SignUpClosed,
    LinkInvalid,
    TooMuchMail,

    PasswordMissing,
    PasswordTooShort,
    PasswordTooLong,
    PasswordCommon,
    PasswordPersonal,
    PasswordPattern,
    WrongEmailOrPassword,
    WrongPassword,
    TooManyPasswords,

    CodeMalformed,
    AuthenticatorCodeMalformed,
    WrongCode,
    WrongBackupCode,
    CodeAlreadyUsed,
    BackupCodeAlreadyUsed,
    TooManyCodes,
    TooManyBackupCodes,
    CodesClosed,

    SignInExpired,
    EnrolmentExpired,
    BackupCodesNotSaved,
    BackupCodesReplaced,
    NoSecondFactor,
    SecondFactorRequired,
    RequiredByPolicy,

    NoteMissing,
    NoteTooLong,
    NotTicked,
    TooManyRequests,
    OwnAccount,
    NothingToReset,
    ResetAlreadyOpen,
    ResetNotOpen,
    NeedsAnotherAdmin,

    NoSuchUser,
    NotInvited,
    LastAdmin,
    NoExtensionForAdmins,
    NoSuchRole,
    RoleNameInvalid,
    RoleNameTaken,
    TooManyRoles,
    DateNotInFuture,
    GraceInvalid,
    HeadInvalid,
    ChangedMeanwhile,
    FileMissing,
    FileTooLarge,
    UploadFailed,
    NoRoleForApp,
    AppNeedsSecondFactor,
}

/// <param name="WaitUntil">When the next attempt will be taken, if there is a wait.</param>
/// <param name="Limit">The length that the input missed.</param>
public sealed record Refusal(Reason Reason, DateTimeOffset? WaitUntil = null, int? Limit = null);
