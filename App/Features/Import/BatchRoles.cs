using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import;

/// <summary>The roles that one transaction of an import needs. Each client has its own, and so have our accounts.</summary>
internal sealed class BatchRoles(AppDb db, AuditLog audit, Initiator by, Dictionary<(string? Client, string Key), Role> known)
{
    /// <param name="names">All that will be asked for.</param>
    public static async Task<BatchRoles> LoadAsync(AppDb db, AuditLog audit, Initiator by, IEnumerable<string> names)
    {
        var keys = names.Select(User.KeyOf).Distinct().ToList();
        var known = await db.Roles.Where(role => keys.Contains(role.NameKey)).ToDictionaryAsync(role => (role.ClientId, role.NameKey));
        return new BatchRoles(db, audit, by, known);
    }

    public async Task<Role> FindOrAddAsync(string? client, string name)
    {
        var key = User.KeyOf(name);
        if (known.TryGetValue((client, key), out var found))
        {
            return found;
        }

        var role = new Role { ClientId = client, Name = name, NameKey = key };
        db.Add(role);
        known.Add((client, key), role);
        await audit.RecordByAsync(db, AuditKind.RoleCreated, by.UserId, subjectId: null, by.Origin, name);
        return role;
    }

    public async Task<List<Role>> FindOrAddAsync(string? client, IEnumerable<string> names)
    {
        List<Role> roles = [];
        foreach (var name in names)
        {
            var role = await FindOrAddAsync(client, name);
            roles.Add(role);
        }

        return roles;
    }
}
