using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Recovery;

/// <param name="ReleasesAt">When the link goes out by itself, if waiting is enough.</param>
internal sealed record QueuedReset(
    Reset Reset,
    bool CanApprove,
    bool IsOwn,
    DateTimeOffset? ReleasesAt,
    bool IsStranded);

internal sealed record ResetQueuePage(List<QueuedReset> Open, int OpenCount, List<Reset> Closed);

/// <summary>What the reset dashboard shows.</summary>
internal sealed class ResetQueue(SessionGuard guard, OpenResets resets, ResetSteps steps)
{
    public const int RecentDays = 30;

    private const int MostOpen = 100;
    private const int MostClosed = 20;
    private const int MostSignIns = 3;

    /// <param name="unattended">The page is refreshing itself.</param>
    public Task<Result<ResetQueuePage>> ListAsync(Caller caller, bool unattended)
    {
        var access = unattended ? Access.Staff | Access.Unattended : Access.Staff;
        return guard.ReadAsync<ResetQueuePage>(caller, access, async (db, admin) =>
        {
            var isAdmin = admin.User.IsAdmin;
            var theirs = resets.All(db).Where(r => isAdmin || !(r.User.IsAdmin || r.User.IsHelpDesk));
            var first = await theirs
                .Include(r => r.Mail)
                .OrderBy(r => r.State == ResetState.AwaitingUser)
                .ThenBy(r => r.CreatedAt)
                .Take(MostOpen)
                .ToListAsync();
            List<QueuedReset> open = [];
            foreach (var reset in first)
            {
                open.Add(await DescribeAsync(db, reset, admin));
            }

            var closed = await db.Resets
                .Where(r => r.ClosedAt != null)
                .OrderByDescending(r => r.ClosedAt)
                .Take(MostClosed)
                .Include(r => r.User)
                .ToListAsync();
            return new ResetQueuePage(open, await theirs.CountAsync(), closed);
        });
    }

    public Task<Result<Evidence>> EvidenceAsync(Caller caller, Guid userId) =>
        guard.ReadAsync<Evidence>(caller, Access.Staff | Access.Unattended, async (db, admin) =>
        {
            var since = admin.CheckedAt.AddDays(-RecentDays);
            var events = db.AuditEvents.AsNoTracking().Where(e => e.SubjectId == userId);
            var recent = events.Where(e => e.At > since);
            var failures = recent.Where(e => e.Outcome == nameof(AuditOutcome.Failed));
            var signIns = OfKind(events, AuditKind.SignedIn).OrderByDescending(e => e.Sequence).Take(MostSignIns);
            var contested = db.Resets.Where(r => r.UserId == userId && r.Ending == ResetEnding.Contested);
            return new Evidence(
                await signIns.ToListAsync(),
                await OfKind(failures, AuditKind.PasswordChecked).CountAsync(),
                await OfKind(failures, AuditKind.CodeChecked, AuditKind.PasskeyChecked).CountAsync(),
                await LatestAsync(OfKind(recent, AuditKind.PasswordChanged, AuditKind.PasswordReset)),
                await LatestAsync(OfKind(recent, AuditKind.EmailChanged)),
                await contested.Where(r => r.ClosedAt > since).MaxAsync(r => r.ClosedAt));
        });

    private async Task<QueuedReset> DescribeAsync(AppDb db, Reset reset, Actor admin)
    {
        var isOwn = reset.UserId == admin.User.Id;
        if (reset.State != ResetState.AwaitingApproval)
        {
            return new QueuedReset(reset, CanApprove: false, isOwn, ReleasesAt: null, IsStranded: false);
        }

        var approvers = ResetSteps.Approvers(db, reset);
        var canApprove = await approvers.AnyAsync(u => u.Id == admin.User.Id);
        var waitingWillDo = reset.RestsOnMailboxAlone && !await ResetSteps.OnlyApprovalWillDoAsync(db, reset);
        var isWarned = await steps.WarnedBy(db.Resets.Where(r => r.Id == reset.Id), admin.CheckedAt).AnyAsync();
        var releasesAt = waitingWillDo && isWarned ? reset.Mail?.SentAt + ResetSteps.WarningPeriod : null;
        var isStranded = !reset.RestsOnMailboxAlone && !await approvers.AnyAsync();
        return new QueuedReset(reset, canApprove, isOwn, releasesAt, isStranded);
    }

    private static IQueryable<AuditEvent> OfKind(IQueryable<AuditEvent> events, params AuditKind[] kinds)
    {
        var names = kinds.Select(kind => kind.ToString()).ToList();
        return events.Where(e => names.Contains(e.Kind));
    }

    private static Task<DateTimeOffset?> LatestAsync(IQueryable<AuditEvent> events) =>
        events.MaxAsync(e => (DateTimeOffset?)e.At);
}
