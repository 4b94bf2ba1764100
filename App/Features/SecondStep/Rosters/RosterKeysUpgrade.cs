using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SecondStep.Rosters;

/// <summary>
/// In the format <c>Logins</c>, only a keyed hash of its name stayed of a deleted account, which no roster can use. The audit
/// log has the name, unless that event has been deleted for its age.
/// </summary>
internal sealed class RosterKeysUpgrade(DeletedLinkedAccounts deleted) : IUpgrade
{
    public string Name => "4-roster-keys";

    public async Task RunAsync(AppDb db)
    {
        var names = await db.AuditEvents.Where(e => e.Kind == nameof(AuditKind.UserDeleted) && e.Detail != null).Select(e => e.Detail!).ToListAsync();
        foreach (var (name, remains) in await deleted.FindAsync(db, names))
        {
            var parts = name.Split(':', 2);
            db.Attach(remains);
            remains.ClientId = parts[0];
            remains.RosterKey = Subjects.RosterKey(parts[0], parts[1]);
        }
    }
}
