using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Recovery;

/// <param name="ReleasesAt">When the link goes out by itself, if waiting is enough.</param>
internal sealed record QueuedReset(Reset Reset, bool CanApprove, bool IsOwn, DateTimeOffset? ReleasesAt, bool IsStranded);

internal sealed record ResetQueuePage(List<QueuedReset> Open, int OpenCount, List<Reset> Closed);

/// <summary>What the reset dashboard shows.</summary>
internal sealed class ResetQueue(SessionGuard guard, OpenResets resets)
{
    public const int RecentDays = 30;

    private const int MostOpen = 100;
    private const int MostClosed = 20;

    /// <param name="unattended">The page is refreshing itself.</param>
    public Task<Result<ResetQueuePage>> ListAsync(Caller caller, bool unattended) =>
        guard.ReadAsync<ResetQueuePage>(caller, unattended ? Access.Admin | Access.Unattended : Access.Admin, async (db, admin) =>
        {
            List<QueuedReset> open = [];
            foreach (var reset in await resets.All(db).Include(r => r.Mail).OrderBy(r => r.State == ResetState.AwaitingUser).ThenBy(r => r.CreatedAt).Take(MostOpen).ToListAsync())
            {
                var waiting = reset.State == ResetState.AwaitingApproval;
                open.Add(new QueuedReset(
                    reset,
                    waiting && await ResetSteps.Approvers(db, reset).AnyAsync(u => u.Id == admin.User.Id),
                    reset.UserId == admin.User.Id,
                    waiting && reset.SetsPassword && !await ResetSteps.OnlyApprovalWillDoAsync(db, reset) ? reset.Mail?.SentAt + ResetSteps.WarningPeriod : null,
                    waiting && !reset.SetsPassword && !await ResetSteps.Approvers(db, reset).AnyAsync()));
            }

            var closed = await db.Resets.Where(r => r.ClosedAt != null).OrderByDescending(r => r.ClosedAt).Take(MostClosed).Include(r => r.User).ToListAsync();
            return new ResetQueuePage(open, await resets.All(db).CountAsync(), closed);
        });

    public Task<Result<Evidence>> EvidenceAsync(Caller caller, Guid userId) => guard.ReadAsync<Evidence>(caller, Access.Admin | Access.Unattended, async (db, admin) =>
    {
        var since = admin.CheckedAt.AddDays(-RecentDays);
        var events = db.AuditEvents.AsNoTracking().Where(e => e.SubjectId == userId);
        var recent = events.Where(e => e.At > since);
        var failures = recent.Where(e => e.Outcome == nameof(AuditOutcome.Failed));
        return new Evidence(
            await events.Where(e => e.Kind == nameof(AuditKind.SignedIn)).OrderByDescending(e => e.Sequence).Take(3).ToListAsync(),
            await failures.CountAsync(e => e.Kind == nameof(AuditKind.PasswordChecked)),
            await failures.CountAsync(e => e.Kind == nameof(AuditKind.CodeChecked) || e.Kind == nameof(AuditKind.PasskeyChecked)),
            await recent.Where(e => e.Kind == nameof(AuditKind.PasswordChanged) || e.Kind == nameof(AuditKind.PasswordReset)).MaxAsync(e => (DateTimeOffset?)e.At),
            await recent.Where(e => e.Kind == nameof(AuditKind.EmailChanged)).MaxAsync(e => (DateTimeOffset?)e.At),
            await db.Resets.Where(r => r.UserId == userId && r.Ending == ResetEnding.Contested && r.ClosedAt > since).MaxAsync(r => r.ClosedAt));
    });
}
