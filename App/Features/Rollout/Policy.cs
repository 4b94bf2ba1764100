using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>A role that requires a second factor.</summary>
internal sealed record Rule(Guid RoleId, DateTimeOffset RequiredFrom, int GraceDays);

/// <summary>
/// Who must have a second factor, and from when. Admins always must. For others the earliest of their roles' deadlines
/// wins, someone who joined a role after its deadline has its grace period, and an extension moves the result later.
/// </summary>
internal sealed class Policy(IReadOnlyList<Rule> rules)
{
    public static async Task<Policy> LoadAsync(AppDb db) =>
        new(await db.Roles.Where(r => r.RequiredFrom != null).Select(r => new Rule(r.Id, r.RequiredFrom!.Value, r.GraceDays)).ToListAsync());

    /// <summary>The policy as it would be with one role's rule changed, or with none for that role.</summary>
    public Policy With(Guid roleId, Rule? rule) => new([.. rules.Where(r => r.RoleId != roleId).Append(rule).OfType<Rule>()]);

    /// <summary>Null while it is optional. The user's <see cref="User.Roles"/> must be loaded.</summary>
    public DateTimeOffset? DeadlineFor(User user)
    {
        if (user.IsAdmin)
        {
            return user.CreatedAt;
        }

        var earliest = rules.Min(rule =>
            (rule.RoleId == Role.EveryoneId ? user.CreatedAt : user.Roles.Find(m => m.RoleId == rule.RoleId)?.JoinedAt) is not { } joinedAt ? (DateTimeOffset?)null
            : joinedAt > rule.RequiredFrom ? joinedAt.AddDays(rule.GraceDays)
            : rule.RequiredFrom);
        return user.ExtensionUntil > earliest ? user.ExtensionUntil : earliest;
    }

    /// <summary>The same rule as a query: active users with no second factor whose deadline is <paramref name="time"/> or earlier.</summary>
    public IQueryable<User> DueBy(AppDb db, DateTimeOffset time)
    {
        var due = db.Users.Where(u => u.IsAdmin).Select(u => u.Id);
        foreach (var (roleId, requiredFrom, graceDays) in rules.Where(rule => rule.RequiredFrom <= time))
        {
            var joinedBy = new[] { requiredFrom, time.AddDays(-graceDays) }.Max();
            due = due.Concat(roleId == Role.EveryoneId
                ? db.Users.Where(u => u.CreatedAt <= joinedBy).Select(u => u.Id)
                : db.Memberships.Where(m => m.RoleId == roleId && m.JoinedAt <= joinedBy).Select(m => m.UserId));
        }

        return db.Users.Active().WithoutSecondFactor().Where(u => due.Contains(u.Id) && (u.IsAdmin || u.ExtensionUntil == null || u.ExtensionUntil <= time));
    }
}
