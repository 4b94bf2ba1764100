using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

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
    public FactorKind? TrustedWith { get; set; }

    /// <summary>What the list of trusted browsers calls it.</summary>
    public string? Name { get; set; }
}
