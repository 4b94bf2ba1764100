using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>
/// Who must have a second factor, and from when. Staff always must. For others the earliest of their roles' deadlines
/// and their client's wins, someone who joined a role after its deadline has its grace period, and an extension moves the result later.
/// A demand for a passkey works the same way, and is a demand for a second factor too.
/// A <see cref="User"/> that is passed in must have its <see cref="User.Memberships"/> loaded.
/// </summary>
internal sealed class Policy(IReadOnlyList<Role> roles)
{
    private readonly List<Rule> _rules = [.. roles.SelectMany(RulesOf)];

    public static async Task<Policy> LoadAsync(AppDb db) => new(await db.Roles.AsNoTracking().WithRule().ToListAsync());

    /// <summary>The newest <see cref="Role.RuleVersion"/> among them.</summary>
    public DateTimeOffset? Version => roles.Max(role => role.RuleVersion);

    /// <summary>The policy as it would be with one role changed.</summary>
    public Policy With(Role changed) => new([.. roles.Where(role => role.Id != changed.Id), changed]);

    /// <summary>Null while a second factor is optional.</summary>
    public DateTimeOffset? DeadlineFor(User user) => user.IsStaff ? user.CreatedAt : Earliest(user, _rules, user.RequiredFrom);

    /// <summary>Null while a passkey is optional.</summary>
    public DateTimeOffset? PasskeyDeadlineFor(User user) => Earliest(user, _rules.Where(rule => rule.Passkey));

    public bool DemandsSecondFactor(User user, DateTimeOffset now) => user.IsStaff || HasPassed(DeadlineFor(user), now);

    public bool DemandsPasskey(User user, DateTimeOffset now) => HasPassed(PasskeyDeadlineFor(user), now);

    /// <summary>A demand for a passkey would be hollow if a code that can be phished still did as well.</summary>
    public bool RetiresAuthenticators(UserFactors factors, DateTimeOffset now) =>
        factors.HasPasskey && DemandsPasskey(factors.User, now);

    public bool AllowsTrust(User user) =>
        !user.IsStaff && !roles.Any(role => role.ForbidsTrust && JoinedAt(user, role.Id) is not null);

    /// <summary>Whether trust that was earned with this second factor still skips the code step.</summary>
    public bool HonoursTrust(User user, FactorKind earnedWith, DateTimeOffset now) =>
        AllowsTrust(user) && !(earnedWith == FactorKind.Authenticator && DemandsPasskey(user, now));

    /// <summary>Whether what was given would sign this user in today.</summary>
    public bool Accepts(UserFactors factors, Given given, DateTimeOffset now) => given switch
    {
        _ when !factors.HasSecondFactor => true,
        { Factor: FactorKind.Authenticator } => !RetiresAuthenticators(factors, now),
        { Factor: not null } => true,
        { TrustEarnedWith: { } earnedWith } => HonoursTrust(factors.User, earnedWith, now),
        _ => false,
    };

    /// <summary>The user's next deadline. A passkey that is already due comes first, because it meets both.</summary>
    public Demand? UnmetBy(UserFactors factors, DateTimeOffset now)
    {
        var anyFactor = factors.HasSecondFactor ? null : DemandOf(DeadlineFor(factors.User), passkey: false);
        var passkey = factors.HasPasskey ? null : DemandOf(PasskeyDeadlineFor(factors.User), passkey: true);
        if (anyFactor is null || passkey is null)
        {
            return anyFactor ?? passkey;
        }

        return passkey.IsDue(now) || passkey.Deadline <= anyFactor.Deadline ? passkey : anyFactor;
    }

    /// <summary>
    /// <see cref="UnmetBy"/> as a query: active users who lack what they must have by <paramref name="time"/>.
    /// </summary>
    public IQueryable<User> DueBy(AppDb db, DateTimeOffset time)
    {
        // Apart, so that each can use its index.
        var due = db.Users.Where(u => u.IsAdmin).WithoutSecondFactor().Select(u => u.Id)
            .Concat(db.Users.Where(u => u.IsHelpDesk).WithoutSecondFactor().Select(u => u.Id))
            .Concat(db.Users.Where(u => u.RequiredFrom <= time).WithoutSecondFactor().Select(u => u.Id));
        foreach (var rule in _rules.Where(rule => rule.RequiredFrom <= time))
        {
            var bound = BoundBy(db, rule, time);
            var lacking = rule.Passkey ? bound.Where(u => !u.Passkeys.Any()) : bound.WithoutSecondFactor();
            due = due.Concat(lacking.Select(u => u.Id));
        }

        return WithoutExtension(db.Users.Active().Where(u => due.Contains(u.Id)), time);
    }

    /// <summary><see cref="DemandsPasskey"/> as a query.</summary>
    public IQueryable<User> WhoNeedsPasskey(AppDb db, DateTimeOffset time)
    {
        var groups = _rules
            .Where(rule => rule.Passkey && rule.RequiredFrom <= time)
            .Select(rule => BoundBy(db, rule, time).Select(u => u.Id))
            .ToList();
        if (groups.Count == 0)
        {
            return db.Users.Where(_ => false);
        }

        var bound = groups.Aggregate(Queryable.Concat);
        return WithoutExtension(db.Users.Where(u => bound.Contains(u.Id)), time);
    }

    /// <summary>The opposite of <see cref="AllowsTrust"/>, as a query.</summary>
    public IQueryable<User> WhoMayNotTrust(AppDb db)
    {
        var forbidding = roles.Where(role => role.ForbidsTrust).Select(role => role.Id).ToList();
        if (forbidding.Contains(Role.EveryoneId))
        {
            return db.Users;
        }

        return db.Users.Where(u => u.IsAdmin || u.IsHelpDesk || u.Memberships.Any(m => forbidding.Contains(m.RoleId)));
    }

    private static bool HasPassed(DateTimeOffset? deadline, DateTimeOffset now) =>
        deadline is not null && deadline <= now;

    private static Demand? DemandOf(DateTimeOffset? deadline, bool passkey) =>
        deadline is null ? null : new Demand(deadline.Value, passkey);

    /// <summary>Members whose grace, if they have any, is over by then. The rule's own date must have come.</summary>
    private static IQueryable<User> BoundBy(AppDb db, Rule rule, DateTimeOffset time)
    {
        var joinedBy = new[] { rule.RequiredFrom, time.AddDays(-rule.GraceDays) }.Max();
        if (rule.RoleId == Role.EveryoneId)
        {
            return db.Users.Where(u => u.IsAdmin || u.IsHelpDesk || u.CreatedAt <= joinedBy);
        }

        return db.Memberships
            .Where(m => m.RoleId == rule.RoleId && (m.User.IsAdmin || m.User.IsHelpDesk || m.JoinedAt <= joinedBy))
            .Select(m => m.User);
    }

    private static IQueryable<User> WithoutExtension(IQueryable<User> users, DateTimeOffset time) =>
        users.Where(u => u.IsAdmin || u.IsHelpDesk || u.ExtensionUntil == null || u.ExtensionUntil <= time);

    private static IEnumerable<Rule> RulesOf(Role role)
    {
        if (role.RequiredFrom is { } anyFactor)
        {
            yield return new Rule(role.Id, anyFactor, role.GraceDays, Passkey: false);
        }

        if (role.PasskeyRequiredFrom is { } passkey)
        {
            yield return new Rule(role.Id, passkey, role.GraceDays, Passkey: true);
        }
    }

    /// <summary>Null if the user is not in the role.</summary>
    private static DateTimeOffset? JoinedAt(User user, Guid roleId) =>
        roleId == Role.EveryoneId ? user.CreatedAt : user.Memberships.Find(m => m.RoleId == roleId)?.JoinedAt;

    private static DateTimeOffset? Earliest(User user, IEnumerable<Rule> rules, DateTimeOffset? clientsOwn = null)
    {
        if (rules.Select(rule => DeadlineUnder(rule, user)).Append(clientsOwn).Min() is not { } earliest)
        {
            return null;
        }

        if (!user.IsStaff && user.ExtensionUntil is { } extension && extension > earliest)
        {
            return extension;
        }

        return earliest;
    }

    private static DateTimeOffset? DeadlineUnder(Rule rule, User user)
    {
        if (JoinedAt(user, rule.RoleId) is not { } joinedAt)
        {
            return null;
        }

        if (joinedAt <= rule.RequiredFrom)
        {
            return rule.RequiredFrom;
        }

        return user.IsStaff ? joinedAt : joinedAt.AddDays(rule.GraceDays);
    }
}
