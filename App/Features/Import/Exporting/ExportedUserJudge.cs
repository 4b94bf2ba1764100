using System.Buffers.Text;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Fido2NetLib.Objects;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Sources;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Features.Import.Exporting;

/// <summary>Makes a user of an account in our own export. The file may have been edited, so nothing is taken on trust.</summary>
internal static partial class ExportedUserJudge
{
    private const int MostBackupCodes = 20;

    public static ImportedUser Judge(JsonElement json, int row)
    {
        var user = new ImportedUser(row);
        try
        {
            user.Exported = json.Deserialize<ExportedUser>(ExportedUser.Json) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            user.Refuse(error.Path?.TrimStart('$', '.') is { Length: > 0 } path ? path : "users", ProblemCode.MissingValue);
            user.Client = json.TextAt("client");
            user.HasUnusableFactor = true;
            return user;
        }

        var account = user.Exported;
        user.NewId = account.Id;
        user.Client = account.Client;
        user.Disabled = account.Disabled;
        user.HasUnconfirmedEmail = account.EmailUnconfirmed;
        user.Language = LanguageTag.Normalise(account.Language);
        Read("email", ReadEmail);
        Read("external_id", ReadIds);
        Read("name", ReadName);
        Read("roles", ReadRoles);
        Read("password_hash", ReadPassword);
        Read("authenticators", ReadAuthenticators);
        Read("passkeys", CheckPasskeys);
        Read("backup_codes", ReadBackupCodes);
        user.HasUnusableFactor = account.BlockedAt is not null || user.Authenticators.Count < account.Authenticators.Count;
        return user;

        void Read(string column, Action<ImportedUser, ExportedUser> read)
        {
            try
            {
                read(user, account);
            }
            catch (BadValueException bad)
            {
                user.Refuse(column, bad.Problem);
            }
            catch (Exception error) when (error is FormatException or OverflowException)
            {
                user.Refuse(column, ProblemCode.DamagedValue);
            }
        }
    }

    private static void Require(bool holds, Problem otherwise)
    {
        if (!holds)
        {
            throw new BadValueException(otherwise.Code, otherwise.Details);
        }
    }

    private static string NameOf(string? typed) =>
        TypedLine.Name(typed ?? "").IsRefused(out _, out var name) ? throw new BadValueException(ProblemCode.BadName) : name;

    private static void ReadEmail(ImportedUser user, ExportedUser account)
    {
        if (account is { Client: not null, Email: null })
        {
            return;
        }

        Require(!EmailAddress.Normalise(account.Email ?? "").IsRefused(out _, out var email), ProblemCode.BadEmail);
        user.Email = email;
    }

    private static void ReadIds(ImportedUser user, ExportedUser account)
    {
        Require(RowJudge.IsOneLine(account.ExternalId ?? "") && RowJudge.IsOneLine(account.Username ?? ""), ProblemCode.ExportedIdNotOneLine);
        (user.ExternalId, user.Username) = (account.ExternalId, account.Username);
        if (account.Client is { } client)
        {
            Require(!string.IsNullOrEmpty(account.ExternalId), ProblemCode.LinkedWithoutId);
            user.LinkedName = ClientLogin.NameOf(client, account.ExternalId!);
            Require(account is { Admin: false, HelpDesk: false, PasswordHash: null }, ProblemCode.LinkedWithRights);
        }
    }

    /// <summary>A linked account's name may be its id, which can be longer than a name that is typed.</summary>
    private static void ReadName(ImportedUser user, ExportedUser account) =>
        user.Name = account.Client is not null && account.Name.Length > 0 && RowJudge.IsOneLine(account.Name) ? account.Name : NameOf(account.Name);

    private static void ReadRoles(ImportedUser user, ExportedUser account) =>
        user.Roles.AddRange(account.Roles.Select(NameOf).Select(RoleNames.Of).OfType<string>().DistinctBy(User.KeyOf));

    private static void ReadPassword(ImportedUser user, ExportedUser account)
    {
        if (account.PasswordHash is not { } stored || OurHash().IsMatch(stored))
        {
            user.OurHash = account.PasswordHash;
            return;
        }

        user.Hash = ImportedHash.FromStored(stored, _ => account.FirebaseSignerKey) ?? throw new BadValueException(ProblemCode.DamagedHash);
        Require(user.Hash.Objection is null, new Problem(ProblemCode.HashRefused, user.Hash.Objection!));
    }

    private static void ReadAuthenticators(ImportedUser user, ExportedUser account)
    {
        Require(account.Authenticators.Count <= Authenticator.MostPerUser, new Problem(ProblemCode.TooManyAuthenticators, Authenticator.MostPerUser));
        foreach (var found in account.Authenticators)
        {
            Require(found?.Secret is not null, ProblemCode.DamagedSecret);
            var parameters = new TotpParameters(found!.Algorithm, found.Digits.ToString(CultureInfo.InvariantCulture), found.Period.ToString(CultureInfo.InvariantCulture));
            user.Authenticators.Add((TotpText.Key(TotpText.FromBase32(found.Secret!), parameters), NameOf(found.Name)));
        }
    }

    private static void CheckPasskeys(ImportedUser user, ExportedUser account)
    {
        Require(account.Passkeys.Count <= Passkey.MostPerUser, new Problem(ProblemCode.TooManyPasskeys, Passkey.MostPerUser));
        foreach (var passkey in account.Passkeys)
        {
            var isWhole = passkey is { CredentialId.Length: > 0, PublicKey.Length: > 0 } && Base64Url.IsValid(passkey.CredentialId)
                && passkey.Transports.TrueForAll(Enum.GetNames<AuthenticatorTransport>().Contains);
            Require(isWhole, ProblemCode.DamagedPasskey);
            _ = NameOf(passkey.Name);
        }
    }

    private static void ReadBackupCodes(ImportedUser user, ExportedUser account)
    {
        if (account.BackupCodes is not { Hashes: [var first, ..] hashes })
        {
            return;
        }

        var areWhole = hashes.Count <= MostBackupCodes && hashes.TrueForAll(hash => CodeHash().IsMatch(hash ?? ""));
        Require(areWhole && hashes.TrueForAll(hash => hash[..CodeSalts.Length] == first[..CodeSalts.Length]), ProblemCode.DamagedBackupCodes);
    }

    [GeneratedRegex(@"\Abcrypt-sha384:\$2a\$(0[4-9]|1[0-6])\$[./A-Za-z0-9]{53}\z")]
    private static partial Regex OurHash();

    [GeneratedRegex(@"\A\$2a\$(0[4-9]|10)\$[./A-Za-z0-9]{53}\z")]
    private static partial Regex CodeHash();
}
