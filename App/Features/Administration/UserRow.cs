using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

internal enum Standing
{
    Enrolled,
    Optional,
    Due,
    Overdue,
    Invited,
    Disabled,
}

/// <summary>A user as lists, the report and the command line show them.</summary>
internal sealed record UserRow(User User, List<string> Roles, DateTimeOffset? EnrolledAt, int BackupCodesLeft, DateTimeOffset? Deadline, Standing Standing)
{
    private const int BatchSize = 1000;

    /// <summary>In order of address, from the first after <paramref name="after"/>.</summary>
    public static async Task<List<UserRow>> LoadAsync(AppDb db, IQueryable<User> users, Policy policy, DateTimeOffset now, int count, string after = "")
    {
        var rows = await users.AsNoTracking().Where(u => u.Email.CompareTo(after) > 0).OrderBy(u => u.Email).Take(count)
            .Include(u => u.Roles).ThenInclude(m => m.Role)
            .Select(u => new
            {
                User = u,
                EnrolledAt = u.Authenticators.Min(a => (DateTimeOffset?)a.CreatedAt),
                Left = db.BackupCodes.Count(c => c.Set.UserId == u.Id && c.UsedAt == null),
            })
            .ToListAsync();
        return rows.ConvertAll(row =>
        {
            var (user, deadline) = (row.User, policy.DeadlineFor(row.User));
            var standing = user.DisabledAt is not null ? Standing.Disabled
                : !user.HasPassword ? Standing.Invited
                : row.EnrolledAt is not null ? Standing.Enrolled
                : deadline is null ? Standing.Optional
                : deadline > now ? Standing.Due
                : Standing.Overdue;
            return new UserRow(user, [.. user.Roles.Select(m => m.Role.Name).Order(StringComparer.OrdinalIgnoreCase)], row.EnrolledAt, row.Left, deadline, standing);
        });
    }

    /// <summary>Everybody, a batch in memory at a time.</summary>
    public static async IAsyncEnumerable<UserRow> StreamAsync(Database database, DateTimeOffset now)
    {
        await using var db = database.Open();
        var policy = await Policy.LoadAsync(db);
        for (var after = ""; await LoadAsync(db, db.Users, policy, now, BatchSize, after) is [.., var last] batch; after = last.User.Email)
        {
            foreach (var row in batch)
            {
                yield return row;
            }
        }
    }
}
