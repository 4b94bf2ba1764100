using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>Ends all that any browser or mailbox holds: after an incident, or after a restore has brought back what was used up.</summary>
internal sealed class Revocation(Database database, AuditLog audit, TimeProvider clock)
{
    public Task RunAsync(AuditKind kind) => database.WriteAsync(async db =>
    {
        var now = clock.GetUtcNow();
        await db.Sessions.ExecuteDeleteAsync();
        await db.PendingSignIns.ExecuteDeleteAsync();
        await db.Tickets.ExecuteDeleteAsync();
        await db.Challenges.ExecuteDeleteAsync();
        await db.Links.ExecuteDeleteAsync();
        await db.FamiliarBrowsers.Where(b => b.TrustedUntil != null).ExecuteUpdateAsync(set => set.SetProperty(b => b.TrustedUntil, (DateTimeOffset?)null));
        await db.Resets.Where(r => r.OpenFor != null).ExecuteUpdateAsync(set => set.SetProperty(r => r.ExpiresAt, now));
        await audit.RecordByAsync(db, kind, null, null, Origin.CommandLine, "All sessions and links are void");
    });
}
