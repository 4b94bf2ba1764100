using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts;

namespace TwoFactorBlazor.Features.Import;

internal enum Column
{
    Email,
    Name,
    FirstName,
    LastName,
    Roles,
    PasswordHash,
    TotpSecret,
    BackupCodes,
    TwoFactor,
    Disabled,
    Active,
}

/// <summary>Which column of a CSV file holds what, by its heading in any letter case or punctuation.</summary>
internal sealed partial class CsvColumns
{
    /// <summary>The first spelling is ours, and wins over the others.</summary>
    private static readonly Dictionary<Column, string[]> _spellings = new()
    {
        [Column.Email] = ["email", "emailaddress", "mail", "useremail"],
        [Column.Name] = ["name", "fullname", "displayname"],
        [Column.FirstName] = ["firstname", "givenname"],
        [Column.LastName] = ["lastname", "surname", "familyname"],
        [Column.Roles] = ["roles", "role", "groups"],
        [Column.PasswordHash] = ["passwordhash", "password", "hashedpassword", "encryptedpassword", "passworddigest"],
        [Column.TotpSecret] =
        [
            "totpsecret",
            "totp",
            "totpkey",
            "otp",
            "otpsecret",
            "authenticatorkey",
            "twofactorsecret",
            "2fasecret",
            "mfasecret",
        ],
        [Column.BackupCodes] = ["backupcodes", "recoverycodes", "otpbackupcodes"],
        [Column.TwoFactor] =
        [
            "twofactor",
            "twofactorenabled",
            "2fa",
            "2faenabled",
            "is2faenabled",
            "otpenabled",
            "totpenabled",
            "mfa",
            "mfaenabled",
        ],
        [Column.Disabled] = ["disabled", "isdisabled"],
        [Column.Active] = ["active", "isactive", "enabled"],
    };

    private static readonly string[] _signsOfAFactor =
        ["totp", "otpauth", "otpkey", "2fa", "mfa", "twofactor", "authenticator"];

    private readonly string[] _headings;
    private readonly Dictionary<Column, int> _places = [];

    public CsvColumns(string[] headings)
    {
        _headings = headings;
        var keys = Array.ConvertAll(headings, KeyOf);
        foreach (var (column, spellings) in _spellings)
        {
            var wanted = keys.Contains(spellings[0]) ? spellings[..1] : spellings;
            switch (Enumerable.Range(0, keys.Length).Where(place => wanted.Contains(keys[place])).ToList())
            {
                case [var only]:
                    _places[column] = only;
                    break;
                case [var first, var second, ..]:
                    throw new ImportException($"Columns {first + 1} and {second + 1}, '{headings[first]}' and '{headings[second]}', could mean the same. Remove or rename one.");
            }
        }

        // Passing over such a column would take everybody's second factor away, or change what it is.
        if (Ignored.FirstOrDefault(heading =>
            Array.Exists(_signsOfAFactor, KeyOf(heading).Contains) || KeyOf(heading).StartsWith(
                "otp",
                StringComparison.Ordinal)) is { } suspect)
        {
            throw new ImportException($"Column '{suspect}' may hold second factors or their settings. Rename it to totp_secret, backup_codes or two_factor, or else remove it. Digits and period go in an otpauth:// URI.");
        }
    }

    public int Count => _headings.Length;

    public IEnumerable<string> Ignored =>
        _headings.Where((heading, place) => heading.Length > 0 && !_places.ContainsValue(place));

    /// <summary>How many headings of ours a row has, or 0 if the address is not among them.</summary>
    public static int Score(string[] row)
    {
        var keys = Array.ConvertAll(row, KeyOf);
        return keys.Intersect(_spellings[Column.Email]).Any()
            ? _spellings.Values.Count(spellings => keys.Intersect(spellings).Any())
            : 0;
    }

    /// <summary>
    /// The number of a column that we pass over although this row seems to keep a secret in it, or null. Identity's
    /// security stamps only look like one.
    /// </summary>
    public int? StraySecretIn(string[] row) => Enumerable.Range(0, Math.Min(row.Length, Count))
        .Where(place =>
            !_places.ContainsValue(place)
                && Secret().IsMatch(row[place])
                && !KeyOf(_headings[place]).Contains("stamp", StringComparison.Ordinal))
        .Select(place => (int?)place + 1)
        .FirstOrDefault();

    public string HeadingOf(Column column) =>
        _places.TryGetValue(column, out var place) ? _headings[place] : _spellings[column][0];

    /// <summary>The cell, with what databases write for no value taken as empty.</summary>
    public string In(string[] row, Column column) =>
        _places.TryGetValue(column, out var place) && place < row.Length && row[place] is not ("NULL" or @"\N")
            ? row[place]
            : "";

    private static string KeyOf(string heading) =>
        string.Concat(TypedText.Plain(heading).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex(@"\A(otpauth:|(?=.*[2-7])(?=.*[G-Z])[A-Z2-7]{16,}=*\z)")]
    private static partial Regex Secret();
}
