using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

[Index(nameof(SetId), nameof(UsedAt))]
internal sealed class BackupCode
{
    public Guid Id { get; init; } = Guid.CreateVersion7();
    public Guid SetId { get; init; }
    public BackupCodeSet Set { get; init; } = null!;
    public required string Hash { get; init; }
    public DateTimeOffset? UsedAt { get; set; }
}
