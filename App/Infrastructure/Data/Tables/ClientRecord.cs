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
    /// <remarks>It is also the roster's epoch: a copy from before it is replaced whole.</remarks>
    public DateTimeOffset? ConnectedAt { get; set; }

    /// <summary>Set if a restore has disconnected it: what happened after this time may have been lost.</summary>
    public DateTimeOffset? RestoredTo { get; set; }

    /// <summary>That restore could read the database which it replaced, and kept its enrolments, removals and bans.</summary>
    public bool RestoreKeptChanges { get; set; }

    /// <summary>Nobody told us of that restore: a client had seen changes that this database lacks.</summary>
    public bool RestoreWasFoundOut { get; set; }

    /// <summary>The void time for all its users: their sign-ins from before then are ended.</summary>
    public DateTimeOffset? VoidAt { get; set; }

    /// <summary>The newest <see cref="Role.RuleVersion"/>, which stays when its role goes.</summary>
    public DateTimeOffset? RulesVersion { get; set; }

    public DateTimeOffset? LastRosterAt { get; set; }

    /// <summary>When we last began to read its directory. Null makes that due.</summary>
    public DateTimeOffset? SyncBeganAt { get; set; }

    /// <summary>When we last read all of it. Null if it has none, as far as we know.</summary>
    public DateTimeOffset? SyncedAt { get; set; }

    /// <summary>What went wrong in the last reading.</summary>
    public string? SyncFault { get; set; }

    public DateTimeOffset? LastHandOffAt { get; set; }

    public DateTimeOffset? LastFaultAt { get; set; }

    public string? LastFault { get; set; }

    public FaultKind? LastFaultKind { get; set; }
}
