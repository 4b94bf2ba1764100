using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>One user of a file, checked value by value as its source hands them over.</summary>
internal sealed class ImportedUser(int row)
{
    private const int MostBackupCodes = 20;

    public int Row => row;

    public string? Email { get; private set; }

    public string? Name { get; private set; }

    public string PasswordHash { get; private set; } = User.NoPassword;

    public bool Disabled { get; set; }

    public List<string> Roles { get; } = [];

    public List<(TotpKey Key, string Name)> Authenticators { get; } = [];

    public List<string> BackupCodes { get; } = [];

    public List<Finding> Problems { get; } = [];

    /// <summary>What is different here from the old system, without making the account less safe.</summary>
    public List<string> Notes { get; } = [];

    public void Refuse(string column, string cause) => Problems.Add(new Finding(row, Email, column, cause));

    /// <summary>Call it first, so that other problems can name the account.</summary>
    public void SetEmail(string column, string? text)
    {
        if (EmailAddress.Normalise(text ?? "").IsRefused(out var refusal, out var email))
        {
            Refuse(
                column,
                refusal.Reason == Reason.EmailMissing ? "There is no email address." : "This is not an email address that we can use.");
        }

        Email = email;
    }

    public void SetName(string column, string? text)
    {
        if (TypedLine.Name(text ?? "").IsRefused(out var refusal, out var name) && refusal.Reason == Reason.NameTooLong)
        {
            Refuse(column, $"The name is longer than {refusal.Limit} characters.");
        }

        Name = name;
    }

    public void SetPassword(string column, Func<ImportedHash?> read) => Try(column, () =>
        PasswordHash = read() is not { } hash
            ? User.NoPassword
            : hash.Objection is { } objection ? throw new BadValueException(objection) : hash.Stored);

    public void AddRoles(string column, IEnumerable<string> names)
    {
        foreach (var text in names)
        {
            // These two mean something here, and a file must not be able to claim it.
            var key = User.KeyOf(TypedText.Plain(text).Trim());
            if (key is "everyone" or "")
            {
                continue;
            }

            if (RolePolicies.CheckName(RoleName(text)).IsRefused(out _, out var name))
            {
                Refuse(
                    column,
                    $"A role's name has more than {RolePolicies.MaxNameLength} characters, or a comma or semicolon.");
            }
            else if (!Roles.Exists(role => User.KeyOf(role) == User.KeyOf(name)))
            {
                Roles.Add(name);
            }
        }
    }

    /// <summary>The name that a file's role gets here.</summary>
    public static string RoleName(string text) =>
        User.KeyOf(TypedText.Plain(text).Trim()) is "admin" or "admins" ? $"{text.Trim()} (imported)" : text.Trim();

    public void AddAuthenticator(string column, Func<TotpKey> read, string? label = null) =>
        Try(column, () => Authenticators.Add(
            Authenticators.Count < Authenticator.MostPerUser
                ? (read(), !FactorChanges.CheckName(label ?? "").IsRefused(out _, out var name) && name.Length > 0
                    ? name
                    : Authenticator.DefaultName)
                : throw new BadValueException($"The user has more than {Authenticator.MostPerUser} authenticators.")));

    public void AddBackupCodes(string column, IEnumerable<string> texts) => Try(column, () =>
    {
        BackupCodes.AddRange(texts.Select(text => !TypedCode.Parse(text).IsRefused(out _, out var code) ? code.Text
            : throw new BadValueException("A backup code must be in plain text: 6 to 8 digits, or 8 to 24 letters and digits. Hashed codes cannot be carried over.")).Distinct());
        if (BackupCodes.Count > MostBackupCodes)
        {
            throw new BadValueException($"There are more than {MostBackupCodes} backup codes.");
        }
    });

    public void Try(string column, Action read)
    {
        try
        {
            read();
        }
        catch (BadValueException bad)
        {
            Refuse(column, bad.Message);
        }
    }
}
