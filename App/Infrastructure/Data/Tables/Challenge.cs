using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What a passkey has been asked to sign, and has not signed yet.</summary>
[Index(nameof(BrowserHash))]
[Index(nameof(Network), nameof(ExpiresAt))]
internal sealed class Challenge
{
    [Key]
    public required string Hash { get; init; }

    public required ChallengePurpose Purpose { get; init; }
    public required string BrowserHash { get; init; }

    /// <summary>The IP network that it counts against.</summary>
    public required string Network { get; init; }

    /// <summary>Null for a sign-in, where the passkey says whose it is.</summary>
    public required Guid? UserId { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }
}
