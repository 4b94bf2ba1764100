using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>An <see cref="IUpgrade"/> that a migration has asked for, and that has not run yet.</summary>
internal sealed class PendingUpgrade
{
    [Key]
    public required string Name { get; init; }
}
