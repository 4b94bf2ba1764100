using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>
/// The names that bear a guess out. A hint in <see cref="NameSigns"/> is reason to ask, but <c>sharing_allowed</c> is
/// no ban, so most of these want the whole name. Each is matched against <see cref="ColumnName.WordsOf"/>.
/// </summary>
internal static partial class GuessSigns
{
    // Spaces in these patterns are layout. A gap between two words is \s.
    private const RegexOptions FreeSpacing = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    private const string Account = @"((is|user|account|login|sign\s?in|app|raw|meta|metadata|data|attributes)\s?)*";

    private const string Ban =
        @"(bans?|banned|blocked|disabled|suspended|deactivated|inactive|deleted|removed|locked|frozen|terminated|gesperrt)";

    [GeneratedRegex($@"\A {Account} ({Ban}(\s(at|on))? | (prohibit|no|deny)\s?login) \z", FreeSpacing)]
    public static partial Regex BansAccount();

    [GeneratedRegex($@"\A {Account} {Ban} \s? (until|till|ends?|expires)(\sat)? \z", FreeSpacing)]
    public static partial Regex EndsBan();

    [GeneratedRegex($@"\A {Account} (active|activated|aktiv|actif|enabled|can\s?(log|sign)\s?in) \z", FreeSpacing)]
    public static partial Regex EnablesAccount();

    [GeneratedRegex($@"\A {Account} (status|state|standing|statut|estado|zustand) \z", FreeSpacing)]
    public static partial Regex StatusOfAccount();

    [GeneratedRegex(
        """
        \A ((is|has|uses?|enable)\s)? (t?otp|mfa|tfa|(two|2)\s?(fa|factor|step|sv)|authenticator)
        (\s(auth|authentication|verification|devices?))? (\s(is\s)?(enabled|active|activated|enrolled|confirmed|on))?
        (\sat)? \z
        """,
        FreeSpacing)]
    public static partial Regex FactorSwitch();

    /// <summary>Without secrets in the file, this may be about a code that confirmed an address.</summary>
    [GeneratedRegex(@"\A (is\s)? (t?otp|mfa|(two|2)\s?(fa|factor)) (\sdevices?)? \s verified (\sat)? \z", FreeSpacing)]
    public static partial Regex VerifiedFactor();

    /// <summary>What an app keeps about an authenticator, and that changes none of its codes.</summary>
    [GeneratedRegex(
        @"\b(totp|authenticator)\b .* \b(version|(created|updated|used)\sat|name|label|issuer|id|skew|window|drift)\z",
        FreeSpacing)]
    public static partial Regex AboutAuthenticator();

    [GeneratedRegex(@"\b(algorithm|algo?|scheme|type|method|format|version|hasher|iterations|rounds|cost)\z", FreeSpacing)]
    public static partial Regex AboutHash();

    [GeneratedRegex(@"(\A|\b(cost|work|hash|bcrypt|password)\s) factor \z", FreeSpacing)]
    public static partial Regex CostOfHash();

    /// <summary>A hash or Base32 under such a name is not what the user signs in with.</summary>
    [GeneratedRegex(
        """
        \b(old|prev|previous|former|last|history|pending|temp|temporary|tmp|unconfirmed|unverified|reset|recovery|backup
          |invite|invitation|referral|api|client|session|token|code|answer|pin|licen[sc]e)s?\b
        """,
        FreeSpacing)]
    public static partial Regex NotForSignIn();

    /// <summary>An address under such a name is not the one that the user signs in with.</summary>
    [GeneratedRegex(
        @"\b(manager|supervisor|parent|sponsor|referrer|by|billing|recovery|backup|secondary|alternate|old|new|pending|unconfirmed)\b",
        FreeSpacing)]
    public static partial Regex OtherEmail();
}
