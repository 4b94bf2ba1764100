using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>A link in the audit chain. It has no foreign keys, because it outlives the accounts it names.</summary>
[Index(nameof(SubjectId), nameof(Sequence))]
[Index(nameof(ActorId), nameof(Sequence))]
[Index(nameof(Kind), nameof(At), nameof(Sequence))]
[Index(nameof(At), nameof(Sequence))]
internal sealed class AuditEvent
{
    [Key]
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public long Sequence { get; set; }
    public required DateTimeOffset At { get; init; }
    public required string Kind { get; init; }
    public required string Outcome { get; init; }
    public required Guid? ActorId { get; init; }
    public required Guid? SubjectId { get; init; }
    public required string IpAddress { get; init; }
    public required string Browser { get; init; }
    public required string? Detail { get; init; }
    public string Hash { get; set; } = "";
}
