using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

[Index(nameof(TokenHash), IsUnique = true)]
internal sealed class Session
{
    public Guid Id { get; init; } = Guid.CreateVersion7();
    public required string TokenHash { get; init; }
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;
    public required string Browser { get; init; }
    public required string IpAddress { get; set; }
    public required DateTimeOffset CreatedAt { get; init; }
    public required DateTimeOffset LastSeenAt { get; set; }

    public required Given Given { get; set; }

    /// <summary>It is a linked account's <see cref="Visit"/>. No session cookie leads to it.</summary>
    public bool IsVisit { get; init; }

    /// <summary>In a visit: its user has signed in at the client once more, just to turn two-factor sign-in off.</summary>
    public bool MayTurnOff { get; set; }
}
