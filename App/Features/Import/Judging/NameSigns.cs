using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// What the name of a column or table hints at. Each pattern is matched against <see cref="ColumnName.WordsOf"/>.
/// </summary>
internal static partial class NameSigns
{
    [GeneratedRegex(@"passw|passphrase|pwd|\b(pass|pw|pin|salt|pepper)\b|hash|digest|crypt|credential|kennwort|contrase|senha|mot de passe|wachtwoord|пароль")]
    public static partial Regex Password();

    [GeneratedRegex(@"otp\b|\b[th]?otp|2 ?fa|mfa|\btfa|2sv|two ?(fa|step)|factor(?!y)|faktor|authenticator|strong ?auth|secret|webauthn|web authn|passkey|yubi|u2f|fido|authy\b|\b(seed|key|duo)\b|(backup|recovery|scratch) ?code")]
    public static partial Regex Factor();

    [GeneratedRegex(@"\b(digits|period|step|interval|algorithm|algo?|t0)\b")]
    public static partial Regex TotpParameter();

    [GeneratedRegex(@"disab|inactiv|deactiv|banned|\bbans?\b|(?<!c)lock|suspen|delet|remov|archiv|froz|freez|terminat|revok|closed|trash|discard|blacklist|denied|sperr|bloqu|gelöscht")]
    public static partial Regex Shut();

    [GeneratedRegex(@"enab|a[ck]tiv(?!it)|actif|approv|allow|can (log|sign)")]
    public static partial Regex Open();

    [GeneratedRegex(@"status|statut|estado|\bstate\b|expir|valid (until|to)|\buntil\b")]
    public static partial Regex Standing();

    /// <summary>It is about something else than signing in, even if it says "enabled" or "status".</summary>
    [GeneratedRegex(@"newsletter|subscri|marketing|notif|payment|billing|invoice|marital|\b(address|location|plan|trial|theme|order)")]
    public static partial Regex OtherTopic();

    /// <summary>Flags and dates that nearly every table of users has.</summary>
    [GeneratedRegex(@"creat|updat|modif|chang|\blast|joined|regist|sign ?(ed )?(up|in)|login|sent|invit|birth|\bdob\b|hire|verif|confirm|terms|consent|accept|admin|staff|super|count|attempts|version|anonym|social|sso|primary|phone|mobile|gender|\b(age|sex|id|no|number|since|tz|timezone)\b")]
    public static partial Regex Ordinary();

    /// <summary>
    /// Matched against the end of <see cref="ColumnName.KeyOf"/>. These only look like secrets, factors or bans.
    /// </summary>
    [GeneratedRegex(
        """
        ( (security|concurrency)stamp | normalized(email|username) | useractivationkey | apikey
        | (remember|confirmation|unlock|invitation|recovery|reauthentication|access|refresh|api|session|verification
          |resetpassword|passwordreset)(token|sentat|createdat)(expires\w*)?
        | (email|phone)change\w* | recovery(email|phone) | password(hasher|hashfunction|policies)
        | last(active|activity)(at|date|time)? | multifactorlastmodified | 2svenforced | advancedprotection\w*
        | onpremises\w+ | (dir|directory)sync(ed|enabled) | consumedtimestep | \A(tolerance|drift|lastt|throttling\w+)
        )\z
        """,
        RegexOptions.IgnorePatternWhitespace)]
    public static partial Regex Bookkeeping();

    /// <summary>Whether a value in another table, which belongs to a user, must be judged with that user.</summary>
    public static bool IsTelling(string table, string column)
    {
        var words = ColumnName.WordsOf($"{table} {column}");
        var isKey = ColumnName.KeyOf(column) is "id" or "user" or "userid";
        return !isKey && (Factor().IsMatch(words) || Shut().IsMatch(words) || IsProfile(table));
    }

    private static bool IsProfile(string table) => table.Contains("profile", StringComparison.OrdinalIgnoreCase);
}
