using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>
/// What the name of a column or table hints at. Each is matched against <see cref="ColumnName.WordsOf"/>.
/// </summary>
internal static partial class NameSigns
{
    // Spaces in these patterns are layout. A gap between two words is \s.
    private const RegexOptions FreeSpacing = RegexOptions.IgnorePatternWhitespace;

    [GeneratedRegex(
        """
        passw | passphrase | pwd | \b(pass|pw|pin|salt|pepper|clave)\b | hash | digest | crypt | credential
        | kennwort | contrase | senha | mot\sde\spasse | wachtwoord | has[lł]o | parola | пароль
        """,
        FreeSpacing)]
    public static partial Regex Password();

    /// <summary>Words that mean a second factor wherever they stand.</summary>
    [GeneratedRegex(
        """
        otp\b | \b[th]?otp | 2\s?fa | mfa | \btfa | 2\s?sv | (two|2)\s?(fa|step) | factor(?!y) | faktor | authenticator
        | strong\s?auth | web\s?authn | passkey | yubi | u2f | fido | authy\b | \bduo\b | (backup|recovery|scratch)\s?code
        | sms\s(login|auth|verif|code) | login\sverif
        """,
        FreeSpacing)]
    public static partial Regex Factor();

    /// <summary>Words that may mean one in a table of users.</summary>
    [GeneratedRegex(@"secret | \b(seed|key)\b", FreeSpacing)]
    public static partial Regex Secret();

    [GeneratedRegex(@"\b(digits|period|step|interval|algorithm|algo?|t0)\b")]
    public static partial Regex TotpParameter();

    [GeneratedRegex(
        """
        disab | inactiv | deactiv | banned | \b(bans?|del)\b | (?<!c)lock | suspen | delet | remov | archiv | froz | freez
        | terminat | revok | closed | trash | discard | blacklist | den(y|ied) | prohibit | barred | no\s?login
        | last\s(working\s)?day | sperr | bloqu | gelöscht
        """,
        FreeSpacing)]
    public static partial Regex Ban();

    [GeneratedRegex(@"enab | a[ck]tiv(?!it) | actif | approv | allow | permit | \bvalid\z | can\s(log|sign)", FreeSpacing)]
    public static partial Regex Enabled();

    [GeneratedRegex(@"status | statut | estado | \bstate\b | expir | valid\sto | \buntil\b | account\scontrol", FreeSpacing)]
    public static partial Regex Status();

    /// <summary>It is about something else than signing in, even if it says "enabled" or "status".</summary>
    [GeneratedRegex(
        """
        newsletter | subscri | marketing | notif | payment | billing | invoice | marital
        | \b(address(es)?|location|plan|trial|theme|orders?)\b
        """,
        FreeSpacing)]
    public static partial Regex OtherTopic();

    /// <summary>Flags and dates that nearly every table of users has.</summary>
    [GeneratedRegex(
        """
        creat | updat | modif | chang | \blast | joined | regist | sign\s?(ed\s)?up | (sign|log)\s?in\s(at|date|time)
        | invit | birth | hire | verif | confirm | terms | consent | accept | admin | staff | super | attempts | version
        | anonym | social | primary | phone | mobile | gender
        | \b(count|sent|sso|dob|age|sex|id|number|since|tz|timezone)\b
        """,
        FreeSpacing)]
    public static partial Regex Ordinary();

    /// <summary>
    /// Matched against <see cref="ColumnName.KeyOf"/>. These only look like secrets, factors or bans.
    /// </summary>
    [GeneratedRegex(
        """
        \A( (security|concurrency)stamp | normalized(email|username) | useractivationkey | apikey | etag
        | (remember|confirmation|unlock|invitation|recovery|reauthentication|access|refresh|api|session|verification
          |resetpassword|passwordreset)(token|sentat|createdat)(expires\w*)?
        | (email|phone)change\w* | recovery(email|phone) | password(hasher|hashfunction|policies)
        | last(active|activity)(at|date|time)? | multifactorlastmodified | tmpisunique | tokensvalidaftertime
        | 2svenforced | isenforcedin2sv | ismailboxsetup | advancedprotection\w* | geminilimitstatus
        | onpremises(sync|immutable|security|last)\w+ | (dir|directory)sync(ed|enabled) | invitationstate
        | externaluserstate\w* | statuschanged | credentialsprovider(type|name)
        | consumedtimestep | tolerance | drift | lastt | throttling\w+
        )\z
        """,
        FreeSpacing)]
    private static partial Regex Bookkeeping();

    [GeneratedRegex("user|account|member|profile|customer")]
    private static partial Regex People();

    [GeneratedRegex(@"salt\z|\bsalt\b")]
    private static partial Regex Salt();

    /// <summary>A password's, and not that of an encrypted secret.</summary>
    public static bool IsSalt(string column)
    {
        var words = ColumnName.WordsOf(column);
        return Salt().IsMatch(words) && !Factor().IsMatch(words) && !Secret().IsMatch(words);
    }

    /// <summary>By its whole name, or the end of a nested one.</summary>
    public static bool IsBookkeeping(string column) =>
        Bookkeeping().IsMatch(ColumnName.KeyOf(column))
            || Bookkeeping().IsMatch(ColumnName.KeyOf(column.Split('.')[^1]));

    /// <summary>Whether a table is, by its name, a list of factors or bans.</summary>
    public static bool HintsAtFactorOrBan(string table)
    {
        var words = ColumnName.WordsOf(table);
        return Factor().IsMatch(words) || Ban().IsMatch(words);
    }

    /// <summary>Whether a column of another table than the users' may tell of a factor or a ban.</summary>
    public static bool HintsAtFactorOrBan(string table, string column)
    {
        var words = ColumnName.WordsOf(column);
        if (HintsAtFactorOrBan(table) || Factor().IsMatch(words))
        {
            return true;
        }

        Regex[] signs = [Secret(), Ban(), Enabled(), Status()];
        return People().IsMatch(ColumnName.WordsOf(table))
            && !IsBookkeeping(column)
            && signs.Any(sign => sign.IsMatch(words));
    }
}
