using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Features.Sessions;

/// <param name="From">Null where an admin acted: their browser and client address are not the user's to see.</param>
internal sealed record Activity(DateTimeOffset At, string Kind, string Outcome, Origin? From);

/// <summary>The newest audit events about the caller's own account.</summary>
internal sealed class RecentActivity(SessionGuard guard)
{
    private const int Most = 50;

    public Task<Result<List<Activity>>> ListAsync(Caller caller) =>
        guard.ReadAsync<List<Activity>>(caller, Access.SignedIn, async (db, actor) =>
            await db.AuditEvents
                .Where(e => e.SubjectId == actor.User.Id)
                .OrderByDescending(e => e.Sequence)
                .Take(Most)
                .Select(e => new Activity(
                    e.At,
                    e.Kind,
                    e.Outcome,
                    e.ActorId == null || e.ActorId == e.SubjectId ? new Origin(e.IpAddress, e.Browser) : null))
                .ToListAsync());
}
