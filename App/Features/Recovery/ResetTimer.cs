using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Recovery;

/// <summary>
/// Expires resets, and releases the link for a lost password once the warning has gone uncontested for a day.
/// </summary>
internal sealed class ResetTimer(
    Database database,
    OpenResets resets,
    ResetSteps steps,
    AuditLog audit,
    TimeProvider clock) : IPeriodicJob
{
    public static TimeSpan Interval => TimeSpan.FromMinutes(1);

    public Task RunOnceAsync() => database.WriteAsync(async db =>
    {
        await resets.CloseExpiredAsync(db);

        // The day counts from when the warning went out: nobody can object to a mail that is stuck.
        var warnedBy = clock.GetUtcNow() - ResetSteps.WarningPeriod;
        var uncontested = await resets.All(db)
            .Where(r => r.State == ResetState.AwaitingApproval && r.SetsPassword)
            .Where(r => r.Mail!.SentAt <= warnedBy)
            .ToListAsync();
        foreach (var reset in uncontested)
        {
            if (await ResetSteps.OnlyApprovalWillDoAsync(db, reset))
            {
                continue;
            }

            await steps.EnterAsync(db, reset, ResetState.AwaitingUser);
            await audit.RecordByAsync(
                db,
                AuditKind.ResetApproved,
                actorId: null,
                reset.UserId,
                Origin.Timer,
                "Uncontested for 24 hours");
        }
    });
}
