using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What lies between a hand-off and its verdict. Its session holds what has been proved so far, and ends it.</summary>
internal sealed class Visit
{
    [Key]
    public required Guid SessionId { get; init; }

    [ForeignKey(nameof(SessionId))]
    public Session Session { get; init; } = null!;

    /// <summary>What names it in URLs. It opens nothing without the cookie of the browser that began it.</summary>
    public required string Key { get; init; }

    public required VisitPurpose Purpose { get; init; }

    public required string Nonce { get; set; }

    /// <summary>The client's name for the sign-in that has come. A change in this visit spares it.</summary>
    public required string Sid { get; set; }

    /// <summary>A keyed hash of the key that signed the hand-off, which is the one that the client can check with.</summary>
    public required string KeyPrint { get; set; }

    /// <summary>Set while its user is away for a new sign-in at the client.</summary>
    public SignInCause? AwayFor { get; set; }

    /// <summary>The page to go on with after that.</summary>
    public string? ReturnPath { get; set; }
}
