using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>A hand-off that has been used. It stays for an hour, so these also count a sign-in's hand-offs.</summary>
[Index(nameof(SignIn), nameof(ExpiresAt))]
internal sealed class SpentHandOff
{
    /// <summary>Of the client and the nonce.</summary>
    [Key]
    public required string Hash { get; init; }

    /// <summary>A keyed hash of the account's name, the time of the sign-in at the client, and the client address.</summary>
    public required string SignIn { get; init; }

    public required string BrowserHash { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }
}
