using System.Text.Json;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>What <c>firebase auth:export</c> writes as JSON, or the users that the Admin SDK lists.</summary>
internal sealed class FirebaseFile(TextFile text, string place, string? hashConfig) : JsonUsersFile(text, place)
{
    public const string HashColumn = "passwordHash";

    private readonly FirebaseConfig? _config = hashConfig is null ? null : FirebaseConfig.Parse(hashConfig);

    public override string Kind => "Firebase export";

    public bool HasHashConfig => _config is not null;

    protected override void Add(SourceRow row, JsonElement user, string name, JsonElement value)
    {
        switch (name)
        {
            case HashColumn when JsonCells.TextOf(value).Length > 0:
                row.Add(new Cell(name, "", UserField.PasswordHash) { Hash = () => HashOf(user) });
                break;
            case "salt" or "passwordSalt":
                break;
            case "mfaInfo" when value.Items().Any():
                // Not even an authenticator's secret is exported.
                row.Add(new Cell(name, "yes", UserField.OtherFactor));
                break;
            case "providerUserInfo" or "providerData" or "validSince" when JsonCells.TextOf(value).Length > 0
                || value.Items().Any():
                row.Add(new Cell(name, "yes", UserField.Ignore));
                break;
            default:
                base.Add(row, user, name, value);
                break;
        }
    }

    private FirebaseHash HashOf(JsonElement user)
    {
        if (_config is null)
        {
            throw new BadValueException(ProblemCode.NoHashConfig);
        }

        var key = ImportedHash.FromBase64(user.TextAt(HashColumn)!);
        var salt = (user.TextAt("salt") ?? user.TextAt("passwordSalt")) is { } text
            ? ImportedHash.FromBase64(text)
            : null;
        if (key is null || salt is null || key.AsSpan().SequenceEqual("REDACTED"u8))
        {
            throw new BadValueException(ProblemCode.RedactedHash);
        }

        return new FirebaseHash(
            _config.SignerKey,
            _config.Rounds,
            _config.MemoryCost,
            [.. salt, .. _config.SaltSeparator],
            key);
    }
}
