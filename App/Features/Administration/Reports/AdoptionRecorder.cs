using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Reports;

/// <summary>
/// Keeps each day's count for the chart. It cannot be worked out later, because factors and accounts get deleted.
/// This also keeps the overview's <see cref="LastCount{T}"/> recent.
/// </summary>
internal sealed class AdoptionRecorder(Database database, Adoption adoption, OverviewAlerts alerts, TimeProvider clock)
    : IPeriodicJob
{
    public static TimeSpan Interval => TimeSpan.FromMinutes(10);

    public async Task RunOnceAsync()
    {
        Share share;
        await using (var db = database.Open())
        {
            await alerts.CountAsync(db, clock.GetUtcNow(), lastWillDo: false);
            var figures = await adoption.CountAsync(db, clock.GetUtcNow(), lastWillDo: false);
            share = figures.Roles[0].Share;
        }

        var today = DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);
        await database.WriteAsync(WriteScope.Of("adoption"), async db =>
        {
            var day = await db.AdoptionDays.FindAsync(today) ?? db.Add(new AdoptionDay { Day = today }).Entity;
            day.Users = share.Users;
            day.Enrolled = share.Enrolled;
        });
    }
}
