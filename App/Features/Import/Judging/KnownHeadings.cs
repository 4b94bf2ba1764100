using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>
/// The headings that we understand. A miss here loses nothing: <see cref="ColumnQuestions"/> then asks about the column.
/// </summary>
internal static class KnownHeadings
{
    private const string Owner = "(is|user|account|useris|accountis)?";
    private const string Moment = "(at|on|date|time|since|flag)?(utc)?";
    private const string Profile = "(name|profile|traits|claims|(raw)?usermetadata)?";
    private const string SecondFactor = "(twofactor|twofa|2fa|tfa|mfa|otp|totp|2sv|authenticator)(auth(entication)?)?";
    private const string Device = $"{SecondFactor}(devices?)?";
    private const string Email = "(user|primary)?e?mail(address)?(is)?";
    private const string Confirmed = "(verified|confirmed|validated)";
    private const string Banned = "ban(ned)?|blocked|disabled|suspended|deactivated";

    /// <summary>Where a field takes one column, the first rule that finds one wins.</summary>
    private static readonly HeadingRule[] _rules =
    [
        new(UserField.Ignore, "role", (_, file) => KnownExports.IsSupabase(file)),
        new(UserField.Ignore, "t0", (column, _) => column.IsAll(Shape.No)),
        new(UserField.Email, "email"),
        new(UserField.Email, "emailaddress|mail|useremail"),
        new(UserField.Email, "(primary|profile|traits)email(address)?"),
        new(UserField.EmailVerified, "(is)?email(verified|confirmed)(at)?", (column, _) =>
            column.IsFlags || column.IsDates),
        new(UserField.Id, "id|userid|localid|objectid|idoid|pk"),
        new(UserField.Id, "external(user)?id|uuid|guid|uid"),
        new(UserField.Username, "username|userlogin|userprincipalname"),
        new(UserField.Username, "(profile)?login", (column, _) => !column.IsFlags && !column.IsDates),
        new(UserField.Name, "name", (_, file) => !KnownExports.IsDjangoDevice(file) || !file.Has("firstname")),
        new(UserField.Name, $"{Profile}(fullname|displayname)|(profile|traits|claims|(raw)?usermetadata)name"),
        new(UserField.FirstName, $"{Profile}(firstname|givenname)"),
        new(UserField.LastName, $"{Profile}(lastname|surname|familyname)"),
        new(UserField.Language, $"({Profile}|user|preferred|ui|attributes)(language|locale|lang)(code|key)?"),
        new(UserField.Roles, "roles"),
        new(UserField.Roles, "role|groups|userrolesrole|(raw)?appmetadata(authorization)?roles"),
        new(UserField.PasswordHash, "passwordhash"),
        new(UserField.PasswordHash, "password|(hashed|encrypted|crypted)password|passworddigest"),
        new(UserField.PasswordHash, "(user)?(pass|passwd|pwd|pw|password)(hash)?|hash", (column, _) =>
            column.IsMostly(Shape.Hash)),
        new(UserField.TotpSecret, "totpsecret"),
        new(
            UserField.TotpSecret,
            $"{Device}secret(key)?|totp(key|uri)?|otp|authenticatorkey|mfafactorstotpsecret",
            (column, _) => column.Filled == 0 || !column.IsFlags),
        new(UserField.TotpSecretHex, "totpsecrethex"),
        new(UserField.TotpSecretHex, "key", (_, file) => KnownExports.IsDjangoDevice(file)),
        new(UserField.TotpAlgorithm, "t?otpalgorithm"),
        new(UserField.TotpAlgorithm, $"({Device})?algorithm", IsTotpParameter),
        new(UserField.TotpDigits, "(t?otp)?digits"),
        new(UserField.TotpDigits, $"{Device}digits"),
        new(UserField.TotpPeriod, "t?otp(period|step|interval)"),
        new(UserField.TotpPeriod, $"{Device}period"),
        new(UserField.TotpPeriod, "period|step", IsTotpParameter),
        new(UserField.BackupCodes, "backupcodes"),
        new(UserField.BackupCodes, $"({SecondFactor})?(backup|recovery)codes"),
        new(
            UserField.TwoFactor,
            $"(is|has)?{SecondFactor}(enabled|enrolled|confirmed)?(at)?|otprequiredforlogin|isenrolledin2sv"),
        new(UserField.TwoFactor, "confirmed", (_, file) => KnownExports.IsDjangoDevice(file)),
        new(UserField.OtherFactor, "otherfactor|multifactor(enrolled.*)?|mfainfo.*|mfafactors(phone|email)value"),
        new(UserField.Disabled, $"{Owner}({Banned}|(soft)?deleted|archived|inactive){Moment}"),
        new(UserField.Disabled, $"{Owner}locked(out)?|blocksignin(yesno)?|blockcredential", (column, _) =>
            column.IsFlags),
        new(UserField.Disabled, "userstatus|spam", (_, file) => KnownExports.IsWordPress(file)),
        new(
            UserField.DisabledUntil,
            $"{Owner}({Banned}|locked|lockout)(until|end|ends|expires){Moment}|lockoutenddateutc"),
        new(UserField.LockoutEnabled, "lockoutenabled", (_, file) =>
            file.Has("lockoutend") || file.Has("lockoutenddateutc")),
        new(UserField.Active, $"{Owner}(active|enabled)"),
        new(UserField.Status, $"{Owner}(status|state)", (column, _) => column.IsStatuses),

        // Such as Devise's confirmed_at, which does not say what was confirmed. A wrong guess costs only a mailed link.
        new(
            UserField.EmailVerified,
            $"(is|has)?(({Email})?{Confirmed}|{Confirmed}{Email}|{Email}(verification|confirmation)(status|state)?){Moment}",
            (column, _) => !column.IsMostly(Shape.Email)),
    ];

    /// <summary>Any one of these may disable a user or show a second factor, so all such columns are read.</summary>
    public static bool TakesMany(UserField field) =>
        field is UserField.Ignore or UserField.TwoFactor or UserField.OtherFactor
            or UserField.Disabled or UserField.DisabledUntil or UserField.Active or UserField.Status;

    /// <summary>For each rule in turn, the columns that fit it.</summary>
    public static IEnumerable<(UserField Field, List<ColumnProfile> Columns)> Fitting(Survey file) =>
        _rules.Select(rule => (rule.Field, file.Columns.Where(column => rule.Fits(column, file)).ToList()));

    /// <summary>The field that a heading names, going by the heading alone, or null.</summary>
    public static UserField? FieldOf(string heading)
    {
        var key = ColumnName.KeyOf(heading);
        return Array.Find(_rules, rule => rule.When is null && rule.Names(key))?.Field;
    }

    /// <summary>The field that a column has by its heading, or null.</summary>
    public static UserField? FieldOf(ColumnProfile column, Survey file) => Array.Find(_rules, rule => rule.Fits(column, file))?.Field;

    private static bool IsTotpParameter(ColumnProfile column, Survey file) => column.IsAll(Shape.TotpParameter);

    /// <param name="Pattern">For the whole of a <see cref="ColumnName.KeyOf"/>.</param>
    /// <param name="When">What else must hold, for a heading that means other things elsewhere.</param>
    private sealed record HeadingRule(UserField Field, string Pattern, Func<ColumnProfile, Survey, bool>? When = null)
    {
        private readonly Regex _keys = new($@"\A({Pattern})\z", RegexOptions.ExplicitCapture);

        public bool Names(string key) => _keys.IsMatch(key);

        public bool Fits(ColumnProfile column, Survey file) =>
            Names(column.Key) && (When is null || When(column, file));
    }
}
