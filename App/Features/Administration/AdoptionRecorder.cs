using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

/// <summary>
/// Keeps each day's count for the chart. It cannot be worked out later, because factors and accounts get deleted.
/// </summary>
internal sealed class AdoptionRecorder(Database database, TimeProvider clock) : IPeriodicJob
{
    public static TimeSpan Interval => TimeSpan.FromMinutes(10);

    public async Task RunOnceAsync()
    {
        Share share;
        await using (var db = database.Open())
        {
            share = await Share.OfAsync(db.Users);
        }

        var today = DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);
        await database.WriteAsync(async db =>
        {
            var day = await db.AdoptionDays.FindAsync(today) ?? db.Add(new AdoptionDay { Day = today }).Entity;
            day.Users = share.Users;
            day.Enrolled = share.Enrolled;
        });
    }
}
