using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

/// <summary>
/// Keeps each day's count for the chart. It cannot be worked out later, because factors and accounts get deleted.
/// </summary>
internal sealed class AdoptionRecorder(Database database, TimeProvider clock, ILogger<AdoptionRecorder> log) : Periodic(TimeSpan.FromMinutes(10), clock, log)
{
    public override async Task RunOnceAsync()
    {
        Share share;
        await using (var db = database.Open())
        {
            share = await Share.OfAsync(db.Users);
        }

        var today = DateOnly.FromDateTime(Now.UtcDateTime);
        await database.WriteAsync(async db =>
        {
            var day = await db.AdoptionDays.FindAsync(today) ?? db.Add(new AdoptionDay { Day = today }).Entity;
            (day.Users, day.Enrolled) = share;
        });
    }
}
