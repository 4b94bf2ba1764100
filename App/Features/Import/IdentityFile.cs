using System.Globalization;
using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.Features.Import;

/// <summary>An ASP.NET Core Identity database in SQLite, opened read-only.</summary>
internal sealed class IdentityFile(string path, DateTimeOffset now) : UserFile
{
    private const string Query = """
        SELECT u.Email, u.UserName, u.PasswordHash, u.TwoFactorEnabled, u.EmailConfirmed, CASE WHEN u.LockoutEnabled THEN u.LockoutEnd END,
          (SELECT Value FROM AspNetUserTokens WHERE UserId = u.Id AND LoginProvider = '[AspNetUserStore]' AND Name = 'AuthenticatorKey'),
          (SELECT Value FROM AspNetUserTokens WHERE UserId = u.Id AND LoginProvider = '[AspNetUserStore]' AND Name = 'RecoveryCodes'),
          {0}, {1}
        FROM AspNetUsers u ORDER BY u.rowid
        """;

    private const string Roles = "(SELECT group_concat(r.Name, char(10)) FROM AspNetUserRoles m JOIN AspNetRoles r ON r.Id = m.RoleId WHERE m.UserId = u.Id)";
    private const string Passkeys = "u.Id IN (SELECT UserId FROM AspNetUserPasskeys)";

    public override string Kind => "ASP.NET Core Identity database";

    public override IEnumerable<ImportedUser> Read()
    {
        using var connection = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        }.ToString());
        using var command = connection.CreateCommand();
        using var rows = Explained(() =>
        {
            connection.Open();
            command.CommandText = Query.Replace(
                "{0}",
                Has("AspNetUserRoles") ? Roles : "NULL",
                StringComparison.Ordinal)
                    .Replace("{1}", Has("AspNetUserPasskeys") ? Passkeys : "0", StringComparison.Ordinal);
            return command.ExecuteReader();
        });
        for (var number = 1; Explained(rows.Read); number++)
        {
            yield return Read(
                number,
                [.. Enumerable.Range(0, rows.FieldCount)
                    .Select(place => rows.IsDBNull(place) ? "" : rows.GetString(place))]);
        }

        bool Has(string table)
        {
            command.CommandText = $"SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = '{table}'";
            return command.ExecuteScalar() is not null;
        }
    }

    private ImportedUser Read(int number, string[] values)
    {
        var email = values[0];
        var userName = values[1];
        var hash = values[2];
        var twoFactor = values[3] == "1";
        var confirmed = values[4] == "1";
        var lockoutEnd = values[5];
        var key = values[6];
        var codes = values[7];
        var roles = values[8];
        var hasPasskeys = values[9] == "1";
        var user = new ImportedUser(number);
        user.SetEmail("Email", email.Length > 0 ? email : userName);
        user.SetName("UserName", userName.Contains('@', StringComparison.Ordinal) ? null : userName);
        user.SetPassword("PasswordHash", () => HashText.Read(hash));
        user.AddRoles("AspNetRoles", roles.Split('\n'));

        // Identity has no other way to disable an account. A short lockout is only its throttle.
        user.Disabled = DateTimeOffset.TryParse(lockoutEnd, CultureInfo.InvariantCulture, out var end)
            && end > now.AddDays(1);

        // A key is made as soon as the QR code is shown, so without the flag it may never have been scanned.
        if (twoFactor)
        {
            user.AddAuthenticator("AuthenticatorKey", () => key.Length > 0
                ? TotpText.Key(TotpText.FromBase32(key))
                : throw new BadValueException("The user has two-factor sign-in but no authenticator key. Codes by email or text message cannot be carried over."));
            user.AddBackupCodes("RecoveryCodes", codes.Split(';', StringSplitOptions.RemoveEmptyEntries));
        }

        user.Notes.AddRange(confirmed ? [] : ["The address was never confirmed, and counts as confirmed here."]);
        user.Notes.AddRange(
            hasPasskeys ? ["Passkeys are left out, because they belong to the old site's domain."] : []);
        return user;
    }

    private static T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SqliteException error)
        {
            throw new ImportException(
                $"This SQLite file is damaged or is not an ASP.NET Core Identity database. {error.Message}",
                error);
        }
    }
}
