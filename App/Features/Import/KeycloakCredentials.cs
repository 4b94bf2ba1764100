using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;

namespace TwoFactorBlazor.Features.Import;

/// <summary>The two data members are JSON inside a string.</summary>
internal sealed record KeycloakCredential(string? Type, string? UserLabel, string? SecretData, string? CredentialData);

/// <summary>Turns a Keycloak user's credentials into a password hash and authenticators.</summary>
internal static class KeycloakCredentials
{
    private const string Column = "credentials";

    public static void Carry(ImportedUser user, KeycloakCredential[] credentials, bool markedAsHavingTotp)
    {
        var leftOut = false;
        foreach (var credential in credentials)
        {
            user.Try(Column, () =>
            {
                switch (TypedText.Plain(credential.Type ?? "").Trim().ToLowerInvariant())
                {
                    case "password":
                        user.SetPassword(Column, () =>
                            Password(Parse(credential.SecretData), Parse(credential.CredentialData)));
                        break;
                    case "password-history":
                        break;
                    case "otp" or "totp" when Parse(credential.CredentialData) is var data
                        && Text(data["subType"]) is null or "totp":
                        user.AddAuthenticator(
                            Column,
                            () => Authenticator(Parse(credential.SecretData), data),
                            credential.UserLabel);
                        break;
                    case "otp" or "hotp" or "webauthn" or "webauthn-passwordless" or "recovery-authn-codes":
                        leftOut = true;
                        break;
                    default:
                        throw new BadValueException(
                            "A credential is of a kind that we do not know. It may be a second factor.");
                }
            });
        }

        if ((leftOut || markedAsHavingTotp) && user.Authenticators.Count == 0)
        {
            user.Refuse(
                Column,
                "The user's second factor cannot be carried over. Only time-based authenticators (TOTP) can; HOTP, WebAuthn keys and recovery codes cannot.");
        }
        else if (leftOut)
        {
            user.Notes.Add(
                "The authenticator app is carried over, but HOTP tokens, WebAuthn keys and recovery codes are not.");
        }
    }

    private static ImportedHash Password(JsonObject secret, JsonObject data)
    {
        var algorithm = Text(data["algorithm"]);
        var value = Text(secret["value"]) ?? throw Damaged();
        if (algorithm == "bcrypt")
        {
            return BcryptHash.Parse(value) ?? throw Damaged();
        }

        var key = ImportedHash.FromBase64(value) ?? throw Damaged();
        var salt = ImportedHash.FromBase64(Text(secret["salt"]) ?? "") ?? throw Damaged();
        var iterations = Number(Text(data["hashIterations"]));
        return algorithm switch
        {
            "pbkdf2" => new Pbkdf2Hash(HashAlgorithmName.SHA1, iterations, salt, key),
            "pbkdf2-sha256" => new Pbkdf2Hash(HashAlgorithmName.SHA256, iterations, salt, key),
            "pbkdf2-sha512" => new Pbkdf2Hash(HashAlgorithmName.SHA512, iterations, salt, key),
            "argon2" => new Argon2Hash(
                Extra("type") ?? "id",
                Extra("version") == "1.0" ? 16 : 19,
                Number(Extra("memory")),
                iterations,
                Number(Extra("parallelism")),
                salt,
                key),
            _ => throw new BadValueException("The password hash is not PBKDF2, Argon2 or bcrypt."),
        };

        string? Extra(string name) =>
            (data["additionalParameters"] as JsonObject)?[name] is JsonArray { Count: > 0 } values
                ? Text(values[0])
                : null;
    }

    private static TotpKey Authenticator(JsonObject secret, JsonObject data)
    {
        var value = Text(secret["value"]) ?? throw Damaged();
        var bytes = Text(data["secretEncoding"])?.ToUpperInvariant() == "BASE32"
            ? TotpText.FromBase32(value)
            : Encoding.UTF8.GetBytes(value);
        return TotpText.Key(bytes, Text(data["algorithm"]), Text(data["digits"]), Text(data["period"]));
    }

    private static JsonObject Parse(string? json)
    {
        try
        {
            return JsonNode.Parse(json ?? "", documentOptions: new() { AllowDuplicateProperties = false }) as JsonObject
                ?? throw Damaged();
        }
        catch (JsonException)
        {
            throw Damaged();
        }
    }

    private static string? Text(JsonNode? node) => (node as JsonValue)?.ToString();

    private static int Number(string? text)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        throw Damaged();
    }

    private static BadValueException Damaged() => new("A credential's secretData or credentialData is missing or damaged. Export with kc.sh export, which includes them.");
}
