using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>When a user first joined a role that has a rule, and that they have left. Joining again gives no new grace period.</summary>
[PrimaryKey(nameof(UserId), nameof(RoleId))]
internal sealed class FormerMembership
{
    public required Guid UserId { get; init; }

    public User User { get; init; } = null!;

    public required Guid RoleId { get; init; }

    public Role Role { get; init; } = null!;

    public required DateTimeOffset JoinedAt { get; init; }
}
