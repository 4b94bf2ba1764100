using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>Lists and ends a user's own sessions.</summary>
internal sealed class ActiveSessions(SessionGuard guard, Revoker revoker, AuditLog audit)
{
    public Task<Result<List<SessionSummary>>> ListAsync(Caller caller) =>
        guard.ReadAsync<List<SessionSummary>>(caller, Access.SignedIn, async (db, actor) =>
            await SessionSummary.ListAsync(guard.LiveSessions(db), actor.User.Id, actor.SessionId));

    public Task<Result> SignOutAsync(Caller caller) => guard.WriteAsync(caller, Access.AnySession, async (db, actor) =>
    {
        await db.Sessions.Where(s => s.Id == actor.SessionId).ExecuteDeleteAsync();
        await audit.RecordAsync(db, AuditKind.SignedOut, actor.User.Id, caller);
        return Result.Done;
    });

    public Task<Result> EndAsync(Caller caller, Guid sessionId) =>
        guard.WriteAsync(caller, Access.RecentProof, async (db, actor) =>
        {
            var session = await db.Sessions.SingleOrDefaultAsync(s => s.Id == sessionId && s.UserId == actor.User.Id);
            if (session is null)
            {
                return Result.Done;
            }

            db.Remove(session);
            await revoker.EndAsync(db, Occasion.OneSessionEnded, actor.User, actor.Initiator);
            await audit.RecordAsync(
                db,
                AuditKind.SessionEnded,
                actor.User.Id,
                caller,
                $"{session.Browser}, {session.IpAddress}");
            return Result.Done;
        });

    public Task<Result> EndOthersAsync(Caller caller) =>
        guard.WriteAsync(caller, Access.RecentProof, async (db, actor) =>
        {
            await revoker.EndAsync(db, Occasion.OtherSessionsEnded, actor.User, actor.Initiator);
            await audit.RecordAsync(db, AuditKind.SessionEnded, actor.User.Id, caller, "All others");
            return Result.Done;
        });
}
