using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Tables that show by their columns where they come from, and what such a table cannot show.</summary>
internal static class KnownExports
{
    private static readonly string[] _supabaseColumns = ["instanceid", "emailconfirmedat", "banneduntil"];

    public static bool IsSupabase(Survey file) =>
        file.Has("aud", "role") || (file.Has("encryptedpassword") && _supabaseColumns.Any(column => file.Has(column)));

    public static bool IsWordPress(Survey file) => file.Has("userlogin", "userpass");

    /// <summary>Users joined to django-otp's table of devices.</summary>
    public static bool IsDjangoDevice(Survey file) => file.Has("key", "step") || file.Has("key", "digits", "confirmed");

    /// <summary>Why the file may leave out factors or bans, and how to export them. Null if we know of no reason.</summary>
    public static ProblemCode? BlindSpotOf(UserFile source, Survey file, ColumnMap map)
    {
        var showsFactors = map.Has(UserField.TotpSecret, UserField.TotpSecretHex, UserField.TwoFactor, UserField.OtherFactor);

        // A client keeps its own banned users out.
        var showsBans = map.Client is not null || map.Has(UserField.Disabled, UserField.DisabledUntil, UserField.Active, UserField.Status);
        (bool Applies, ProblemCode Code)[] blindSpots =
        [
            (IsSupabase(file) && !(showsFactors && showsBans), ProblemCode.SupabaseHidesFactors),
            (IsWordPress(file) && !showsFactors, ProblemCode.WordPressHidesFactors),
            (file.Has("idoid", "tenant") && !(showsFactors && showsBans), ProblemCode.Auth0HashesHideFactors),
            (IsAuth0Job(file) && !showsFactors, ProblemCode.Auth0JobHidesFactors),
            (IsClerk(file) && !(showsBans && map.Has(UserField.OtherFactor, UserField.TwoFactor)), ProblemCode.ClerkHidesFactors),
            (IsFirebaseWithoutFactors(file), ProblemCode.FirebaseHidesFactors),
            (IsDjangoExtract(source, file) && !showsFactors, ProblemCode.DjangoHidesFactors),
            (file.Has("userprincipalname") && !showsFactors, ProblemCode.EntraHidesFactors),
            (file.Has("orgunitpath") && !(showsFactors && showsBans), ProblemCode.GoogleHidesFactors),
        ];
        return blindSpots.Where(spot => spot.Applies).Select(spot => (ProblemCode?)spot.Code).FirstOrDefault();
    }

    public static IEnumerable<Note> NotesOn(UserFile source, Survey file, ColumnMap map)
    {
        if (IsWordPress(file) && !map.Has(UserField.Roles))
        {
            yield return NoteCode.WordPressHidesRoles;
        }

        if (IsDjangoExtract(source, file))
        {
            yield return NoteCode.DjangoAppsMayBeMissing;
        }
    }

    /// <summary>In these, anyone may have signed up under another's address. Null for any other file.</summary>
    public static ProblemCode? HiddenConfirmationOf(UserFile source, Survey file, ColumnMap map) => map.Has(UserField.EmailVerified) switch
    {
        false when IsDjango(source, file) => ProblemCode.DjangoHidesConfirmation,
        false when IsSupabase(file) => ProblemCode.SupabaseHidesConfirmation,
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
