using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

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

    /// <summary>It began in a trusted browser, and has given no proof since.</summary>
    public bool RestsOnTrust => ProvedAt == NeverProved;
}

/// <summary>A browser that gave the right password and owes the second factor.</summary>
internal sealed class PendingSignIn
{
    [Key]
    public required string BrowserHash { get; init; }
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;
    public required DateTimeOffset ExpiresAt { get; init; }
}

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

[PrimaryKey(nameof(UserId), nameof(BrowserHash))]
[Index(nameof(BrowserHash))]
internal sealed class FamiliarBrowser
{
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;
    public required string BrowserHash { get; init; }
    public required DateTimeOffset LastSignInAt { get; set; }

    /// <summary>Until when it skips the second factor at sign-in, if the user chose that.</summary>
    public DateTimeOffset? TrustedUntil { get; set; }

    /// <summary>The second factor that earned the trust.</summary>
    public ProofKind? TrustedWith { get; set; }

    /// <summary>What the list of trusted browsers calls it.</summary>
    public string? Name { get; set; }
}
