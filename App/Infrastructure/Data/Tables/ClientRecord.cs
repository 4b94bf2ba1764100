using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>Whether this database answers for a client, and what we last heard from it.</summary>
internal sealed class ClientRecord
{
    /// <summary>The <see cref="ClientId"/> of hand-offs that name none of our clients.</summary>
    public const string Unknown = "";

    [Key]
    public required string ClientId { get; init; }

    /// <summary>Null while the client gets no verdict: an empty or wrong database would say that nobody has a factor.</summary>
    public DateTimeOffset? ConnectedAt { get; set; }

    /// <summary>Set if a restore has disconnected it: what happened after this time may have been lost.</summary>
    public DateTimeOffset? RestoredTo { get; set; }

    /// <summary>That restore could read the database which it replaced, and kept its enrolments, removals and bans.</summary>
    public bool RestoreKeptChanges { get; set; }

    public DateTimeOffset? LastHandOffAt { get; set; }

    public DateTimeOffset? LastFaultAt { get; set; }

    public string? LastFault { get; set; }
}
