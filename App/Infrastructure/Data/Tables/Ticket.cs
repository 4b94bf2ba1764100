using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>A finished sign-in on its way from the circuit to the endpoint that sets the cookie.</summary>
internal sealed class Ticket
{
    [Key]
    public required string TokenHash { get; init; }
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;
    public required string BrowserHash { get; init; }

    /// <summary>What was proved, for the audit log.</summary>
    public required string Method { get; init; }

    public bool TrustsBrowser { get; init; }
    public required DateTimeOffset ExpiresAt { get; init; }
}
