namespace TwoFactorBlazor.Features.Import;

/// <summary>Tables that show by their columns where they come from, and what such a table cannot show.</summary>
internal static class KnownExports
{
    private const string SupabaseQuery =
        "SELECT u.id, u.email, u.encrypted_password, u.banned_until, u.deleted_at, "
        + "(SELECT max(secret) FROM auth.mfa_factors WHERE user_id = u.id AND status = 'verified' AND factor_type = 'totp') AS totp_secret, "
        + "EXISTS (SELECT 1 FROM auth.mfa_factors WHERE user_id = u.id AND status = 'verified') AS two_factor "
        + "FROM auth.users u";

    private static readonly string[] _supabaseColumns = ["instanceid", "emailconfirmedat", "banneduntil"];

    public static bool IsSupabase(Survey file) =>
        file.Has("aud", "role") || (file.Has("encryptedpassword") && _supabaseColumns.Any(column => file.Has(column)));

    public static bool IsWordPress(Survey file) => file.Has("userlogin", "userpass");

    /// <summary>Users joined to django-otp's table of devices.</summary>
    public static bool IsDjangoDevice(Survey file) => file.Has("key", "step") || file.Has("key", "digits", "confirmed");

    public static IEnumerable<string> WhatIsNotShown(Survey file, ColumnMap map)
    {
        var showsFactors = map.Has(UserField.TotpSecret, UserField.TotpSecretHex, UserField.TwoFactor, UserField.OtherFactor);
        if (!showsFactors && WhereFactorsAre(file) is { } advice)
        {
            yield return advice;
        }
    }

    /// <summary>For a file in which no column is about second factors. Null if we cannot tell its source.</summary>
    private static string? WhereFactorsAre(Survey file)
    {
        if (IsSupabase(file))
        {
            return $"Supabase keeps second factors in another table, so this file cannot show them. If anyone has one, export this instead: {SupabaseQuery}";
        }

        if (IsWordPress(file))
        {
            return "WordPress's plugins keep second factors and bans in wp_usermeta, so this file cannot show them. If you use one, add its values as columns.";
        }

        if (file.Has("idoid", "tenant"))
        {
            return "Auth0's export of hashes shows neither second factors nor who is blocked. If you use either, add mfa_factors and blocked to each user first.";
        }

        if (file.Has("issuperuser", "isstaff"))
        {
            return "django-otp keeps second factors in tables of its own, and this file shows none. If you use it, export with: manage.py dumpdata auth otp_totp otp_static";
        }

        if (file.Has("userprincipalname"))
        {
            return "Entra's list of users does not show second factors. Give the roles a rule before you invite them.";
        }

        return null;
    }
}
