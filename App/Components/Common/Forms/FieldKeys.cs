using Why = TwoFactorBlazor.Features.Reason;

namespace TwoFactorBlazor.Components.Common.Forms;

/// <summary>
/// What names a field in any language: to the refusal that points at it, and as its input's name to password managers.
/// </summary>
internal static class FieldKeys
{
    public const string AdminRole = "admin-role";
    public const string Code = "code";
    public const string Date = "date";
    public const string DateForThePasskey = "date-for-the-passkey";
    public const string Domain = "domain";
    public const string EarlierHead = "earlier-head";
    public const string Email = "email";
    public const string Encoding = "encoding";
    public const string FirstDay = "first-day";
    public const string GracePeriodInDays = "grace-period-in-days";
    public const string HashParameters = "hash-parameters";
    public const string LastDay = "last-day";
    public const string Message = "message";
    public const string Name = "name";
    public const string NameOrAddress = "name-or-address";
    public const string Password = "password";
    public const string Reason = "reason";
    public const string Role = "role";

    /// <summary>The field that a refusal points at, if any.</summary>
    public static string? AtFault(Why reason) => reason switch
    {
        Why.EmailMissing or Why.EmailInvalid or Why.EmailUnchanged or Why.EmailTaken => Email,
        Why.NameMissing or Why.NameTooLong or Why.RoleNameInvalid
            or Why.RoleNameTaken => Name,
        Why.PasswordMissing or Why.PasswordTooShort or Why.PasswordTooLong
            or Why.PasswordCommon or Why.PasswordPersonal or Why.PasswordPattern
            or Why.WrongEmailOrPassword or Why.WrongPassword or Why.PasswordBreached => Password,
        Why.CodeMalformed or Why.AuthenticatorCodeMalformed or Why.BackupCodeMalformed or Why.WrongCode or Why.WrongFirstCode
            or Why.WrongBackupCode or Why.CodeAlreadyUsed or Why.BackupCodeAlreadyUsed
            or Why.ClockOff or Why.UsePasskey or Why.WrongMailedCode => Code,
        Why.NoteMissing or Why.NoteTooLong => Reason,
        Why.GraceInvalid => GracePeriodInDays,
        Why.HeadInvalid => EarlierHead,
        Why.DomainInvalid => Domain,
        _ => null,
    };
}
