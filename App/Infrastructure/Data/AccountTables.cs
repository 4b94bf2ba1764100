using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>An account. A sign-up is only a <see cref="Link"/> until its address is confirmed.</summary>
[Index(nameof(Email), IsUnique = true)]
internal sealed class User
{
    /// <summary>The <see cref="PasswordHash"/> of someone who is invited and has not chosen a password yet.</summary>
    public const string NoPassword = "";

    public Guid Id { get; init; } = Guid.CreateVersion7();
    public required string Email { get; set; }
    public required string Name { get; init; }

    /// <summary>The name as it is searched. SQLite folds the letter case of ASCII only.</summary>
    public required string NameKey { get; init; }

    /// <summary>The scheme, a colon, and the hash.</summary>
    public required string PasswordHash { get; set; }

    /// <summary>Rises with each new password, so that a check of the old one still under way cannot be used.</summary>
    public int PasswordVersion { get; set; }

    public bool IsAdmin { get; set; }
    public required DateTimeOffset CreatedAt { get; init; }
    public required DateTimeOffset PasswordChangedAt { get; set; }
    public DateTimeOffset? LastSignInAt { get; set; }
    public DateTimeOffset? DisabledAt { get; set; }

    /// <summary>No role's deadline applies to this user before then.</summary>
    public DateTimeOffset? ExtensionUntil { get; set; }
    public DateTimeOffset? PromptPutOffUntil { get; set; }
    /// <summary>Null until the first check-up is done or put off.</summary>
    public DateTimeOffset? NextCheckUpAt { get; set; }

    public List<SearchWord> SearchWords { get; init; } = [];
    public List<Passkey> Passkeys { get; init; } = [];
    public List<Membership> Roles { get; init; } = [];
    public List<Authenticator> Authenticators { get; init; } = [];

    public bool HasPassword => PasswordHash != NoPassword;

    public static string KeyOf(string name) => name.ToLowerInvariant();
}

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
        LinkPurpose.ResetPassword => TimeSpan.FromHours(1),
        LinkPurpose.Invitation => TimeSpan.FromDays(7),

        // Longer than any reset, whose end voids it.
        LinkPurpose.ContestReset => TimeSpan.FromDays(30),
        _ => TimeSpan.FromHours(24),
    };
}

internal enum LinkPurpose
{
    Setup,
    SignUp,
    ChangeEmail,
    ResetPassword,
    Invitation,
    ConfirmReset,
    ContestReset,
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
