using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>A user as lists, the report and the command line show them.</summary>
internal sealed record UserRow(
    User User,
    List<string> Roles,
    DateTimeOffset? EnrolledAt,
    int Passkeys,
    int BackupCodesLeft,
    DateTimeOffset? Deadline,
    DateTimeOffset? PasskeyDeadline,
    Standing Standing)
{
    private const int BatchSize = 1000;

    /// <summary>In order of label, from the first after <paramref name="after"/>.</summary>
    public static async Task<List<UserRow>> LoadAsync(
        AppDb db, IQueryable<User> users, Policy policy, DateTimeOffset now, int count, User? after = null)
    {
        var rows = await Following(users.AsNoTracking(), after).OrderBy(u => u.Label).ThenBy(u => u.Id).Take(count)
            .Select(u => new
            {
                User = u,
                FirstAuthenticatorAt = u.Authenticators.Min(a => (DateTimeOffset?)a.CreatedAt),
                FirstPasskeyAt = u.Passkeys.Min(p => (DateTimeOffset?)p.CreatedAt),
                Passkeys = u.Passkeys.Count,
                Left = db.BackupCodes.Count(c => c.Set.UserId == u.Id && c.UsedAt == null),
            })
            .ToListAsync();

        // Apart, because SQLite would join all memberships to their roles before it picked these users'.
        var ids = rows.ConvertAll(row => row.User.Id);
        var all = await db.Memberships
            .AsNoTracking()
            .Where(m => ids.Contains(m.UserId))
            .Include(m => m.Role)
            .ToListAsync();
        var memberships = all.ToLookup(m => m.UserId);
        return rows.ConvertAll(row =>
        {
            row.User.Memberships.AddRange(memberships[row.User.Id]);
            var user = row.User;
            var enrolledAt = new[] { row.FirstAuthenticatorAt, row.FirstPasskeyAt }.Min();
            var factors = new UserFactors(user, row.FirstAuthenticatorAt is not null, row.Passkeys > 0);
            var standing = StandingOf(factors, policy, now);
            List<string> roles = [.. user.Memberships.Select(m => m.Role.Name).Order(StringComparer.OrdinalIgnoreCase)];
            return new UserRow(
                user,
                roles,
                enrolledAt,
                row.Passkeys,
                row.Left,
                policy.DeadlineFor(user),
                policy.PasskeyDeadlineFor(user),
                standing);
        });
    }

    /// <summary>A batch in memory at a time.</summary>
    public static async IAsyncEnumerable<UserRow> StreamAsync(Database database, DateTimeOffset now, ReportScope scope)
    {
        await using var db = database.Open();
        var policy = await Policy.LoadAsync(db);
        User? after = null;
        while (true)
        {
            var batch = await LoadAsync(db, scope.Apply(db.Users), policy, now, BatchSize, after);
            if (batch.Count == 0)
            {
                yield break;
            }

            after = batch[^1].User;
            foreach (var row in batch)
            {
                yield return row;
            }
        }
    }

    private static IQueryable<User> Following(IQueryable<User> users, User? last)
    {
        if (last is not { Label: var label, Id: var id })
        {
            return users;
        }

        return users.Where(u => u.Label.CompareTo(label) >= 0 && (u.Label != label || u.Id.CompareTo(id) > 0));
    }

    private static Standing StandingOf(UserFactors factors, Policy policy, DateTimeOffset now)
    {
        if (factors.User.DisabledAt is not null)
        {
            return Standing.Disabled;
        }

        if (factors.User.GoneAt is not null)
        {
            return Standing.Gone;
        }

        if (factors.User.IsInvited)
        {
            return Standing.Invited;
        }

        if (factors.User.BlockedAt is not null)
        {
            return Standing.Blocked;
        }

        if (policy.UnmetBy(factors, now) is { } demand)
        {
            return demand.IsDue(now) ? Standing.Overdue : Standing.Due;
        }

        return factors.HasSecondFactor ? Standing.Enrolled : Standing.Optional;
    }
}
