using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Audit;

internal static class AuditQueries
{
    public static async Task<SeenEvent?> NewestAsync(this IQueryable<AuditEvent> events)
    {
        var newest = await events.AsNoTracking().OrderByDescending(e => e.Sequence).FirstOrDefaultAsync();
        return newest is null ? null : SeenEvent.Of(newest);
    }

    /// <summary>Null if there is no such event.</summary>
    public static Task<string?> HashAtAsync(this AppDb db, long sequence) =>
        db.AuditEvents.Where(e => e.Sequence == sequence).Select(e => e.Hash).SingleOrDefaultAsync();

    /// <summary>Each time that the log has gone back. It has <c>Failed</c> if nobody told us, and we found it out.</summary>
    public static IQueryable<AuditEvent> Restores(this AppDb db) =>
        db.AuditEvents.AsNoTracking().Where(e => e.Kind == nameof(AuditKind.Restored)).OrderBy(e => e.Sequence);

    /// <summary>The first loss that we found out, and that no restore has followed.</summary>
    public static async Task<AuditEvent?> UnexplainedLossAsync(this AppDb db)
    {
        var restores = await db.Restores().ToListAsync();
        var lastTold = restores.FindLastIndex(e => e.Outcome == nameof(AuditOutcome.Succeeded));
        return restores.ElementAtOrDefault(lastTold + 1);
    }
}
