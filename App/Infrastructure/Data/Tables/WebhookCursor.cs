using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>How far along the audit log one endpoint has come.</summary>
internal sealed class WebhookCursor
{
    /// <summary>A hash of its URL, which may hold a secret.</summary>
    [Key]
    public required string Endpoint { get; init; }

    /// <summary>The last event that it took, or that is not for it.</summary>
    public required long Sequence { get; set; }

    /// <summary>Nobody sends before then: a node is at it, or the last attempt failed.</summary>
    public required DateTimeOffset FreeAt { get; set; }

    /// <summary>Names the turn of the node that is at it.</summary>
    public Guid? Turn { get; set; }

    public int Failures { get; set; }

    public DateTimeOffset? FailingSince { get; set; }

    public string? LastError { get; set; }

    /// <summary>When it last found that events were deleted before it got them.</summary>
    public DateTimeOffset? MissedAt { get; set; }
}
