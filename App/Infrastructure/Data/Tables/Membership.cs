using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

[PrimaryKey(nameof(UserId), nameof(RoleId))]
internal sealed class Membership
{
    public Guid UserId { get; init; }
    public User User { get; init; } = null!;
    public required Guid RoleId { get; init; }
    public Role Role { get; init; } = null!;
    public required DateTimeOffset JoinedAt { get; init; }
}
