using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Factors;

internal static class FactorRemoval
{
    /// <summary>Removes every kind of factor, with the backup codes and the sessions that they let in.</summary>
    public static async Task RemoveAllAsync(AppDb db, Guid userId, Guid? keepSession)
    {
        await db.Authenticators.Where(a => a.UserId == userId).ExecuteDeleteAsync();
        await db.PendingAuthenticators.Where(p => p.Session.UserId == userId).ExecuteDeleteAsync();
        await db.BackupCodeSets.Where(s => s.UserId == userId).ExecuteDeleteAsync();
        await ActiveSessions.RevokeAsync(db, userId, keepSession);
    }
}
