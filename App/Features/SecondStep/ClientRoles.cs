using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Finds the roles that a hand-off names, and makes those that are new.</summary>
internal sealed class ClientRoles(Database database, AuditLog audit)
{
    /// <summary>Without those for which there is no room. A role that does not exist has no rule, so nobody slips past one.</summary>
    public async Task<HashSet<Guid>> IdsOfAsync(IReadOnlyList<string> names, Origin origin)
    {
        if (names.Count == 0)
        {
            return [];
        }

        await using var db = database.Open();
        var found = await FindAsync(db, names);
        var canGrow = found.Count < names.Count && await RoomAsync(db) > 0;
        if (canGrow)
        {
            found = await database.WriteAsync(writer => AddAsync(writer, names, origin));
        }

        return [.. found.Values];
    }

    private static Task<Dictionary<string, Guid>> FindAsync(AppDb db, IReadOnlyList<string> names)
    {
        var keys = names.Select(User.KeyOf).ToList();
        return db.Roles.Where(role => keys.Contains(role.NameKey)).Select(role => new { role.NameKey, role.Id }).ToDictionaryAsync(r => r.NameKey, r => r.Id);
    }

    private static async Task<int> RoomAsync(AppDb db) =>
        RolePolicies.MostRoles - RolePolicies.RoomForAdmins - await db.Roles.CountAsync(role => role.Id != Role.EveryoneId);

    private async Task<Dictionary<string, Guid>> AddAsync(AppDb db, IReadOnlyList<string> names, Origin origin)
    {
        var found = await FindAsync(db, names);
        var missing = names.Where(name => !found.ContainsKey(User.KeyOf(name))).Take(await RoomAsync(db)).ToList();
        foreach (var name in missing)
        {
            var added = await RolePolicies.AddAsync(db, audit, name, new Initiator(origin, UserId: null));
            if (!added.IsRefused(out _, out var role))
            {
                found[role.NameKey] = role.Id;
            }
        }

        return found;
    }
}
