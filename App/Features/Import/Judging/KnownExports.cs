namespace TwoFactorBlazor.Features.Import;

/// <summary>Tables that show by their columns where they come from, and what such a table cannot show.</summary>
internal static class KnownExports
{
    public const string DjangoNote =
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

    public static IEnumerable<string> WhatIsNotShown(Survey file, ColumnMap map)
    {
        var showsFactors = map.Has(UserField.TotpSecret, UserField.TotpSecretHex, UserField.TwoFactor, UserField.OtherFactor);
        var showsBans = map.Has(UserField.Disabled, UserField.DisabledUntil, UserField.Active, UserField.Status);
        if (IsSupabase(file) && !showsFactors)
        {
            yield return $"Supabase keeps second factors in another table, so this file cannot show them. If anyone has one, export this instead: {SupabaseQuery}";
        }
        else if (IsSupabase(file) && !(showsBans && map.Has(UserField.EmailVerified)))
        {
            yield return $"Without email_confirmed_at and banned_until, Supabase's users all count as confirmed and not banned. Export this instead: {SupabaseQuery}";
        }

        if (IsWordPress(file))
        {
            yield return "WordPress's plugins keep second factors and bans in wp_usermeta or in tables of their own. This file shows only those that you have added as columns.";
        }

        if (IsWordPress(file) && !map.Has(UserField.Roles))
        {
            yield return "WordPress keeps roles in wp_usermeta, under wp_capabilities, so these users arrive without any. docs/import-sources.md has a query that adds them.";
        }

        if (file.Has("idoid", "tenant") && !(showsFactors && showsBans))
        {
            yield return "Auth0's export of hashes shows neither second factors nor who is blocked. If you use either, add mfa_factors and blocked to each user first.";
        }

        if (IsClerk(file) && !(showsBans && map.Has(UserField.OtherFactor, UserField.TwoFactor)))
        {
            yield return "Clerk's export shows neither who is banned nor who gets codes by text message. If you use either, add the columns banned and two_factor_enabled from its API's list of users.";
        }

        if (IsFirebaseWithoutFactors(file))
        {
            yield return "Nobody in this file has mfaInfo, which auth:export leaves out before firebase-tools 15.22.4. If anyone has a second factor, export again as JSON with that version or a later one.";
        }

        if (IsDjangoTable(file))
        {
            yield return DjangoNote;
        }

        if (file.Has("userprincipalname") && !showsFactors)
        {
            yield return "Entra's list of users does not show second factors. Give the roles a rule before you invite them.";
        }
    }

    private static bool IsClerk(Survey file) =>
        file.Has("primaryemailaddress") && (file.Has("passwordhasher") || file.Has("verifiedemailaddresses"));

    private static bool IsFirebaseWithoutFactors(Survey file) =>
        file.Has("localid") && !file.Columns.Any(column => column.Key.StartsWith("mfainfo", StringComparison.Ordinal));

    /// <summary>Not a dump, whose columns have their meaning, and which gives its own note.</summary>
    private static bool IsDjangoTable(Survey file) =>
        IsDjangoDevice(file)
            || (file.Has("isstaff") && file.Columns.Any(column => column is { Key: "issuperuser", Meaning: null }));
}
