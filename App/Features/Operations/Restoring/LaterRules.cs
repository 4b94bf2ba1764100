using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <summary>Gives a restored database the stricter of each rule, so that nobody who must have a factor comes to need none.</summary>
internal sealed class LaterRules(AppDb db, List<Kept> kept)
{
    // The restored database's role for each of the replaced one's.
    private readonly Dictionary<Guid, Role> _roles = [];

    public async Task KeepRolesAsync(AppDb later)
    {
        var restored = await db.Roles.ToListAsync();
        var byId = restored.ToDictionary(role => role.Id);
        var byName = restored.ToDictionary(role => (role.ClientId, role.NameKey));
        foreach (var role in await later.Roles.ToListAsync())
        {
            var ours = byId.GetValueOrDefault(role.Id) ?? byName.GetValueOrDefault((role.ClientId, role.NameKey));
            if (ours is not null)
            {
                Tighten(ours, role);
                _roles[role.Id] = ours;
            }
            else if (MustStay(role))
            {
                _roles[role.Id] = db.Add(role).Entity;
                kept.AddRange(role.HasRule ? [Kept.RuleOf(role)] : []);
            }
        }

        await db.SaveChangesAsync();
    }

    public bool Binds(User later) =>
        later.RequiredFrom is not null || _roles[Role.EveryoneId].HasRule || MembershipsOf(later).Any(m => MustStay(m.Role));

    /// <summary>For an account that only the replaced database has.</summary>
    public void JoinRestoredRoles(User later)
    {
        var memberships = MembershipsOf(later).ToList();
        later.Memberships.Clear();
        later.Memberships.AddRange(memberships.Select(m => new Membership { RoleId = m.Role.Id, JoinedAt = m.JoinedAt }));
    }

    public void KeepDeadlines(User user, User later)
    {
        var before = (user.RequiredFrom, user.ExtensionUntil);
        user.RequiredFrom = Earlier(user.RequiredFrom, later.RequiredFrom);
        user.ExtensionUntil = user.ExtensionUntil <= later.ExtensionUntil || user.ExtensionUntil is null
            ? user.ExtensionUntil
            : later.ExtensionUntil;

        var held = user.Memberships.Select(m => m.RoleId).ToHashSet();
        var joined = MembershipsOf(later).Where(m => MustStay(m.Role) && !held.Contains(m.Role.Id)).ToList();
        foreach (var (role, joinedAt) in joined)
        {
            db.Add(new Membership { UserId = user.Id, RoleId = role.Id, JoinedAt = joinedAt });
        }

        if (before != (user.RequiredFrom, user.ExtensionUntil) || joined.Exists(m => m.Role.HasRule))
        {
            kept.Add(Kept.Of(user, Kept.Deadline));
        }
    }

    /// <summary>A client's role opens no door here, and may be given a rule before the client names its members again.</summary>
    private static bool MustStay(Role role) => role.HasRule || role.ClientId is not null;

    private static DateTimeOffset? Earlier(params DateTimeOffset?[] times) => times.Min();

    private IEnumerable<(Role Role, DateTimeOffset JoinedAt)> MembershipsOf(User later) =>
        later.Memberships.Where(m => _roles.ContainsKey(m.RoleId)).Select(m => (_roles[m.RoleId], m.JoinedAt));

    private void Tighten(Role role, Role later)
    {
        var hasChanged = later.HasRule && RoleRules.Of(later).Tighten(role);
        if (hasChanged)
        {
            kept.Add(Kept.RuleOf(role));
        }
    }
}
