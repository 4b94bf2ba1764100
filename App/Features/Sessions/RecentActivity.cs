using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Features.Sessions;

internal sealed record Activity(DateTimeOffset At, AuditKind Kind, AuditOutcome Outcome, string Browser, string Address);

/// <summary>The newest audit events about the caller's own account.</summary>
internal sealed class RecentActivity(SessionGuard guard)
{
    private const int Most = 50;

    public Task<Result<List<Activity>>> ListAsync(Caller caller) => guard.ReadAsync<List<Activity>>(caller, Access.SignedIn, async (db, actor) =>
        await db.AuditEvents
            .Where(e => e.SubjectId == actor.User.Id)
            .OrderByDescending(e => e.Sequence)
            .Take(Most)
            .Select(e => new Activity(e.At, Enum.Parse<AuditKind>(e.Kind), Enum.Parse<AuditOutcome>(e.Outcome), e.Browser, e.Address))
            .ToListAsync());
}
