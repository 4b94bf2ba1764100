using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Tables that show by their columns where they come from, and what such a table cannot show.</summary>
internal static class KnownExports
{
    private const string DjangoNote =
        "Django keeps each kind of second factor in an app of its own: authenticators, mail, HOTP, YubiKey, phone, WebAuthn. "
        + "Users whose app is not in this file arrive without their factor. This leaves no app out: manage.py dumpdata --output users.json";

    public const string SupabaseQuery =
        "SELECT u.id, u.email, u.email_confirmed_at, u.encrypted_password, u.banned_until, u.deleted_at, "
        + "f.totp_secret, f.factors > 0 AS two_factor, f.factors > 1 AS other_factor "
        + "FROM auth.users u, LATERAL (SELECT count(*) AS factors, max(secret) FILTER (WHERE factor_type = 'totp') AS totp_secret "
        + "FROM auth.mfa_factors WHERE user_id = u.id AND status = 'verified') f";

    private static readonly string[] _supabaseColumns = ["instanceid", "emailconfirmedat", "banneduntil"];

    public static bool IsSupabase(Survey file) =>
        file.Has("aud", "role") || (file.Has("encryptedpassword") && _supabaseColumns.Any(column => file.Has(column)));

    public static bool IsWordPress(Survey file) => file.Has("userlogin", "userpass");

    /// <summary>Users joined to django-otp's table of devices.</summary>
    public static bool IsDjangoDevice(Survey file) => file.Has("key", "step") || file.Has("key", "digits", "confirmed");

    /// <summary>Why the file may leave out factors or bans, and how to export them. Null if we know of no reason.</summary>
    public static string? BlindSpotOf(UserFile source, Survey file, ColumnMap map)
    {
        var showsFactors = map.Has(UserField.TotpSecret, UserField.TotpSecretHex, UserField.TwoFactor, UserField.OtherFactor);

        // A client keeps its own banned users out.
        var showsBans = map.Client is not null || map.Has(UserField.Disabled, UserField.DisabledUntil, UserField.Active, UserField.Status);
        (bool Applies, string Text)[] blindSpots =
        [
            (IsSupabase(file) && !(showsFactors && showsBans),
                $"Supabase keeps second factors in another table, and bans in banned_until. This file lacks one of them. Export this instead: {SupabaseQuery};"),
            (IsWordPress(file) && !showsFactors,
                "WordPress's plugins keep second factors in wp_usermeta or in tables of their own, and this file shows none. docs/import-sources.md has a query that adds them."),
            (file.Has("idoid", "tenant") && !(showsFactors && showsBans),
                "Auth0's export of hashes shows neither second factors nor who is blocked. Add mfa_factors and blocked to each user."),
            (IsAuth0Job(file) && !showsFactors,
                "This export from Auth0 does not show second factors. Export the field multifactor too."),
            (IsClerk(file) && !(showsBans && map.Has(UserField.OtherFactor, UserField.TwoFactor)),
                "Clerk's export shows neither who is banned nor who gets codes by text message. Add the columns banned and two_factor_enabled from its API's list of users."),
            (IsFirebaseWithoutFactors(file),
                "Nobody in this file has mfaInfo, which auth:export leaves out before firebase-tools 15.22.4. Export again as JSON with that version or a later one."),
            (IsDjangoExtract(source, file) && !showsFactors, $"This file shows no second factors. {DjangoNote}"),
            (file.Has("userprincipalname") && !showsFactors,
                "Entra's list of users does not show second factors. Add a column other_factor, with yes for those who have one."),
            (file.Has("orgunitpath") && !(showsFactors && showsBans),
                "This list from Google Workspace lacks the column 2sv Enrolled or Status. Download all its columns."),
        ];
        return blindSpots.Where(spot => spot.Applies).Select(spot => spot.Text).FirstOrDefault();
    }

    public static IEnumerable<string> NotesOn(UserFile source, Survey file, ColumnMap map)
    {
        if (IsWordPress(file) && !map.Has(UserField.Roles))
        {
            yield return "WordPress keeps roles in wp_usermeta, under wp_capabilities, so these users arrive without any. docs/import-sources.md has a query that adds them.";
        }

        if (IsDjangoExtract(source, file))
        {
            yield return DjangoNote;
        }
    }

    /// <summary>In these, anyone may have signed up under another's address. The text says so. Null for any other file.</summary>
    public static string? HiddenConfirmationOf(UserFile source, Survey file, ColumnMap map) => map.Has(UserField.EmailVerified) switch
    {
        false when IsDjango(source, file) => "Django does not record who has confirmed their address.",
        false when IsSupabase(file) => "Without email_confirmed_at, Supabase's export does not show who has confirmed their address.",
        _ => null,
    };

    /// <summary>Its export job gives only the fields that it is asked for.</summary>
    private static bool IsAuth0Job(Survey file) =>
        file.Has("userid", "emailverified") && (file.Has("loginscount") || file.Has("lastip") || file.Has("blocked"));

    private static bool IsClerk(Survey file) =>
        file.Has("primaryemailaddress") && (file.Has("passwordhasher") || file.Has("verifiedemailaddresses"));

    private static bool IsFirebaseWithoutFactors(Survey file) =>
        file.Has("localid") && !file.Columns.Any(column => column.Key.StartsWith("mfainfo", StringComparison.Ordinal));

    private static bool IsDjango(UserFile source, Survey file) =>
        source is DjangoFile || IsDjangoDevice(file) || file.Has("issuperuser", "isstaff");

    /// <summary>A dump or a table holds only what it was told to, unlike the database itself.</summary>
    private static bool IsDjangoExtract(UserFile source, Survey file) => IsDjango(source, file) && source is not SqliteFile;
}
