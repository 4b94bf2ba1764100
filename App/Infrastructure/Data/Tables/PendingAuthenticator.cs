using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>
/// A secret that is shown but not yet proved. It belongs to a session rather than to the account:
/// otherwise someone with the password could note a secret that the owner then enrols.
/// </summary>
[Index(nameof(SessionId), IsUnique = true)]
internal sealed class PendingAuthenticator : IEncrypted
{
    public required Guid Id { get; init; }
    public required Guid SessionId { get; init; }
    public Session Session { get; init; } = null!;
    public required string EncryptedSecret { get; set; }
    public required DateTimeOffset ExpiresAt { get; init; }

    /// <summary>The time step of a right code that came when the session's proof was too old to store the authenticator.</summary>
    public long? ProvedStep { get; set; }

    /// <summary>The name that was typed with that code.</summary>
    public string? Name { get; set; }

    string? IEncrypted.Value { get => EncryptedSecret; set => EncryptedSecret = value!; }

    string IEncrypted.Row => RowOf(Id, SessionId);

    public static string RowOf(Guid id, Guid sessionId) => $"PendingAuthenticators/{id}/{sessionId}";
}
