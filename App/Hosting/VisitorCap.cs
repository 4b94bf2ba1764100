using Microsoft.AspNetCore.SignalR;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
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

    private const int ClientsThatFillTheCap = 4;

    // Counted by hand, because a partitioned rate limiter wakes ten times a second, also on an idle server.
    private readonly Dictionary<Share, int> _taken = [];

    public async Task OnConnectedAsync(HubLifetimeContext context, Func<HubLifetimeContext, Task> next)
    {
        var connection = context.Context;
        var guard = context.ServiceProvider.GetRequiredService<SessionGuard>();
        var shares = await SharesOfAsync(connection.User!.Caller(), guard);
        var hasRoom = TryCount(shares, change: 1);
        if (!hasRoom)
        {
            telemetry.Refused("TooManyCircuits");
            connection.Abort();
            return;
        }

        connection.ConnectionAborted.Register(() => TryCount(shares, change: -1));
        await next(context);
    }

    private bool TryCount(Share[] shares, int change)
    {
        lock (_taken)
        {
            if (shares.Any(share => _taken.GetValueOrDefault(share) + change > share.Size))
            {
                return false;
            }

            foreach (var share in shares)
            {
                _taken[share] = _taken.GetValueOrDefault(share) + change;
                if (_taken[share] == 0)
                {
                    _taken.Remove(share);
                }
            }
        }

        telemetry.Circuits.Add(change);
        return true;
    }

    private async Task<Share[]> SharesOfAsync(Caller caller, SessionGuard guard)
    {
        await using var db = database.Open();
        if (await db.FamiliarBrowsers.AnyAsync(b => b.BrowserHash == caller.BrowserHash))
        {
            return [new Share(caller.BrowserHash, TabsPerKnownBrowser)];
        }

        if (caller.SessionHash is { } session && await guard.LiveSessions(db).AnyAsync(s => s.TokenHash == session))
        {
            return [new Share(session, TabsPerKnownBrowser)];
        }

        var client = new Share(ClientNetwork.Of(caller.Address), settings.MaxVisitorCircuits / ClientsThatFillTheCap);
        return [client, new Share("strangers", settings.MaxVisitorCircuits)];
    }

    private sealed record Share(string Owner, int Size);
}
