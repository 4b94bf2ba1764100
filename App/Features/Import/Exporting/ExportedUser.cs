using System.Text.Encodings.Web;
using System.Text.Json;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Exporting;

/// <summary>One account in the file of <c>users export</c>. docs/moving-out.md describes it, and its names never change.</summary>
internal sealed record ExportedUser
{
    public const string Format = "twofactorblazor-users";
    public const int Version = 2;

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

    // The first version of the format has none of the rest.
    public DateTimeOffset? CreatedAt { get; init; }

    public DateTimeOffset? AdminSince { get; init; }

    public DateTimeOffset? BlockedAt { get; init; }

    public DateTimeOffset? FactorFirstPassedAt { get; init; }

    public DateTimeOffset? SignInsEndedAt { get; init; }

    public bool EmailUnconfirmed { get; init; }

    /// <summary>By role.</summary>
    public Dictionary<string, DateTimeOffset> JoinedAt { get; init; } = [];

    /// <summary>By role: when they first joined one that they have left.</summary>
    public Dictionary<string, DateTimeOffset> FormerRoles { get; init; } = [];

    public DateTimeOffset? WhenJoined(Role role) =>
        JoinedAt.Where(joined => User.KeyOf(joined.Key) == role.NameKey).Max(joined => (DateTimeOffset?)joined.Value);

    /// <summary>Those whose names can be used here as they are.</summary>
    public IEnumerable<KeyValuePair<string, DateTimeOffset>> UsableFormerRoles() =>
        FormerRoles.Where(role => RoleNames.Of(role.Key) == role.Key).DistinctBy(role => User.KeyOf(role.Key));

    public void GiveDatesTo(User user)
    {
        user.RequiredFrom = user.IsLinked ? RequiredFrom : null;
        user.ExtensionUntil = ExtensionUntil;
        user.AdminSince = AdminSince;
        user.BlockedAt = BlockedAt;
        user.FactorFirstPassedAt = FactorFirstPassedAt;
        user.ClientLogin?.SignInsEndedAt = SignInsEndedAt;
    }
}

/// <param name="Secret">Null if it is damaged.</param>
internal sealed record ExportedAuthenticator(string Name, string? Secret, string Algorithm, int Digits, int Period, long LastStep);

internal sealed record ExportedPasskey(
    string Name, string CredentialId, byte[] PublicKey, long SignCount, List<string> Transports, bool Synced, bool? BackupEligible, bool SignsInAlone);

/// <param name="Hashes">Of those that are unused.</param>
internal sealed record ExportedCodes(bool Imported, List<string> Hashes);
