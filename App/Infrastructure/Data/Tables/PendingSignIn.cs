using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>A browser that gave the right password and owes the second factor.</summary>
internal sealed class PendingSignIn
{
    [Key]
    public required string BrowserHash { get; init; }
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;
    public required DateTimeOffset ExpiresAt { get; init; }
}
