using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>A mailed or printed link that has not been used yet.</summary>
[Index(nameof(Purpose), nameof(Email))]
[Index(nameof(MailId))]
internal sealed class Link
{
    [Key]
    public required string TokenHash { get; init; }
    public required LinkPurpose Purpose { get; init; }
    public required DateTimeOffset ExpiresAt { get; set; }

    /// <summary>The mail that carries it. Its lifetime starts afresh when that goes out.</summary>
    public Guid? MailId { get; set; }

    public Guid? UserId { get; init; }

    [DeleteBehavior(DeleteBehavior.Cascade)]
    public User? User { get; init; }

    /// <summary>The browser that asked for the link.</summary>
    public string? BrowserHash { get; set; }

    /// <summary>The address to confirm.</summary>
    public string? Email { get; set; }

    /// <summary>With <see cref="PasswordHash"/>, the account that a sign-up will make.</summary>
    public string? Name { get; set; }
    public string? PasswordHash { get; set; }

    public static TimeSpan LifetimeOf(LinkPurpose purpose) => purpose switch
    {
        LinkPurpose.ResetPassword or LinkPurpose.EnrolmentCode => TimeSpan.FromHours(1),
        LinkPurpose.Invitation => TimeSpan.FromDays(7),

        // Longer than any reset, whose end voids it.
        LinkPurpose.ContestReset => TimeSpan.FromDays(30),
        _ => TimeSpan.FromHours(24),
    };
}
