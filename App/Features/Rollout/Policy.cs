using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>A role's demand for a second factor of any kind, or for a passkey.</summary>
internal sealed record Rule(Guid RoleId, DateTimeOffset RequiredFrom, int GraceDays, bool Passkey);

/// <summary>A user, with their roles loaded, and what they have.</summary>
internal sealed record Holder(User User, bool HasSecondFactor, bool HasPasskey);

/// <summary>What a user has yet to set up, and by when.</summary>
internal sealed record Demand(DateTimeOffset Deadline, bool Passkey)
{
    public string Path => Passkey ? Paths.Passkey : Paths.Authenticator;
}

/// <summary>
/// Who must have a second factor, and from when. Admins always must. For others the earliest of their roles' deadlines
/// wins, someone who joined a role after its deadline has its grace period, and an extension moves the result later.
/// A demand for a passkey works the same way, and is a demand for a second factor too.
/// </summary>
internal sealed class Policy(IReadOnlyList<Role> roles)
{
    private readonly List<Rule> _rules = [.. roles.SelectMany(RulesOf)];

    public static async Task<Policy> LoadAsync(AppDb db) =>
        new(await db.Roles.AsNoTracking().Where(r => r.RequiredFrom != null || r.PasskeyRequiredFrom != null || r.ForbidsTrust).ToListAsync());

    /// <summary>The policy as it would be with one role changed.</summary>
    public Policy With(Role changed) => new([.. roles.Where(role => role.Id != changed.Id), changed]);

    /// <summary>Null while it is optional. The user's <see cref="User.Roles"/> must be loaded, here and below.</summary>
    public DateTimeOffset? DeadlineFor(User user) => user.IsAdmin ? user.CreatedAt : Earliest(user, _rules);

    public DateTimeOffset? PasskeyDeadlineFor(User user) => Earliest(user, _rules.Where(rule => rule.Passkey));

    /// <summary>The user's next deadline. A passkey that is already due comes first, because it meets both.</summary>
    public Demand? UnmetBy(Holder holder, DateTimeOffset now)
    {
        var any = holder.HasSecondFactor ? null : DeadlineFor(holder.User);
        var passkey = holder.HasPasskey ? null : PasskeyDeadlineFor(holder.User);
        return passkey is not null && (passkey <= now || !(any < passkey)) ? new Demand(passkey.Value, Passkey: true)
            : any is not null ? new Demand(any.Value, Passkey: false)
            : null;
    }

    public bool AllowsTrust(User user) => !user.IsAdmin && !roles.Any(role => role.ForbidsTrust && JoinedAt(user, role.Id) is not null);

    /// <summary><see cref="UnmetBy"/> as a query: active users who lack what they must have by <paramref name="time"/>.</summary>
    public IQueryable<User> DueBy(AppDb db, DateTimeOffset time)
    {
        var due = db.Users.Where(u => u.IsAdmin).WithoutSecondFactor().Select(u => u.Id);
        foreach (var (roleId, requiredFrom, graceDays, passkey) in _rules.Where(rule => rule.RequiredFrom <= time))
        {
            var joinedBy = new[] { requiredFrom, time.AddDays(-graceDays) }.Max();
            var members = roleId == Role.EveryoneId
                ? db.Users.Where(u => u.IsAdmin || u.CreatedAt <= joinedBy)
                : db.Memberships.Where(m => m.RoleId == roleId && (m.User.IsAdmin || m.JoinedAt <= joinedBy)).Select(m => m.User);
            due = due.Concat((passkey ? members.Where(u => !u.Passkeys.Any()) : members.WithoutSecondFactor()).Select(u => u.Id));
        }

        return db.Users.Active().Where(u => due.Contains(u.Id) && (u.IsAdmin || u.ExtensionUntil == null || u.ExtensionUntil <= time));
    }

    private static IEnumerable<Rule> RulesOf(Role role) =>
    [
        .. role.RequiredFrom is { } any ? [new Rule(role.Id, any, role.GraceDays, Passkey: false)] : Array.Empty<Rule>(),
        .. role.PasskeyRequiredFrom is { } passkey ? [new Rule(role.Id, passkey, role.GraceDays, Passkey: true)] : Array.Empty<Rule>(),
    ];

    private static DateTimeOffset? JoinedAt(User user, Guid roleId) => roleId == Role.EveryoneId ? user.CreatedAt : user.Roles.Find(m => m.RoleId == roleId)?.JoinedAt;

    private static DateTimeOffset? Earliest(User user, IEnumerable<Rule> rules)
    {
        var earliest = rules.Min(rule =>
            JoinedAt(user, rule.RoleId) is not { } joinedAt ? (DateTimeOffset?)null
            : joinedAt > rule.RequiredFrom ? joinedAt.AddDays(user.IsAdmin ? 0 : rule.GraceDays)
            : rule.RequiredFrom);
        return !user.IsAdmin && user.ExtensionUntil > earliest ? user.ExtensionUntil : earliest;
    }
}
