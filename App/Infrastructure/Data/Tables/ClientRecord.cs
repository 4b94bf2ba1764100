using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>What we last heard from a client, for its developer.</summary>
internal sealed class ClientRecord
{
    /// <summary>The <see cref="ClientId"/> of hand-offs that name none of our clients.</summary>
    public const string Unknown = "";

    [Key]
    public required string ClientId { get; init; }

    public DateTimeOffset? LastHandOffAt { get; set; }

    public DateTimeOffset? LastFaultAt { get; set; }

    public string? LastFault { get; set; }
}
