using Microsoft.AspNetCore.SignalR;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Hosting;

/// <summary>
/// Caps open connections, each of which can hold one circuit. Strangers share one cap, of which a client address gets
/// a quarter. A signed-in or familiar browser has a cap of its own, so a flood does not keep it out.
/// </summary>
internal sealed class VisitorCap(Settings settings, Database database, Telemetry telemetry) : IHubFilter
{
    public const int TabsPerKnownBrowser = 50;

    private static readonly Func<AppDb, string, Task<bool>> _isFamiliarToAnyone = Compiled.Value(
        (AppDb db, string browserHash) => db.FamiliarBrowsers.Any(b => b.BrowserHash == browserHash));

    private readonly Places _places = new();

    public async Task OnConnectedAsync(HubLifetimeContext context, Func<HubLifetimeContext, Task> next)
    {
        var connection = context.Context;
        var guard = context.ServiceProvider.GetRequiredService<SessionGuard>();
        var quotas = await QuotasOfAsync(connection.User!.Caller(), guard);
        var hasRoom = _places.TryTake(quotas);
        if (!hasRoom)
        {
            telemetry.Refused("TooManyCircuits");
            connection.Abort();
            return;
        }

        telemetry.Circuits.Add(1);
        connection.ConnectionAborted.Register(() =>
        {
            _places.GiveBack(quotas);
            telemetry.Circuits.Add(-1);
        });
        await next(context);
    }

    private async Task<Quota[]> QuotasOfAsync(Caller caller, SessionGuard guard)
    {
        await using var db = database.Open();
        if (await _isFamiliarToAnyone(db, caller.BrowserHash))
        {
            return [new Quota(caller.BrowserHash, TabsPerKnownBrowser)];
        }

        if (caller.SessionHash is { } session && await guard.LiveSessions(db).AnyAsync(s => s.TokenHash == session))
        {
            return [new Quota(session, TabsPerKnownBrowser)];
        }

        return Quota.OfStranger(caller.Address, settings);
    }
}
