using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Finds the roles of its client that a hand-off or a directory names, and makes those that are new.</summary>
internal sealed class ClientRoles(Database database, AuditLog audit)
{
    /// <param name="names">No two with the same key.</param>
    /// <returns>Their ids, by <see cref="Role.NameKey"/>.</returns>
    public async Task<Dictionary<string, Guid>> FindOrAddAsync(string clientId, IReadOnlyList<string> names, Origin origin)
    {
        if (names.Count == 0)
        {
            return [];
        }

        await using var db = database.Open();
        var found = await FindAsync(db, clientId, names);
        if (found.Count < names.Count)
        {
            found = await database.WriteAsync(writer => AddAsync(writer, clientId, names, origin));
        }

        return found.ToDictionary(role => role.NameKey, role => role.Id);
    }

    private static Task<List<Role>> FindAsync(AppDb db, string clientId, IReadOnlyList<string> names)
    {
        var keys = names.Select(User.KeyOf).ToList();
        return db.Roles.AsNoTracking().Of(clientId).Where(role => EF.Parameter(keys).Contains(role.NameKey)).ToListAsync();
    }

    /// <summary>With one event for them all, since a user may be able to make up roles at the client.</summary>
    private async Task<List<Role>> AddAsync(AppDb db, string clientId, IReadOnlyList<string> names, Origin origin)
    {
        var found = await FindAsync(db, clientId, names);
        var added = names
            .ExceptBy(found.Select(role => role.NameKey), User.KeyOf)
            .Select(name => new Role { ClientId = clientId, IsFromHandOff = true, Name = name, NameKey = User.KeyOf(name) })
            .ToList();
        if (added.Count == 0)
        {
            return found;
        }

        db.AddRange(added);
        var detail = $"{RolePolicies.AuditDetailOf(added)} ({clientId})";
        await audit.RecordByAsync(db, AuditKind.RoleCreated, actorId: null, subjectId: null, origin, detail);
        return [.. found, .. added];
    }
}
