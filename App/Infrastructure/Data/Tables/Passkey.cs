using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

[Index(nameof(CredentialId), IsUnique = true)]
internal sealed class Passkey : Factor
{
    public const int MostPerUser = 10;

    /// <summary>In Base64url.</summary>
    public required string CredentialId { get; init; }

    /// <summary>A COSE key.</summary>
    public required byte[] PublicKey { get; init; }

    /// <summary>The signature counter. It stays 0 on devices that keep none.</summary>
    public required long SignCount { get; set; }

    /// <summary>How browsers can reach it, as a list with commas.</summary>
    public required string Transports { get; init; }

    /// <summary>Its provider keeps a copy, so it outlives one device.</summary>
    public required bool IsSynced { get; set; }

    /// <summary>
    /// Its provider may copy it to other devices. Null until the next use of one that was stored without this.
    /// </summary>
    public required bool? IsBackupEligible { get; set; }

    /// <summary>
    /// It has verified its user, at enrolment or together with the present password (WebAuthn's <c>uvInitialized</c>).
    /// Otherwise whoever finds a key that has no PIN could set one and sign in.
    /// </summary>
    public required bool SignsInAlone { get; set; }
}
