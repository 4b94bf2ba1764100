using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>Stored by name.</summary>
internal enum GrantKind
{
    /// <summary>It has a count of wrong codes to itself, although it is not familiar.</summary>
    OwnGuesses,

    /// <summary>It has shown that it is the owner's since the account's sign-ins were last ended.</summary>
    Readmitted,

    /// <summary>It has shown that it can read the account's mail, which an overdue account's first enrolment takes.</summary>
    ReadsMail,
}

/// <summary>One thing that a browser may do at an account, short of being familiar.</summary>
[PrimaryKey(nameof(UserId), nameof(BrowserHash), nameof(Kind))]
internal sealed class BrowserGrant
{
    public required Guid UserId { get; init; }

    public User User { get; init; } = null!;

    public required string BrowserHash { get; init; }

    public required GrantKind Kind { get; init; }

    public required DateTimeOffset GrantedAt { get; set; }
}
