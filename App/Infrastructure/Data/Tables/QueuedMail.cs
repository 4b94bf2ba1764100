using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

[Index(nameof(IsBulk), nameof(NextAttemptAt))]
[Index(nameof(IsBulk), nameof(AttemptedAt))]
internal sealed class QueuedMail : IEncrypted
{
    /// <summary>How long a mail that fails is tried again.</summary>
    public static readonly TimeSpan GiveUpAfter = TimeSpan.FromDays(3);

    public required Guid Id { get; init; }
    public required string Recipient { get; init; }

    /// <summary>The account that it is for, if any. That may have another address than the recipient.</summary>
    public Guid? UserId { get; init; }

    /// <summary>One of many, which waits for the mail that a person is waiting for.</summary>
    public bool IsBulk { get; init; }

    /// <summary>Null once the mail is sent or given up.</summary>
    public required string? EncryptedContent { get; set; }
    public required DateTimeOffset QueuedAt { get; init; }

    /// <summary>Null once the mail is sent or given up.</summary>
    public required DateTimeOffset? NextAttemptAt { get; set; }
    public int Attempts { get; set; }

    /// <summary>When the latest attempt began.</summary>
    public DateTimeOffset? AttemptedAt { get; set; }
    public DateTimeOffset? SentAt { get; set; }
    /// <summary>It was written to a file, for want of an SMTP server.</summary>
    public bool WentToFile { get; set; }

    public string? LastError { get; set; }

    string? IEncrypted.Value { get => EncryptedContent; set => EncryptedContent = value; }

    string IEncrypted.Row => RowOf(Id, Recipient);

    /// <summary>
    /// With the recipient in it, someone who can write to the database cannot redirect a queued link.
    /// </summary>
    public static string RowOf(Guid id, string recipient) => $"Outbox/{id}/{recipient}";
}
