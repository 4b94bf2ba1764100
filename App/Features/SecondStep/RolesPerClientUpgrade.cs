using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// Up to the format <c>ImportBaselines</c>, all accounts shared one set of roles. Each client gets a copy of those that its users
/// have, and of all that have a rule, so nobody's deadline changes, now or when they next join one.
/// </summary>
internal sealed class RolesPerClientUpgrade : IUpgrade
{
    public string Name => "2-roles-per-client";

    public async Task RunAsync(AppDb db)
    {
        var clientIds = await db.ClientLogins.Select(login => login.ClientId).Distinct().ToListAsync();
        var madeByAdmins = await db.AuditEvents
            .Where(e => e.Kind == nameof(AuditKind.RoleCreated) && e.ActorId != null)
            .Select(e => e.Detail)
            .ToHashSetAsync();
        foreach (var role in await db.Roles.Of(clientId: null).ToListAsync())
        {
            var members = db.Memberships.Where(m => m.RoleId == role.Id);
            var owners = await members.Select(m => (string?)m.User.ClientLogin!.ClientId).Distinct().ToListAsync();
            foreach (var clientId in clientIds.Where(id => role.HasRule || owners.Contains(id)))
            {
                await CopyAsync(db, role, clientId);
            }

            var wasOnlyClients = owners.Count > 0 && !owners.Contains(null) && !madeByAdmins.Contains(role.Name);
            if (wasOnlyClients)
            {
                db.Remove(role);
            }
        }
    }

    private static async Task CopyAsync(AppDb db, Role role, string clientId)
    {
        var copy = new Role { ClientId = clientId, Name = role.Name, NameKey = role.NameKey };
        RoleRules.Of(role).Tighten(copy);
        db.Add(copy);
        await db.SaveChangesAsync();
        await db.Memberships
            .Where(m => m.RoleId == role.Id && db.ClientLogins.Any(login => login.UserId == m.UserId && login.ClientId == clientId))
            .ExecuteUpdateAsync(set => set.SetProperty(m => m.RoleId, copy.Id));
    }
}
