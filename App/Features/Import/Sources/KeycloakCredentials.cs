using System.Globalization;
using System.Text;
using System.Text.Json;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>
/// Turns a Keycloak user's credentials into cells. Since version 8 their parts are JSON inside the strings
/// <c>secretData</c> and <c>credentialData</c>; before that, and in hand-written files, they lie in the credential
/// itself.
/// </summary>
internal static class KeycloakCredentials
{
    public static void Add(SourceRow row, JsonElement credentials)
    {
        if (credentials.ValueKind is not (JsonValueKind.Array or JsonValueKind.Null))
        {
            row.Flaw = ("credentials", ProblemCode.NotCredentials);
        }

        foreach (var credential in credentials.Items())
        {
            var type = ColumnName.KeyOf(credential.TextAt("type") ?? "");
            if (type != "passwordhistory")
            {
                row.Add(CellOf(credential, type));
            }
        }
    }

    private static Cell CellOf(JsonElement credential, string type)
    {
        var secret = Unpack(credential, "secretData");
        var data = Unpack(credential, "credentialData");
        var name = credential.TextAt("userLabel") ?? credential.TextAt("device") ?? "";
        return type switch
        {
            "password" when IsPlain(credential) => new("credentials.value", JsonCells.ExactTextOf(credential.Part("value")), UserField.PlainPassword),
            "password" => new("credentials.password", "", UserField.PasswordHash) { Hash = () => Hash(secret, data) },
            "otp" or "totp" when data.TextAt("subType") is null or "totp" =>
                new("credentials.otp", name, UserField.TotpSecret) { Key = () => Key(secret, data) },
            "otp" or "totp" => new("credentials.hotp", "yes", UserField.OtherFactor),

            // WebAuthn and recovery codes; and a kind that we do not know may be a second factor too.
            _ => new($"credentials.{type}", "yes", UserField.OtherFactor),
        };
    }

    private static bool IsPlain(JsonElement credential) =>
        credential.TextAt("value") is not null
            && credential.TextAt("salt") is null
            && credential.TextAt("hashedSaltedValue") is null;

    /// <summary>
    /// The part, whether it is a string or an object, or the credential itself if it has no such part.
    /// </summary>
    private static JsonElement Unpack(JsonElement credential, string name) => credential.Part(name) switch
    {
        { ValueKind: JsonValueKind.String } text => JsonCells.TryParse(JsonCells.TextOf(text)) ?? default,
        { ValueKind: JsonValueKind.Object } part => part,
        _ => credential,
    };

    private static string ValueOf(JsonElement secret)
    {
        var name = secret.TextAt("hashedSaltedValue") is null ? "value" : "hashedSaltedValue";
        var text = JsonCells.ExactTextOf(secret.Part(name));
        return text.Length > 0 ? CellText.NoPlaceholder(text) : throw Damaged();
    }

    private static ImportedHash Hash(JsonElement secret, JsonElement data)
    {
        var algorithm = data.TextAt("algorithm");
        var value = ValueOf(secret);
        if (algorithm == "bcrypt")
        {
            return BcryptHash.Parse(value) ?? throw Damaged();
        }

        var key = ImportedHash.FromBase64(value) ?? throw Damaged();
        var salt = ImportedHash.FromBase64(secret.TextAt("salt") ?? "") ?? throw Damaged();
        var iterations = Number(data.TextAt("hashIterations"));
        if (HashText.Pbkdf2Digest(algorithm) is { } digest)
        {
            return new Pbkdf2Hash(digest, iterations, salt, key);
        }

        if (algorithm != "argon2")
        {
            throw new BadValueException(ProblemCode.UnknownKeycloakHash);
        }

        var version = Extra("version") == "1.0" ? Argon2Hash.OldVersion : Argon2Hash.CurrentVersion;
        return new Argon2Hash(
            Extra("type") ?? "id",
            version,
            Number(Extra("memory")),
            iterations,
            Number(Extra("parallelism")),
            salt,
            key);

        string? Extra(string name) =>
            data.Part("additionalParameters").Part(name).Items().Select(JsonCells.TextOf).FirstOrDefault();
    }

    private static TotpKey Key(JsonElement secret, JsonElement data)
    {
        if (data.ValueKind != JsonValueKind.Object)
        {
            throw Damaged();
        }

        var value = ValueOf(secret);
        if (IsVariableName(value))
        {
            throw new BadValueException(ProblemCode.Placeholder);
        }

        var isBase32 = string.Equals(data.TextAt("secretEncoding"), "BASE32", StringComparison.OrdinalIgnoreCase);
        var bytes = isBase32 ? TotpText.FromBase32(value) : Encoding.UTF8.GetBytes(value);
        return TotpText.Key(bytes, new TotpParameters(data.TextAt("algorithm"), Set("digits"), Set("period")));

        // Old versions write 0 for one that was not set.
        string? Set(string name) => data.TextAt(name) is not "0" and var text ? text : null;
    }

    /// <summary>Keycloak's own secrets have only letters and digits.</summary>
    private static bool IsVariableName(string text) => text.Contains('_') && !text.Any(char.IsAsciiLetterLower);

    private static int Number(string? text) => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : throw Damaged();

    private static BadValueException Damaged() => new(ProblemCode.DamagedCredential);
}
