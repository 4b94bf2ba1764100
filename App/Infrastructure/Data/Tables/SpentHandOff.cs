using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>A hand-off that has been used. It stays for an hour, so these also count an account's hand-offs.</summary>
[Index(nameof(Account), nameof(ExpiresAt))]
internal sealed class SpentHandOff
{
    /// <summary>Of the client and the nonce.</summary>
    [Key]
    public required string Hash { get; init; }

    /// <summary>A keyed hash of its name, since it may not exist yet.</summary>
    public required string Account { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }
}
