using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Recovery;

/// <summary>
/// Expires resets, and releases a link that rests on the mailbox alone once the warning has gone uncontested for a day.
/// </summary>
internal sealed class ResetTimer(
    Database database,
    OpenResets resets,
    ResetSteps steps,
    AuditLog audit,
    TimeProvider clock) : IPeriodicJob
{
    public static TimeSpan Interval => TimeSpan.FromMinutes(1);

    public async Task RunOnceAsync()
    {
        // Most rounds find nothing, and those keep nobody waiting.
        await using var db = database.Open();
        if (await resets.Expired(db).AnyAsync() || await Uncontested(db).AnyAsync())
        {
            await MoveOnAsync();
        }
    }

    private IQueryable<Reset> Uncontested(AppDb db) => steps
        .WarnedBy(resets.All(db), clock.GetUtcNow() - ResetSteps.WarningPeriod)
        .Where(r => r.State == ResetState.AwaitingApproval && r.RestsOnMailboxAlone);

    private Task MoveOnAsync() => database.WriteAsync(async db =>
    {
        await resets.CloseExpiredAsync(db);
        foreach (var reset in await Uncontested(db).ToListAsync())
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
