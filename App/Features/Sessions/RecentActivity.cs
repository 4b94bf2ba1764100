using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Features.Sessions;

/// <param name="From">
/// The browser and client address, or null where an admin acted: theirs are not the user's to see.
/// </param>
internal sealed record Activity(DateTimeOffset At, string Kind, string Outcome, string? From);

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
                .Select(e =>
                    new Activity(
                        e.At,
                        e.Kind,
                        e.Outcome,
                        e.ActorId == null || e.ActorId == e.SubjectId ? e.Browser + " · " + e.Address : null))
                .ToListAsync());
}
