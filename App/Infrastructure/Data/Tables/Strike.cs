using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>One counted attempt against a limit.</summary>
[Index(nameof(Counter), nameof(Subject), nameof(ExpiresAt))]
internal sealed class Strike
{
    public long Id { get; init; }
    public required string Counter { get; init; }

    /// <summary>Whose count it is: an account, a browser, a client address or a recipient.</summary>
    public required string Subject { get; init; }

    /// <summary>With <see cref="BrowserHash"/>, who may be forgiven this strike.</summary>
    public Guid? UserId { get; init; }

    [DeleteBehavior(DeleteBehavior.Cascade)]
    public User? User { get; init; }
    public required string BrowserHash { get; init; }
    public required DateTimeOffset At { get; init; }
    public required DateTimeOffset ExpiresAt { get; init; }
}
