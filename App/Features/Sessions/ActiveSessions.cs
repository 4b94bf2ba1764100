using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

internal sealed record SessionSummary(Guid Id, string Browser, string Address, DateTimeOffset LastSeenAt, bool IsCurrent)
{
    public static Task<List<SessionSummary>> ListAsync(IQueryable<Session> live, Guid userId, Guid currentId) => live
        .Where(s => s.UserId == userId)
        .OrderByDescending(s => s.Id == currentId).ThenByDescending(s => s.LastSeenAt)
        .Select(s => new SessionSummary(s.Id, s.Browser, s.Address, s.LastSeenAt, s.Id == currentId))
        .ToListAsync();
}

/// <summary>Lists and ends a user's own sessions.</summary>
internal sealed class ActiveSessions(SessionGuard guard, AuditLog audit)
{
    public Task<Result<List<SessionSummary>>> ListAsync(Caller caller) =>
        guard.ReadAsync<List<SessionSummary>>(caller, Access.SignedIn, async (db, actor) =>
            await SessionSummary.ListAsync(guard.LiveSessions(db), actor.User.Id, actor.SessionId));

    public Task<Result> SignOutAsync(Caller caller) => guard.WriteAsync(caller, Access.EvenBeforeEnrolment, async (db, actor) =>
    {
        await db.Sessions.Where(s => s.Id == actor.SessionId).ExecuteDeleteAsync();
        await audit.RecordAsync(db, AuditKind.SignedOut, actor.User.Id, caller);
        return Result.Done;
    });

    public Task<Result> EndAsync(Caller caller, Guid sessionId) => guard.WriteAsync(caller, Access.RecentProof, async (db, actor) =>
    {
        if (await db.Sessions.SingleOrDefaultAsync(s => s.Id == sessionId && s.UserId == actor.User.Id) is { } session)
        {
            db.Remove(session);
            await VoidEmailChangeAsync(db, actor.User.Id);
            await audit.RecordAsync(db, AuditKind.SessionEnded, actor.User.Id, caller, $"{session.Browser}, {session.Address}");
        }

        return Result.Done;
    });

    public Task<Result> EndOthersAsync(Caller caller) => guard.WriteAsync(caller, Access.RecentProof, async (db, actor) =>
    {
        await RevokeAsync(db, actor.User.Id, keep: actor.SessionId);
        await audit.RecordAsync(db, AuditKind.SessionEnded, actor.User.Id, caller, "All others");
        return Result.Done;
    });

    /// <summary>Ends an account's sessions but one, the sign-ins that are under way, and all trust in its browsers.</summary>
    public static async Task RevokeAsync(AppDb db, Guid userId, Guid? keep)
    {
        await db.Sessions.Where(s => s.UserId == userId && s.Id != keep).ExecuteDeleteAsync();
        await db.PendingSignIns.Where(p => p.UserId == userId).ExecuteDeleteAsync();
        await db.Tickets.Where(t => t.UserId == userId).ExecuteDeleteAsync();
        await TrustedBrowsers.VoidAllAsync(db, userId);
        await VoidEmailChangeAsync(db, userId);
    }

    /// <summary>Confirming a new address takes no session, so one that an intruder asked for must end with theirs.</summary>
    public static Task<int> VoidEmailChangeAsync(AppDb db, Guid userId) =>
        db.Links.Where(l => l.UserId == userId && l.Purpose == LinkPurpose.ChangeEmail).ExecuteDeleteAsync();
}
