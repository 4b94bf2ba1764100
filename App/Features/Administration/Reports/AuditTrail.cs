using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration.Reports;

/// <summary>The audit log for admins.</summary>
internal sealed class AuditTrail(SessionGuard guard, Database database, AuditChain chain, AuditLog audit)
{
    /// <summary>The help desk gets only what has happened to one account.</summary>
    public Task<Result<Page<AuditRow>>> SearchAsync(Caller caller, AuditFilter filter, long before) =>
        guard.ReadAsync<Page<AuditRow>>(caller, filter.UserId is null ? Access.Admin : Access.Staff, async (db, staff) =>
        {
            if (filter.Flaw is { } flaw)
            {
                return flaw;
            }

            var allowed = staff.User.IsAdmin ? filter : filter with { OnlyAsSubject = true };
            var rows = await allowed.LoadAsync(db, before, Page<AuditRow>.Size + 1);
            return new Page<AuditRow>(rows);
        });

    /// <param name="earlierHead">A head noted at an earlier check, or nothing.</param>
    public async Task<Result<ChainReport>> VerifyAsync(Caller caller, string earlierHead)
    {
        var session = await guard.RequireAsync(caller, Access.AdminChange);
        if (session.IsRefused(out var refusal, out var admin))
        {
            return refusal;
        }

        var earlier = ChainHead.Parse(earlierHead);
        if (earlier is null && !string.IsNullOrWhiteSpace(earlierHead))
        {
            return Reason.HeadInvalid;
        }

        // On a thread of its own, because it reads the whole log and the tab should stay alive meanwhile.
        var report = await Task.Run(() => chain.VerifyAsync(earlier));
        var outcome = report.Fault is null ? AuditOutcome.Succeeded : AuditOutcome.Failed;
        await database.WriteAsync(WriteScope.Nothing, db =>
            audit.RecordAsync(
                db,
                AuditKind.AuditVerified,
                outcome,
                admin.User.Id,
                subjectId: null,
                caller,
                report.Verdict));
        return report;
    }
}
