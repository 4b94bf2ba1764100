using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>Finds and closes resets. It is here rather than in Recovery because a new password or address voids one.</summary>
internal sealed class OpenResets(Outbox outbox, AuditLog audit, TimeProvider clock)
{
    public IQueryable<Reset> All(AppDb db)
    {
        var now = clock.GetUtcNow();
        return db.Resets.Where(r => r.OpenFor != null && r.ExpiresAt > now).Include(r => r.User);
    }

    public Task<Reset?> OfUserAsync(AppDb db, Guid userId) => All(db).SingleOrDefaultAsync(r => r.OpenFor == userId);

    public async Task VoidAsync(AppDb db, Guid userId, ResetEnding ending, Guid? actorId, Origin origin)
    {
        if (await OfUserAsync(db, userId) is { } reset)
        {
            await CloseAsync(db, reset, ending, actorId, origin);
        }
    }

    public async Task ExpireAsync(AppDb db)
    {
        var now = clock.GetUtcNow();
        foreach (var reset in await db.Resets.Where(r => r.OpenFor != null && r.ExpiresAt <= now).ToListAsync())
        {
            await CloseAsync(db, reset, ResetEnding.Expired, null, Origin.Timer);
        }
    }

    public async Task CloseAsync(AppDb db, Reset reset, ResetEnding ending, Guid? actorId, Origin origin)
    {
        (reset.State, var kind) = ending switch
        {
            ResetEnding.Confirmed or ResetEnding.DoneOnServer => (ResetState.Done, AuditKind.ResetDone),
            ResetEnding.Expired => (ResetState.Expired, AuditKind.ResetExpired),
            _ => (ResetState.Cancelled, AuditKind.ResetCancelled),
        };
        (reset.OpenFor, reset.ClosedAt, reset.Ending) = (null, clock.GetUtcNow(), ending);
        await db.Links.Where(l => l.UserId == reset.UserId && (l.Purpose == LinkPurpose.ConfirmReset || l.Purpose == LinkPurpose.ContestReset)).ExecuteDeleteAsync();
        await audit.RecordByAsync(db, kind, actorId, reset.UserId, origin, ending.ToString());

        // The other endings are the user's own doing, and have a mail of their own. Here someone may still be waiting for a link.
        if (ending is ResetEnding.Expired or ResetEnding.Withdrawn or ResetEnding.CancelledByAdmin or ResetEnding.AccessChanged or ResetEnding.StarterRemoved)
        {
            outbox.Add(db, await db.Users.Where(u => u.Id == reset.UserId).Select(u => u.Email).SingleAsync(), AccountLetters.ResetEnded(ending == ResetEnding.Expired));
        }

        // So that later queries of this transaction no longer find it open.
        await db.SaveChangesAsync();
    }
}
