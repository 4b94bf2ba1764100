using Microsoft.AspNetCore.SignalR;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Hosting.Server;

/// <summary>
/// Caps open connections, each of which can hold one circuit. Strangers share one cap, of which an IP address gets
/// a quarter. A browser that is signed in, familiar or in a visit counts against its account instead, so neither a
/// flood nor its colleagues keep it out.
/// </summary>
internal sealed class VisitorCap(Settings settings, Database database, Telemetry telemetry) : IHubFilter
{
    public const int TabsPerKnownBrowser = 50;
    public const int TabsPerAccount = 200;
    public const int TabsInVisitsPerAccount = 10;

    // A browser has one, or a few if its tabs set out at the same moment. Each costs a query.
    private const int BindingsTried = 4;

    private readonly QuotaCounter _open = new();

    public async Task OnConnectedAsync(HubLifetimeContext context, Func<HubLifetimeContext, Task> next)
    {
        var connection = context.Context;
        var guard = context.ServiceProvider.GetRequiredService<SessionGuard>();
        var quotas = await TakePlaceAsync(connection.User!.Caller(), guard);
        if (quotas is null)
        {
            telemetry.Refused("TooManyCircuits");
            connection.Abort();
            return;
        }

        telemetry.Circuits.Add(1);
        connection.ConnectionAborted.Register(() =>
        {
            _open.GiveBack(quotas);
            telemetry.Circuits.Add(-1);
        });
        await next(context);
    }

    private static async Task<Guid?> SignedInUserAsync(AppDb db, Caller caller, SessionGuard guard)
    {
        if (caller.SessionHash is null)
        {
            return null;
        }

        var own = guard.LiveSessions(db).Where(s => s.TokenHash == caller.SessionHash);
        return await own.Select(s => (Guid?)s.UserId).SingleOrDefaultAsync();
    }

    /// <summary>A connection does not name its visit, so any that one of the browser's cookies opens will do.</summary>
    private static async Task<Guid?> VisitingUserAsync(AppDb db, Caller caller, SessionGuard guard)
    {
        var live = guard.LiveSessions(db);
        foreach (var bindingId in caller.Bindings.Take(BindingsTried).Select(VisitKey.IdOf))
        {
            var visits = await db.Visits
                .Where(v => v.Key.Contains(bindingId))
                .Join(live, v => v.SessionId, s => s.Id, (v, s) => new { v.Key, s.TokenHash, s.UserId })
                .ToListAsync();
            var opened = visits.Find(v => VisitKey.Parse(v.Key) is { } key && caller.In(key).SessionHash == v.TokenHash);
            if (opened is not null)
            {
                return opened.UserId;
            }
        }

        return null;
    }

    /// <returns>The quotas in which it has taken a place, or null if there is no room.</returns>
    private async Task<Quota[]?> TakePlaceAsync(Caller caller, SessionGuard guard)
    {
        await using var db = database.Open();
        var knownUser = await db.FamiliarBrowsers
            .Where(b => b.BrowserHash == caller.BrowserHash)
            .OrderByDescending(b => b.LastSignInAt)
            .Select(b => (Guid?)b.UserId)
            .FirstOrDefaultAsync();
        knownUser ??= await SignedInUserAsync(db, caller, guard);
        if (knownUser is not null)
        {
            return Take([new(caller.BrowserHash, TabsPerKnownBrowser), new($"account {knownUser}", TabsPerAccount)]);
        }

        var asStranger = Quota.OfStranger(caller.IpAddress, settings);
        if (await VisitingUserAsync(db, caller, guard) is not { } visitingUser)
        {
            return Take(asStranger);
        }

        // The password alone starts a visit. Whoever fills this cap with it leaves the owner no worse off than a stranger.
        return Take([new($"visits of {visitingUser}", TabsInVisitsPerAccount)]) ?? Take(asStranger);
    }

    private Quota[]? Take(Quota[] quotas)
    {
        var hasRoom = _open.TryTake(quotas);
        return hasRoom ? quotas : null;
    }
}
