using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Features.Endings;

/// <summary>Finds and closes resets. It is here rather than in Recovery because other changes end one.</summary>
internal sealed class OpenResets(Outbox outbox, AuditLog audit, TimeProvider clock)
{
    public static Task<bool> HasOneAsync(AppDb db, Guid userId, DateTimeOffset now) =>
        db.Resets.AnyAsync(r => r.OpenFor == userId && r.ExpiresAt > now);

    /// <summary>In all resets, open or closed, that this user started or approved under their present address.</summary>
    public static async Task RenameStaffAsync(AppDb db, User staff, string name)
    {
        await db.Resets.Where(r => r.StartedById == staff.Id).ExecuteUpdateAsync(set => set.SetProperty(r => r.StartedBy, name));
        await db.Resets.Where(r => r.ApprovedBy == staff.LoginName).ExecuteUpdateAsync(set => set.SetProperty(r => r.ApprovedBy, name));
    }

    public IQueryable<Reset> All(AppDb db)
    {
        var now = clock.GetUtcNow();
        return db.Resets.Where(r => r.OpenFor != null && r.ExpiresAt > now).Include(r => r.User);
    }

    public Task<Reset?> OfUserAsync(AppDb db, Guid userId) => All(db).SingleOrDefaultAsync(r => r.OpenFor == userId);

    public async Task CloseIfOpenAsync(AppDb db, Guid userId, ResetEnding ending, Initiator by)
    {
        var reset = await OfUserAsync(db, userId);
        if (reset is not null)
        {
            await CloseAsync(db, reset, ending, by);
        }
    }

    /// <summary>Stops them all at once. The server closes them, and mails their users, when it next looks.</summary>
    public Task LetAllRunOutAsync(AppDb db)
    {
        var now = clock.GetUtcNow();
        return db.Resets
            .Where(r => r.OpenFor != null)
            .ExecuteUpdateAsync(set => set.SetProperty(r => r.ExpiresAt, now));
    }

    public IQueryable<Reset> Expired(AppDb db)
    {
        var now = clock.GetUtcNow();
        return db.Resets.Where(r => r.OpenFor != null && r.ExpiresAt <= now);
    }

    /// <param name="userId">Null for everybody's.</param>
    public async Task CloseExpiredAsync(AppDb db, Guid? userId = null)
    {
        var expired = await Expired(db).Where(r => userId == null || r.OpenFor == userId).ToListAsync();
        foreach (var reset in expired)
        {
            await CloseAsync(db, reset, ResetEnding.Expired, Initiator.Timer);
        }
    }

    public async Task CloseAsync(AppDb db, Reset reset, ResetEnding ending, Initiator by)
    {
        var (state, kind) = OutcomeOf(ending);
        reset.State = state;
        reset.Ending = ending;
        reset.ClosedAt = clock.GetUtcNow();
        reset.OpenFor = null;

        await db.Links
            .Where(l => l.UserId == reset.UserId)
            .Where(l => l.Purpose == LinkPurpose.ConfirmReset || l.Purpose == LinkPurpose.ContestReset)
            .ExecuteDeleteAsync();

        await audit.RecordByAsync(db, kind, by.UserId, reset.UserId, by.Origin, ending.ToString());
        if (MayLeaveUserWaiting(ending))
        {
            var user = await db.Users.SingleAsync(u => u.Id == reset.UserId);
            outbox.Add(db, user, ending == ResetEnding.FactorPassed ? NotNeededLetter(by.Origin) : EndedLetter(ending));
        }

        // So that later queries of this transaction no longer find it open.
        await db.SaveChangesAsync();
    }

    private static (ResetState State, AuditKind Kind) OutcomeOf(ResetEnding ending) => ending switch
    {
        ResetEnding.Confirmed or ResetEnding.DoneOnServer => (ResetState.Done, AuditKind.ResetDone),
        ResetEnding.Expired => (ResetState.Expired, AuditKind.ResetExpired),
        _ => (ResetState.Cancelled, AuditKind.ResetCancelled),
    };

    /// <summary>The other endings are the user's own doing, and have a mail of their own.</summary>
    private static bool MayLeaveUserWaiting(ResetEnding ending) => ending
        is ResetEnding.Expired
        or ResetEnding.Withdrawn
        or ResetEnding.FactorPassed
        or ResetEnding.CancelledByAdmin
        or ResetEnding.AccessChanged
        or ResetEnding.StarterRemoved;

    private static Letter NotNeededLetter(Origin origin) => new(
        Phrase.Say("Your reset was cancelled"),
        Phrase.Say("Your second factor or a backup code was just used, so the reset of your two-factor sign-in is cancelled. If your phone is gone, replace it in your security settings."),
        LetterActions.OpenSecurity,
        Phrase.Say("[If this wasn't you:] if you never asked for a reset, or someone else cancelled it from your lost phone, change your password."))
    {
        Origin = origin,
    };

    private static Letter EndedLetter(ResetEnding ending) => new(
        ending == ResetEnding.Expired ? Phrase.Say("Your reset has expired") : Phrase.Say("Your reset was cancelled"),
        Phrase.Say("The reset of your two-factor sign-in is over, and nothing has changed. If you still need help, ask again at the code step or contact support."),
        Action: null,
        Phrase.Say("[If this wasn't you:] if you never asked for a reset, or someone else cancelled it from your lost phone, change your password."));
}
