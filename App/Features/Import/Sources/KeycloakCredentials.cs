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
            if (CellOf(credential) is { } cell)
            {
                row.Add(cell);
            }
        }
    }

    private static Cell? CellOf(JsonElement credential)
    {
        var secret = Unpack(credential, "secretData");
        var data = Unpack(credential, "credentialData");
        var type = ColumnName.KeyOf(credential.TextAt("type") ?? "");
        switch (type)
        {
            case "passwordhistory":
                return null;
            case "password" when IsPlain(credential):
                return new Cell(
                    "credentials.value",
                    JsonCells.ExactTextOf(credential.Part("value")),
                    UserField.PlainPassword);
            case "password":
                return Cell.Build("credentials.password", UserField.PasswordHash, cell =>
                    cell with { Hash = Hash(secret, data) });
            case "otp" or "totp" when data.TextAt("subType") is null or "totp":
                var name = credential.TextAt("userLabel") ?? credential.TextAt("device") ?? "";
                return Cell.Build("credentials.otp", UserField.TotpSecret, cell =>
                    cell with { Value = name, Key = Key(secret, data) });
            default:
                // HOTP, WebAuthn and recovery codes; and a kind that we do not know may be a second factor too.
                return new Cell(
                    $"credentials.{(type is "otp" or "totp" ? "hotp" : type)}",
                    "yes",
                    UserField.OtherFactor);
        }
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
        var value = secret.TextAt("hashedSaltedValue") is null
            ? secret.Part("value")
            : secret.Part("hashedSaltedValue");
        var text = JsonCells.ExactTextOf(value);
        if (text.Length > 0)
        {
            return CellText.NoPlaceholder(text);
        }

        throw Damaged();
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
            throw CellText.IsPlaceholder();
        }

        var isBase32 = string.Equals(data.TextAt("secretEncoding"), "BASE32", StringComparison.OrdinalIgnoreCase);
        var bytes = isBase32 ? TotpText.FromBase32(value) : Encoding.UTF8.GetBytes(value);
        return TotpText.Key(bytes, new TotpParameters(data.TextAt("algorithm"), Set("digits"), Set("period")));

        // Old versions write 0 for one that was not set.
        string? Set(string name) => data.TextAt(name) is not "0" and var text ? text : null;
    }

    /// <summary>Keycloak's own secrets have only letters and digits.</summary>
    private static bool IsVariableName(string text) => text.Contains('_') && !text.Any(char.IsAsciiLetterLower);

    private static int Number(string? text)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        throw Damaged();
    }

    private static BadValueException Damaged() =>
        new(ProblemCode.DamagedCredential);
}
