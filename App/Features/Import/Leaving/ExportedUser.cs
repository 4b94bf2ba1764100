using System.Text.Encodings.Web;
using System.Text.Json;

namespace TwoFactorBlazor.Features.Import;

/// <summary>One account in the file of <c>users export</c>. docs/moving-out.md describes it, and its names never change.</summary>
internal sealed record ExportedUser
{
    public const string Format = "twofactorblazor-users";
    public const int Version = 1;

    public static JsonSerializerOptions Json { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,

        // It is never part of a page, and a hash should read as it is.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public required Guid Id { get; init; }

    public required string? Client { get; init; }

    public required string? ExternalId { get; init; }

    public required string? Username { get; init; }

    public required string? Email { get; init; }

    public required string Name { get; init; }

    public required string? Language { get; init; }

    public required bool Admin { get; init; }

    public required bool HelpDesk { get; init; }

    public required bool Disabled { get; init; }

    public required DateTimeOffset? RequiredFrom { get; init; }

    public required DateTimeOffset? ExtensionUntil { get; init; }

    public required List<string> Roles { get; init; }

    public required string? PasswordHash { get; init; }

    public required byte[]? FirebaseSignerKey { get; init; }

    public required List<ExportedAuthenticator> Authenticators { get; init; }

    public required List<ExportedPasskey> Passkeys { get; init; }

    public required ExportedCodes? BackupCodes { get; init; }
}

/// <param name="Secret">Null if it is damaged.</param>
internal sealed record ExportedAuthenticator(string Name, string? Secret, string Algorithm, int Digits, int Period, long LastStep);

internal sealed record ExportedPasskey(
    string Name, string CredentialId, byte[] PublicKey, long SignCount, List<string> Transports, bool Synced, bool? BackupEligible, bool SignsInAlone);

/// <param name="Hashes">Of those that are unused.</param>
internal sealed record ExportedCodes(bool Imported, List<string> Hashes);
