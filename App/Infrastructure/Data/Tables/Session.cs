using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

[Index(nameof(TokenHash), IsUnique = true)]
internal sealed class Session
{
    /// <summary>The <see cref="ProvedAt"/> of a sign-in that skipped the second factor.</summary>
    public static readonly DateTimeOffset NeverProved = DateTimeOffset.UnixEpoch;

    public Guid Id { get; init; } = Guid.CreateVersion7();
    public required string TokenHash { get; init; }
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;
    public required string Browser { get; init; }
    public required string Address { get; set; }
    public required DateTimeOffset CreatedAt { get; init; }
    public required DateTimeOffset LastSeenAt { get; set; }

    /// <summary>When the password, and the second factor if there is one, were last given.</summary>
    public required DateTimeOffset ProvedAt { get; set; }

    /// <summary>
    /// What was last given in this session. If it began in a trusted browser, what earned that trust.
    /// </summary>
    public required ProofKind ProvedWith { get; set; }

    /// <summary>It is a linked account's <see cref="Visit"/>. No session cookie leads to it.</summary>
    public bool IsVisit { get; init; }

    /// <summary>In a visit: when the client says that it was given the first factor.</summary>
    public DateTimeOffset? FirstFactorAt { get; set; }

    /// <summary>In a visit: its user has signed in at the client once more, just to turn two-factor sign-in off.</summary>
    public bool MayTurnOff { get; set; }

    /// <summary>It began in a trusted browser, and has given no proof since.</summary>
    public bool RestsOnTrust => ProvedAt == NeverProved;

    /// <summary>What was last given in this session, or null if it rests on trust.</summary>
    public ProofKind? LastGiven => RestsOnTrust ? null : ProvedWith;
}
