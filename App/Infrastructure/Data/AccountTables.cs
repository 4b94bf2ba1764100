using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>An account. It exists only once its address is confirmed; until then a sign-up is a <see cref="Link"/>.</summary>
[Index(nameof(Email), IsUnique = true)]
internal sealed class User
{
    public Guid Id { get; init; } = Guid.CreateVersion7();
    public required string Email { get; set; }
    public required string Name { get; set; }

    /// <summary>The scheme, a colon, and the hash.</summary>
    public required string PasswordHash { get; set; }

    /// <summary>Rises with each new password, so that a check of the old one still under way cannot be used.</summary>
    public int PasswordVersion { get; set; }

    public bool IsAdmin { get; set; }
    public required DateTimeOffset CreatedAt { get; init; }
    public required DateTimeOffset PasswordChangedAt { get; set; }
    public DateTimeOffset? LastSignInAt { get; set; }
}

/// <summary>A mailed or printed link that has not been used yet.</summary>
[Index(nameof(Purpose), nameof(Email))]
internal sealed class Link
{
    [Key]
    public required string TokenHash { get; init; }
    public required LinkPurpose Purpose { get; init; }
    public required DateTimeOffset ExpiresAt { get; init; }
    public Guid? UserId { get; init; }

    [DeleteBehavior(DeleteBehavior.Cascade)]
    public User? User { get; init; }

    /// <summary>The browser that asked for the link.</summary>
    public string? BrowserHash { get; init; }

    /// <summary>The address to confirm.</summary>
    public string? Email { get; init; }

    /// <summary>With <see cref="PasswordHash"/>, the account that a sign-up will make.</summary>
    public string? Name { get; init; }
    public string? PasswordHash { get; init; }
}

internal enum LinkPurpose
{
    Setup,
    SignUp,
    ChangeEmail,
    ResetPassword,
}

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
