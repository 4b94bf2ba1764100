using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>
/// One request to clear a user's factors. Staff are named by address, for as long as their account exists.
/// </summary>
[Index(nameof(OpenFor), IsUnique = true)]
[Index(nameof(ClosedAt))]
internal sealed class Reset
{
    /// <summary>Stands in for the address of staff whose account is gone. A migration has written the same words.</summary>
    public const string DeletedStaff = "A deleted account";

    public Guid Id { get; init; } = Guid.CreateVersion7();
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;

    /// <summary>The user's id until the reset is closed. Its unique index allows one open reset per user.</summary>
    public required Guid? OpenFor { get; set; }
    public ResetState State { get; set; }
    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>When the present state runs out.</summary>
    public DateTimeOffset ExpiresAt { get; set; }

    /// <summary>The browser and client address that asked, if the user did.</summary>
    public string? AskedFrom { get; init; }
    public bool AskedFromFamiliarBrowser { get; init; }
    public string? Message { get; init; }

    public Guid? StartedById { get; set; }
    public string? StartedBy { get; set; }
    public string? Reason { get; set; }

    /// <summary>The user has lost the password too, so the link sets a new one.</summary>
    public bool SetsPassword { get; set; }

    /// <summary>Whoever has the mailbox could finish it: it sets the password, or the client would mail them a new one.</summary>
    public bool RestsOnMailboxAlone { get; set; }
    public string? ApprovedBy { get; set; }

    /// <summary>The latest mail to the user.</summary>
    public Guid? MailId { get; set; }

    [DeleteBehavior(DeleteBehavior.SetNull)]
    public QueuedMail? Mail { get; init; }
    public DateTimeOffset? ClosedAt { get; set; }
    public ResetEnding? Ending { get; set; }
}
