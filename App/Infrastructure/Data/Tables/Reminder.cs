using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>A reminder that has been queued, so that it is not queued again.</summary>
[PrimaryKey(nameof(UserId), nameof(Deadline), nameof(DaysAhead))]
internal sealed class Reminder
{
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;
    public required DateTimeOffset Deadline { get; init; }
    public required int DaysAhead { get; init; }
}
